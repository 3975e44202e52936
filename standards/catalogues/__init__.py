"""Makers' catalogues as records, and their ordering codes."""
