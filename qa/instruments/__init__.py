"""Our measuring instruments: their calibrations, and the documents that rest on them."""
