"""What the stored inspections say about their suppliers."""
