"""From the journal of a delivery to its parts, their records and its verdict."""
