"""Layouts as files: finding, reading and proposing them; and the ledger that `read` shows."""
