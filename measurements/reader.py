"""The one way in: bytes, then grids of cells, then tables, then columns with a meaning and a unit, then numbers."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import chain

from measurements.cells import looks_numeric
from measurements.containers.files import File, grids_of
from measurements.conventions import Conventions
from measurements.errors import InputError, counted
from measurements.findings import Findings
from measurements.grid import Grid
from measurements.options import ColumnMapping, Options
from measurements.phrases import Phrase
from measurements.tables.headings import PART, READINGS, TRACE, UNITS
from measurements.tables.layout import Table, bounded, contents, find_tables, turned_rows
from measurements.tables.mapped import mapped_table
from measurements.tables.pieces import joined
from measurements.tables.preview import first_numbers, has_content, not_understood
from measurements.tables.reading_tables import read_readings
from measurements.tables.serial_tables import find_serial_table
from measurements.tables.statements import FieldReader
from measurements.tables.trace_tables import choose_columns, read_traces


@dataclass
class _Sheet:
    """A grid and the tables found in it."""

    file_index: int
    grid: Grid
    tables: list[Table] = field(default_factory=list)


def read_files(files: Sequence[File], options: Options) -> Findings:
    """All that one part's files hold. Raises InputError where reading on would be a guess."""
    return _read([(file.name, *grids_of(file)) for file in files], options)


def read_parts(files: Sequence[File], options: Options) -> dict[str | None, Callable[[], Findings]]:
    """A reader for each serial of a file that holds several parts; else one reader, under None."""
    opened = [(file.name, *grids_of(file)) for file in files]
    name, grids, notes = opened[0]
    tables = [table for grid in grids if len(files) == 1 and (table := find_serial_table(grid, options.own_words))]
    if not tables:
        return {None: partial(_read, opened, options)}
    common = [grid for grid in grids if not any(table.grid is grid for table in tables)]
    conventions = _conventions(grids, options)

    def read(serial: str) -> Findings:
        own = [table for table in tables if serial in table.rows]
        parted = [table.title_rows() if table.is_wide else table.of_serial(serial) for table in own]
        findings = _read([(name, [*common, *parted], notes)], options, conventions)
        for table in (table for table in own if table.is_wide):
            FieldReader(options.own_words, conventions, findings).read_part_rows(
                table.grid, table.top, table.first, table.rows[serial]
            )
        return findings

    return {serial: partial(read, serial) for table in tables for serial in table.rows}


def _read(
    files: Sequence[tuple[str, list[Grid], list[str]]], options: Options, of_whole: Conventions | None = None
) -> Findings:
    """Each file is its name, its grids and its notes. `of_whole` is given where they are one part's share of a file."""
    findings = Findings()
    sheets = []
    for index, (_, grids, notes) in enumerate(files):
        findings.notes += notes
        sheets += [_Sheet(index, grid, find_tables(grid, options.own_words)) for grid in grids]
    _apply_mappings(sheets, options.mappings, len(files), findings)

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
    findings.series = joined(findings.series)
    return findings


def _conventions(grids: Sequence[Grid], options: Options) -> Conventions:
    def texts() -> Iterator[str]:
        return chain.from_iterable(grid.texts() for grid in grids)

    return Conventions(texts, options.decimal_mark, point_by_default=any(grid.delimiter == "," for grid in grids))


def _read_sheet(sheet: _Sheet, options: Options, conventions: Conventions, findings: Findings) -> bool:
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


def _apply_mappings(sheets: list[_Sheet], mappings: Sequence[ColumnMapping], files: int, findings: Findings) -> None:
    unnamed = [mapping for mapping in mappings if mapping.pattern is None]
    if len(unnamed) > 1 and len(unnamed) != files:
        raise InputError(
            f"{unnamed[1].place}: {len(unnamed)} mappings for {counted(files, 'file')}. "
            "Give one for each file, or say which file or sheet each is for, as in 'torque.csv=time:s,torque:Nm'."
        )
    for mapping in sorted(mappings, key=lambda mapping: mapping.pattern is None):
        index = next((i for i, other in enumerate(unnamed) if other is mapping), None) if len(unnamed) > 1 else None
        meant = [
            sheet
            for sheet in sheets
            if mapping.is_for(sheet.grid)
            and index in (None, sheet.file_index)
            and not any(t.mapped for t in sheet.tables)
        ]
        if _apply_mapping(meant, mapping, findings):
            continue
        if not mapping.insisted:
            findings.notes += [
                Phrase("{}: the files did not need this mapping, and it was not used.", mapping.place)
            ] * bool(meant)
        else:
            if not meant:
                raise InputError(
                    f"{mapping.place}: no file or sheet is left for this mapping. Check the name before '='."
                )
            grids = [sheet.grid for sheet in meant if sheet.file_index == meant[0].file_index]
            raise not_understood(grids[0].file, grids, f"no row has numbers in the columns that {mapping.place} names")


def _apply_mapping(sheets: list[_Sheet], mapping: ColumnMapping, findings: Findings) -> bool:
    """Map the sheets whose headings do not serve. Only where there is none does a flag overrule sound headings."""
    kinds = contents(mapping.section, mapping.headings)

    def rivals(sheet: _Sheet) -> list[Table]:
        return [table for table in sheet.tables if table.section == mapping.section]

    def alike(sheet: _Sheet) -> list[Table]:
        return [table for table in rivals(sheet) if contents(table.section, table.columns.values()) & kinds]

    choices = [[sheet for sheet in sheets if not rivals(sheet) or not all(map(_is_sound, alike(sheet)))]]
    if mapping.insisted:
        headed = [sheet for sheet in sheets if rivals(sheet)]
        choices += [[sheet for sheet in headed if alike(sheet)], headed if len(headed) == 1 else []]
    for choice in choices:
        applied = False
        for sheet in choice:
            if found := mapped_table(sheet.grid, mapping):
                replaced = alike(sheet) or rivals(sheet)
                kept = [table for table in sheet.tables if table not in replaced and table.grid is sheet.grid]
                sheet.tables = bounded([*kept, found[0]])
                findings.notes += found[1]
                applied = True
        if applied:
            return True
    return False


def _is_sound(table: Table) -> bool:
    """Whether the headings say all that is needed."""
    if table.section != TRACE:
        return bool(table.having("unit")) or all(table.columns[column].unit for column in table.having("value"))
    try:
        choose_columns(table)
    except InputError:
        return False
    return all(heading.unit for heading in table.columns.values() if heading.meaning in UNITS)
