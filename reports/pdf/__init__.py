"""The conformance report, as a PDF."""
