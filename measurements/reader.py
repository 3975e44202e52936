"""The one way in: bytes, then grids of cells, then tables, then columns with a meaning and a unit, then numbers."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import chain

from measurements.containers.files import File, sheets_of
from measurements.containers.sheet import Sheet
from measurements.errors import InputError, listed, quoted
from measurements.findings import Findings, Series
from measurements.options import Options
from measurements.phrases import Phrase
from measurements.sheets import Found, apply_mappings
from measurements.tables.layout import find_tables, turned_rows
from measurements.tables.pieces import joined
from measurements.tables.preview import first_numbers, has_content, not_understood
from measurements.tables.reading_tables import read_readings
from measurements.tables.serial_sheets import sheets_by_serial
from measurements.tables.serial_tables import find_serial_table
from measurements.tables.statements import FieldReader
from measurements.tables.trace_tables import read_traces
from measurements.vocabulary.cells import looks_numeric, text_of
from measurements.vocabulary.conventions import Conventions
from measurements.vocabulary.headings import PART, READINGS


def read_files(files: Sequence[File], options: Options) -> Findings:
    """All that one part's files hold. Raises InputError where reading on would be a guess."""
    return _read([(file.name, *sheets_of(file)) for file in files], options)


def read_parts(files: Sequence[File], options: Options) -> dict[str | None, Callable[[], Findings]]:
    """A reader for each serial of a file that holds several parts; else one reader, under None."""
    opened = [(file.name, *sheets_of(file)) for file in files]
    name, grids, notes = opened[0]
    tables = [table for grid in grids if len(files) == 1 and (table := find_serial_table(grid, options.own_words))]
    if not tables:
        by_serial = sheets_by_serial(grids, options.own_words) if len(files) == 1 else {}
        if not by_serial:
            return {None: partial(_read, opened, options)}
        return {serial: partial(_read, [(name, own, notes)], options) for serial, own in by_serial.items()}
    common = [grid for grid in grids if not any(table.grid is grid for table in tables)]
    conventions = _conventions(grids, options)

    def read(serial: str) -> Findings:
        own = [table for table in tables if serial in table.rows]
        parted = [table.title_rows() if table.is_wide else table.of_serial(serial) for table in own]
        findings = _read([(name, [*common, *parted], notes)], options, conventions)
        findings.notes += [note for table in own for note in table.notes()]
        for table in (table for table in own if table.is_wide):
            FieldReader(options.own_words, conventions, findings).read_part_rows(
                table.grid, table.top, table.first, table.rows[serial]
            )
        return findings

    return {serial: partial(read, serial) for table in tables for serial in table.rows}


def _read(
    files: Sequence[tuple[str, list[Sheet], list[str]]], options: Options, of_whole: Conventions | None = None
) -> Findings:
    """Each file is its name, its grids and its notes. `of_whole` is given where they are one part's share of a file."""
    findings = Findings()
    sheets = []
    for index, (_, grids, notes) in enumerate(files):
        findings.notes += notes
        sheets += [Found(index, grid, find_tables(grid, options.own_words)) for grid in grids]
    apply_mappings(sheets, options.mappings, len(files), findings)

    strangers = []
    for index, (name, _, _) in enumerate(files):
        own = [sheet for sheet in sheets if sheet.file_index == index]
        conventions = of_whole or _conventions([sheet.grid for sheet in own], options)
        unread = [sheet for sheet in own if not _read_sheet(sheet, options, conventions, findings)]
        numeric = [sheet.grid for sheet in own if not sheet.tables and first_numbers(sheet.grid) is not None]
        # A file with a few fields above numbers that we cannot read is not understood, though the fields are.
        if not of_whole and (len(unread) == len(own) or (numeric and not any(sheet.tables for sheet in own))):
            raise not_understood(name, [sheet.grid for sheet in own])
        findings.notes += [
            Phrase("{} was not recognised, and not read.", sheet.grid.name)
            for sheet in unread
            if has_content(sheet.grid) and not (of_whole and sheet.grid.line_numbers)
        ]
        strangers += numeric
    if strangers and not of_whole and not (findings.series or findings.readings):
        raise not_understood(strangers[0].file, [grid for grid in strangers if grid.file == strangers[0].file])
    findings.series = _joined_series(findings)
    return findings


def _joined_series(findings: Findings) -> list[Series]:
    """The traces of two screws are not to be mended by calling them runs."""
    try:
        return joined(findings.series)
    except InputError:
        serials = {text_of(one.value.cell): one.value for one in findings.statements if one.name == "serial"}
        if len(serials) < 2:
            raise
    raise list(serials.values())[1].error(
        f"these are the measurements of several parts ({listed(map(quoted, serials), 3)})",
        "Inspect each alone, or give their folder or workbook to screwqa lot",
    )


def _conventions(grids: Sequence[Sheet], options: Options) -> Conventions:
    def texts() -> Iterator[str]:
        return chain.from_iterable(grid.texts() for grid in grids)

    return Conventions(texts, options.decimal_mark, point_by_default=any(grid.delimiter == "," for grid in grids))


def _read_sheet(sheet: Found, options: Options, conventions: Conventions, findings: Findings) -> bool:
    """Whether anything in the sheet was recognised."""
    grid, fields = sheet.grid, FieldReader(options.own_words, conventions, findings)
    labels = set(grid.label_rows)
    taken: dict[int, list[range]] = {}
    for table in sheet.tables:
        if table.section == PART:
            rows = fields.read_table(table)
        elif table.section == READINGS:
            rows = read_readings(table, options.own_words, conventions, findings)
        else:
            rows = read_traces(table, conventions, findings)
        fields.read_serial_column(table, rows)
        if table.grid is grid:
            for row in labels.intersection(
                chain(range(table.top - table.mapped * bool(table.titles), table.rows.start), rows)
            ):
                taken.setdefault(row, []).append(table.span)
    for row in chain.from_iterable(turned_rows(sheet.tables)):
        taken[row] = [range(len(grid.row(row)))]

    def is_taken(row: int, column: int) -> bool:
        return any(column in span for span in taken.get(row, ()))

    stated = len(findings.statements) + len(findings.readings)
    fields.read_loose(grid, is_taken)
    if not sheet.tables and len(findings.statements) + len(findings.readings) == stated:
        return False
    # Numbers with no heading that we know, above or beside the tables that we do.
    stray = [
        row
        for row in grid.label_rows
        if sum(looks_numeric(cell) and not is_taken(row, column) for column, cell in grid.filled(row).items()) > 1
    ]
    if len(stray) > 2:
        findings.notes.append(
            Phrase(
                "{}, {} and below: numbers outside any recognised table were not read.",
                grid.name,
                grid.rows_text(stray[0]),
            )
        )
    return True
