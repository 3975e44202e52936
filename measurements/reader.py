"""The one way in: bytes, then sheets of cells, then a layout, then findings and a ledger of every figure."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain

from measurements.containers.files import File, sheets_of_all
from measurements.containers.sheet import Sheet
from measurements.findings import Aside, Findings
from measurements.layouts.applying.intake import Shares
from measurements.layouts.applying.sheets import apply_layouts
from measurements.layouts.layout import Layout
from measurements.layouts.ledger import Ledger
from measurements.layouts.preview import first_numbers, not_understood
from measurements.layouts.recognising.listings import listed_layout
from measurements.layouts.recognising.mapped import Heads, apply_mappings
from measurements.layouts.recognising.parts import with_parts
from measurements.layouts.recognising.sheets import find_heads, layout_of
from measurements.layouts.stored import layout_for
from measurements.options import ColumnMapping, Options, StoredLayout
from measurements.parts import Parts, split_into_parts
from measurements.vocabulary.cells import text_of
from measurements.vocabulary.conventions import Conventions
from measurements.vocabulary.headings import PART, OwnWords
from measurements.vocabulary.words import squeeze
from standards.phrases import InputError, Phrase


@dataclass(frozen=True)
class _Opened:
    name: str
    sheets: Sequence[Sheet]
    notes: Sequence[str]


@dataclass(frozen=True)
class Read:
    """All that some files hold."""

    layouts: Sequence[Layout]
    ledgers: Sequence[Ledger]
    # The stored layouts that were used.
    taught_by: Sequence[StoredLayout]
    # The findings, before they are told apart by part.
    shares: Shares
    opened: Sequence[_Opened]
    options: Options
    _parts: dict[bool, Parts] = field(default_factory=dict)

    @property
    def in_force(self) -> Options:
        """The options, without the layouts that are for other forms."""
        return replace(self.options, layouts=tuple(self.taught_by))

    def parts(self, *, is_a_lot: bool = False) -> Parts:
        if is_a_lot not in self._parts:
            self._parts[is_a_lot] = split_into_parts(self.shares, is_a_lot=is_a_lot)
        return self._parts[is_a_lot]

    def seen_of(self, part: str | None, *, is_a_lot: bool = False) -> Findings | None:
        """A part's findings without what is hidden or struck through. None where nothing is."""
        if self._as_seen is None:
            return None
        found = self._as_seen.parts(is_a_lot=is_a_lot).findings
        # Without the hidden parts, one may be left.
        serials = {
            squeeze(text_of(statement.value.cell))
            for statement in found.get(None, Findings()).statements
            if statement.name == "serial"
        }
        return found.get(None if part and squeeze(part) in serials else part, Findings())

    @cached_property
    def _as_seen(self) -> "Read | None":
        if not any(sheet.hidden for file in self.opened for sheet in file.sheets):
            return None
        seen = [replace(file, sheets=list(map(_without_the_hidden, file.sheets))) for file in self.opened]
        with suppress(InputError):
            return _read(seen, self.options)
        return Read((), (), (), {}, seen, self.options)

    def check_understood(self) -> None:
        """Raises for a file in which nothing could be read, or only a few fields above numbers of unknown meaning."""
        has_measurements = any(share.has_measurements for share in self.shares.values())
        for file in self.opened:
            file_layouts = [layout for layout in self.layouts if layout.sheet.file == file.name]
            has_tables = any(table.section != PART or table.rows for layout in file_layouts for table in layout.tables)
            has_fields = any(pair.label.field for layout in file_layouts for pair in layout.pairs)
            entries = [entry for ledger in self.ledgers if ledger.sheet.file == file.name for entry in ledger.entries]
            is_explained = any(entry.figures and entry.state != "open" for entry in entries)
            strangers = [
                item.sheet for item in file_layouts if not item.tables and first_numbers(item.sheet) is not None
            ]
            is_asked = any(
                entry.question for ledger in self.ledgers if ledger.sheet in strangers for entry in ledger.entries
            )
            is_readable = has_tables or has_fields or (is_explained and has_measurements)
            if not is_readable or (is_asked and not has_measurements):
                raise not_understood(file.name, strangers if is_asked and is_readable else file.sheets)


def _without_the_hidden(sheet: Sheet) -> Sheet:
    return sheet.without(sheet.hidden.covers) if sheet.hidden else sheet


