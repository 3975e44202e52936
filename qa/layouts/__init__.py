"""Layouts: those in the register, teaching and proposing them; and the ledger that `read` shows."""
