"""The saved orders: the terms for one part number, each edit a new revision."""
