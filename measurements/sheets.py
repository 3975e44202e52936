"""A grid with its tables, and which sheets the user's column mappings are for."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from measurements.containers.sheet import Sheet
from measurements.errors import InputError, counted
from measurements.findings import Findings
from measurements.options import ColumnMapping
from measurements.phrases import Phrase
from measurements.tables.mapped import mapped_table
from measurements.tables.preview import not_understood
from measurements.tables.table import Table, bounded, contents
from measurements.tables.trace_columns import choose_columns
from measurements.vocabulary.headings import TRACE, UNITS


@dataclass
class Found:
    """A grid and the tables found in it."""

    file_index: int
    grid: Sheet
    tables: list[Table] = field(default_factory=list)


def apply_mappings(sheets: list[Found], mappings: Sequence[ColumnMapping], files: int, findings: Findings) -> None:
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
        if mapping.insisted and not meant:
            raise InputError(f"{mapping.place}: no file or sheet is left for this mapping. Check the name before '='.")
        if mapping.insisted:
            grids = [sheet.grid for sheet in meant if sheet.file_index == meant[0].file_index]
            raise not_understood(grids[0].file, grids, f"no row has numbers in the columns that {mapping.place} names")
        if meant:
            findings.notes.append(
                Phrase("{}: the files did not need this mapping, and it was not used.", mapping.place)
            )


def _apply_mapping(sheets: list[Found], mapping: ColumnMapping, findings: Findings) -> bool:
    """Map the sheets whose headings do not serve. Only where there is none does a flag overrule sound headings."""
    kinds = contents(mapping.section, mapping.headings)

    def rivals(sheet: Found) -> list[Table]:
        return [table for table in sheet.tables if table.section == mapping.section]

    def alike(sheet: Found) -> list[Table]:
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
