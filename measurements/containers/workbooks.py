"""The sheets of an xlsx, xlsm, ods or xls workbook, as sheets."""

import io
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from python_calamine import CalamineWorkbook, SheetTypeEnum

from measurements.containers.sheet import MOST_UNPACKED_BYTES, Sheet
from measurements.containers.surveys import Survey, error_cell, survey_ods, survey_xlsx
from measurements.errors import InputError
from measurements.vocabulary.cells import Cell

# An encrypted xlsx is wrapped in the container of the old format, under this name.
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")


def read_zipped(content: bytes, file: str) -> list[Sheet]:
    with _as_input_error(file), zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MOST_UNPACKED_BYTES:
            raise InputError(f"{file}: more than 1 GB when unpacked. Save the measurements alone, or as CSV.")
        names = archive.namelist()
        if "xl/workbook.xml" in names:
            form, surveys = "xlsx", survey_xlsx(archive, file)
        elif "content.xml" in names:
            if b"encryption-data" in archive.read("META-INF/manifest.xml"):
                raise _encrypted(file)
            form, surveys = "ods", survey_ods(archive, file)
        elif "encrypted-package" in names:
            raise _encrypted(file)
        else:
            raise InputError(f"{file}: not a workbook that can be read. Unpack it, or save it as xlsx or CSV.")
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        sheets = []
        for sheet in book.sheets_metadata:
            if sheet.typ == SheetTypeEnum.WorkSheet:
                rows = book.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
                sheets.append(Sheet(file, sheet.name, _with_broken_cells(rows, surveys[sheet.name]), form=form))
        return sheets


def read_xls(content: bytes, file: str) -> list[Sheet]:
    """Through xlrd, because calamine shows an error cell as an empty one and xls has no XML in which to find it."""
    import xlrd

    def convert(cell: Any) -> Cell:
        value: Cell = cell.value
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return error_cell(xlrd.error_text_from_code.get(value, ""))
        if cell.ctype == xlrd.XL_CELL_DATE:
            value = xlrd.xldate_as_datetime(value, book.datemode)
        return bool(value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else value

    if _ENCRYPTED in content:
        raise _encrypted(file)
    with _as_input_error(file):
        book = xlrd.open_workbook(file_contents=content, ragged_rows=True, logfile=io.StringIO())
        return [
            Sheet(file, sheet.name, [[convert(cell) for cell in row] for row in sheet.get_rows()], form="xls")
            for sheet in book.sheets()
        ]


def _with_broken_cells(rows: list[Any], survey: Survey) -> list[Any]:
    for (row, column), broken in survey.broken.items():
        rows.extend([] for _ in range(row + 1 - len(rows)))
        rows[row].extend([""] * (column + 1 - len(rows[row])))
        rows[row][column] = broken
    return rows


def _encrypted(file: str) -> InputError:
    return InputError(f"{file}: the workbook is encrypted. Open it with its password and save a copy without one.")


@contextmanager
def _as_input_error(file: str) -> Iterator[None]:
    """A damaged file can raise anything in the libraries below; a panic in calamine is not even an Exception."""
    try:
        yield
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:
        if any(word in str(error).lower() for word in ("encrypted", "password")):
            raise _encrypted(file) from None
        raise InputError(
            f"{file}: the workbook is damaged or cut short. Get the file again, or open it and save it as xlsx."
        ) from error
