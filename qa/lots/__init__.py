"""A delivery: its sampling plan, its parts and its verdict."""
