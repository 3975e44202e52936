"""From an inspector to an approver: who worked on a delivery, and submitting it."""
