"""What was wrong with a part or a lot, what was decided and by whom, and how it ended."""
