"""What the regions of a sheet mean: recognising it, storing it, applying it, and the ledger of every figure."""
