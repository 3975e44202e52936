"""A delivery on the bench: what was dropped and typed, its parts and verdict, and its issuing."""
