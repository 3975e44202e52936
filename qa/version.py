__version__ = "0.1.0"
SOFTWARE = f"screwqa {__version__}"
