"""From traces to figures: mean lines, bands and passes."""
