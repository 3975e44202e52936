"""From a sheet to the layout that it seems to have. Nothing here reads a value or closes a figure."""
