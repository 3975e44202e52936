"""The drawing of a ball screw, with each test where it is made."""
