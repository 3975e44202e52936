"""From a layout to findings, and to an entry in the ledger for every figure."""
