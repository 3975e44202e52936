"""What the command line needs besides: it has no page, and so names parts, files and values by themselves."""
