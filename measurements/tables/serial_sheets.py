"""A workbook that holds several parts, each on sheets of its own."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from measurements.containers.sheet import Sheet
from measurements.errors import InputError
from measurements.findings import Findings
from measurements.tables.layout import find_tables
from measurements.tables.statements import FieldReader
from measurements.vocabulary.cells import text_of
from measurements.vocabulary.conventions import Conventions
from measurements.vocabulary.headings import PART, OwnWords

_TOP_ROWS = 50


def sheets_by_serial(grids: Sequence[Sheet], own_words: OwnWords) -> dict[str, list[Sheet]]:
    """Empty unless the sheets state several serials. A sheet with none is for every part, and may have fields only."""
    serials = {grid: _serial_of(grid, own_words) for grid in grids if len(grids) > 1}
    named = [serial for serial in serials.values() if serial]
    if len(set(named)) < 2:
        return {}
    for grid, serial in serials.items():
        if not serial and _has_measurements(grid, own_words):
            raise InputError(f"{grid.name}: it has no serial, and the other sheets are of several parts. Give it one.")
    return {serial: [grid for grid in grids if serials[grid] in (serial, "")] for serial in named}


def _serial_of(grid: Sheet, own_words: OwnWords) -> str:
    statements = _loose(replace(grid, rows=grid.rows[:_TOP_ROWS]), own_words).statements
    return next((text_of(one.value.cell) for one in statements if one.name == "serial"), "")


def _has_measurements(grid: Sheet, own_words: OwnWords) -> bool:
    return any(table.section != PART for table in find_tables(grid, own_words)) or bool(
        _loose(grid, own_words).readings
    )


def _loose(grid: Sheet, own_words: OwnWords) -> Findings:
    findings = Findings()
    with suppress(InputError):  # it is raised again when the sheet is read
        FieldReader(own_words, Conventions(), findings).read_loose(grid, lambda row, column: False)
    return findings
