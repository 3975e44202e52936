"""The page for the inspection bench. Like the command line, it only parses, calls and shows."""
