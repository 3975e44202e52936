"""What keeps the register whole: its connections, its checks, backing it up and restoring it."""
