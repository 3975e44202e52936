"""Words, units, numbers and dates as people write them."""
