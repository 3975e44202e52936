"""From a grid of cells to fields, traces and readings."""