def read_files(files: Sequence[File], options: Options) -> Read:
    """What the files hold. Raises InputError for a damaged one, or a trace whose unit or decimal mark is in doubt."""
    aside: list[Aside] = []
    opened = []
    for name, sheets, notes in sheets_of_all(files):
        opened.append(_Opened(name, [_less_what_is_set_aside(sheet, options, aside) for sheet in sheets], notes))
    read = _read(opened, options)
    read.shares[None].aside += aside
    return read


def layouts_of(files: Sequence[File], options: Options) -> list[Layout]:
    """What the regions of each sheet are taken for. No figure is read, so this serves where reading them raises."""
    opened = [_Opened(*file) for file in sheets_of_all(files)]
    stored = {file.name: layout_for(file.sheets, options.layouts) for file in opened}
    return _recognise(opened, stored, options, [])


def _read(files: Sequence[_Opened], options: Options) -> Read:
    common = Findings(notes=[note for file in files for note in file.notes])
    shares: Shares = {None: common}
    stored = {file.name: layout_for(file.sheets, options.layouts) for file in files}
    layouts = _recognise(files, stored, options, common.notes)
    ledgers = []
    for file in files:
        mark = options.decimal_mark or getattr(stored[file.name], "decimal_mark", None)
        own_layouts = [layout for layout in layouts if layout.sheet.file == file.name]
        words = words_in_force(options, stored[file.name])
        ledgers += apply_layouts(own_layouts, words, _conventions(file.sheets, mark), shares)
    used = list({layout.file.sha256: layout for layout in stored.values() if layout}.values())
    if not used and (idle := [layout.file.name for layout in options.layouts if layout.insisted]):
        common.notes.append(Phrase("{}: this layout is for another form, and was not used.", ", ".join(idle)))
    return Read(layouts, ledgers, used, shares, files, options)


def words_in_force(options: Options, layout: StoredLayout | None) -> OwnWords:
    return {**options.own_words, **(layout.own_words if layout else {})}


def _recognise(
    files: Sequence[_Opened], stored: Mapping[str, StoredLayout | None], options: Options, notes: list[str]
) -> list[Layout]:
    words = {name: words_in_force(options, layout) for name, layout in stored.items()}
    heads = {sheet: find_heads(sheet, words[file.name]) for file in files for sheet in file.sheets if not sheet.listing}
    listed = [
        listed_layout(sheet, sheet.listing, words[sheet.file])
        for file in files
        for sheet in file.sheets
        if sheet.listing
    ]
    if heads or not listed:
        notes += _apply_all_mappings(heads, stored, options.mappings)
    else:
        unused = "{}: the files did not need this mapping, and it was not used."
        notes += (Phrase(unused, mapping.place) for mapping in options.mappings)
    return [*with_parts([layout_of(sheet, found, words[sheet.file]) for sheet, found in heads.items()]), *listed]


def _apply_all_mappings(
    heads: Heads, stored: Mapping[str, StoredLayout | None], mappings: Sequence[ColumnMapping]
) -> Iterator[str]:
    """Applies the column mappings, and yields notes. A flag outranks a layout, and a layout the order."""
    are_flags = any(mapping.insisted for mapping in mappings)
    yield from apply_mappings(heads, mappings if are_flags else (), list(stored))
    for file, layout in stored.items():
        file_heads = {sheet: tables for sheet, tables in heads.items() if sheet.file == file}
        for mapping in layout.mappings if layout else ():
            yield from apply_mappings(file_heads, [mapping], [file])
    yield from apply_mappings(heads, () if are_flags else mappings, list(stored))


def _conventions(sheets: Sequence[Sheet], decimal_mark: str | None) -> Conventions:
    def texts() -> Iterator[str]:
        return chain.from_iterable(sheet.texts() for sheet in sheets)

    return Conventions(texts, decimal_mark, point_by_default=any(sheet.delimiter == "," for sheet in sheets))


def _less_what_is_set_aside(sheet: Sheet, options: Options, aside: list[Aside]) -> Sheet:
    """The sheet without the cells set aside by address. Only hidden or struck-through ones can be left out so."""
    for address in (aside for aside in options.set_aside if sheet.hidden and aside.is_on(sheet)):
        filled = ((row, column) for row in range(len(sheet.rows)) for column in sheet.filled(row))
        cells = {cell for cell in filled if sheet.hidden.covers(*cell) and address.holds(sheet.spot(*cell))}
        if cells:
            rows, columns = (sorted(set(side)) for side in zip(*cells, strict=True))
            aside.append(Aside(sheet.spot(rows, columns), Phrase("hidden or struck through"), address.by))
            sheet = sheet.without(lambda row, column, cells=cells: (row, column) in cells)  # type: ignore[misc]
    return sheet
