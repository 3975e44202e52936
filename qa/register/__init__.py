"""The register of issued documents: one SQLite file, to which rows are only ever added."""
