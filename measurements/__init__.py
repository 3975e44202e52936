"""Files in, numbers out: readers, units, traces and their evaluation. Nothing here knows a limit."""

__all__: list[str] = []
