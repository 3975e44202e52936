"""The sheets of an xlsx, xlsm, ods or xls workbook, with what they show and hide."""

from measurements.containers.workbooks.opening import read_xls, read_zipped

__all__ = ["read_xls", "read_zipped"]
