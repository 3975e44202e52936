"""A look into a workbook's XML for what calamine does not tell.

It shows an error cell, and a formula that was never calculated, as empty. And it lays a sheet out as one rectangle, so
that a single cell in the far corner would take all memory.
"""

import html
import posixpath
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from xml.etree import ElementTree
from xml.parsers import expat

from measurements.containers.sheet import MOST_COLUMNS, MOST_POINTS, column_letters
from measurements.errors import InputError
from measurements.vocabulary.cells import Broken

_NEVER_CALCULATED = Broken(
    "the cell holds a formula that was never calculated", "Open the workbook in a spreadsheet program and save it"
)
# A sheet may be this much emptiness, in cells; a larger one must be a tenth full.
_FREE_AREA = 8_000_000
_MOST_AREA = 25_000_000
_CHUNK_BYTES = 1 << 22

_FILLED_CELL = re.compile(rb'<(?:\w+:)?c\s(?:[^>]*?\s)?r=["\']([A-Za-z]+)(\d+)["\'][^>]*(?<!/)>(?!</(?:\w+:)?c>)')
_ROW = re.compile(rb'<(?:\w+:)?row(?:\s(?:[^>]*?\s)?r=["\'](\d+))?[^>]*?(?:/>|>(.*?)</(?:\w+:)?row>)', re.DOTALL)
_CELL = re.compile(rb"<(?:\w+:)?c(\s[^>]*?)?(?:/>|>(.*?)</(?:\w+:)?c>)", re.DOTALL)
_FORMULA = re.compile(rb"<(?:\w+:)?f[\s>/]")
_CACHED = re.compile(rb"<(?:\w+:)?v(?:\s[^>]*)?(?<!/)>([^<]*)")
_FORMULA_OR_FAR_CELL = re.compile(rb'<(?:f|c(?! r="[A-Z][12]?\d{1,5}")[\s>])')
_UNNAMED_CELL = re.compile(rb"<(?:\w+:)?c(?=[\s>])(?![^>]*\sr=)")


@dataclass
class Survey:
    """What was seen of one sheet. Rows and columns count from 0."""

    place: str
    broken: dict[tuple[int, int], Broken] = field(default_factory=dict)
    cells: int = 0
    lowest: tuple[int, int] = (0, 0)
    rightmost: tuple[int, int] = (0, 0)

    def reach(self, row: int, column: int, cells: int = 1) -> None:
        self.cells += cells
        self.lowest = max(self.lowest, (row, column))
        self.rightmost = max(self.rightmost, (row, column), key=lambda cell: cell[1])
        if column >= MOST_COLUMNS:
            raise self._refusal((row, column), f"the sheet has more than {MOST_COLUMNS} columns")
        if row > MOST_POINTS + 1000:
            raise self._refusal((row, column), f"the sheet has more than {MOST_POINTS:,} rows")

    def check_area(self) -> None:
        area = (self.lowest[0] + 1) * (self.rightmost[1] + 1)
        if area > min(max(_FREE_AREA, 10 * self.cells), _MOST_AREA):
            raise self._refusal(self.lowest, f"with this cell the sheet spans {area:,} cells, too many to read")

    def _refusal(self, cell: tuple[int, int], problem: str) -> InputError:
        return InputError(
            f"{self.place}, cell {column_letters(cell[1])}{cell[0] + 1}: {problem}. "
            "Delete the cell if it is a stray one; else save the measurements alone, or as CSV."
        )


def error_cell(shown: str) -> Broken:
    return Broken(f"the cell holds the error {shown}".rstrip(), "Mend the formula, or type the value")


def survey_xlsx(archive: zipfile.ZipFile, file: str) -> dict[str, Survey]:
    book = ElementTree.fromstring(archive.read("xl/workbook.xml"))
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): posixpath.normpath(posixpath.join("/xl", link.get("Target", ""))) for link in links}
    members = {f"/{name}".replace("\\", "/").lower(): name for name in archive.namelist()}
    stale = any(option.get("fullCalcOnLoad") in ("1", "true") for option in book.iterfind("{*}calcPr"))
    surveys = {}
    for sheet in book.iterfind("{*}sheets/{*}sheet"):
        name = sheet.get("name", "")
        link = next(value for key, value in sheet.items() if key.endswith("}id"))
        member, surveys[name] = members[targets[link].lower()], Survey(f"{file}, sheet '{name}'")
        if not all(map(_is_tame, _whole_rows(archive, member))):
            _survey_sheet(_whole_rows(archive, member), surveys[name], stale)
    return surveys


def survey_ods(archive: zipfile.ZipFile, file: str) -> dict[str, Survey]:
    surveys: dict[str, Survey] = {}
    survey = Survey(file)
    row = column = height = 0

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal survey, row, column, height
        if tag == "table:table":
            name = attributes.get("table:name", "")
            survey = surveys[name] = Survey(f"{file}, sheet '{name}'")
            row = height = 0
        elif tag == "table:table-row":
            row, column, height = row + height, 0, int(attributes.get("table:number-rows-repeated", 1))
        elif tag in ("table:table-cell", "table:covered-table-cell"):
            width = int(attributes.get("table:number-columns-repeated", 1))
            if "office:value-type" in attributes or "table:formula" in attributes:
                survey.reach(row + height - 1, column + width - 1, height * width)
            if attributes.get("calcext:value-type") == "error":
                survey.broken[row, column] = error_cell("")
            # LibreOffice leaves the type out where a formula gives an empty text, but then writes a paragraph.
            elif "table:formula" in attributes and "office:value-type" not in attributes:
                survey.broken[row, column] = _NEVER_CALCULATED
            column += width
        elif tag == "text:p" and survey.broken.get((row, column - 1)) is _NEVER_CALCULATED:
            del survey.broken[row, column - 1]

    parser = expat.ParserCreate()
    parser.StartElementHandler = start
    with archive.open("content.xml") as content:
        parser.ParseFile(content)
    for survey in surveys.values():
        survey.check_area()
    return surveys


def _whole_rows(archive: zipfile.ZipFile, member: str) -> Iterator[bytes]:
    """The sheet's XML in pieces that end with a row."""
    rest = b""
    with archive.open(member) as stream:
        while chunk := stream.read(_CHUNK_BYTES):
            rest += chunk
            end = rest.rfind(b"row>") + 4
            if end > 4 or len(rest) > 4 * _CHUNK_BYTES:
                end = end if end > 4 else len(rest)
                yield rest[:end]
                rest = rest[end:]
    yield rest


def _is_tame(chunk: bytes) -> bool:
    """A quick look: it has no formula and no error, and no cell beyond Z299999, which is within the free area."""
    prefixed = b":" in chunk and (b":f" in chunk or b":c" in chunk)
    return not (prefixed or _FORMULA_OR_FAR_CELL.search(chunk) or b't="e"' in chunk or b"t='e'" in chunk)


def _survey_sheet(chunks: Iterator[bytes], survey: Survey, stale: bool) -> None:
    results: dict[int, dict[int, bytes]] = {}
    row = -1
    for chunk in chunks:
        if _FORMULA.search(chunk) or b't="e"' in chunk or b"t='e'" in chunk or _UNNAMED_CELL.search(chunk):
            row = _walk_cells(chunk, row, survey, results)
        elif cells := _FILLED_CELL.findall(chunk):
            letters, digits = max(cells, key=lambda cell: _column_of(cell[0]))
            survey.reach(int(digits) - 1, _column_of(letters), len(cells) - 1)
            letters, digits = max(reversed(cells), key=lambda cell: int(cell[1]))
            row = int(digits) - 1
            survey.reach(row, _column_of(letters))
        if survey.cells > _MOST_AREA:
            break
    survey.check_area()
    # XlsxWriter stores 0 as every formula's result, and asks the next program to calculate them.
    for column, cached in results.items():
        if stale and set(cached.values()) == {b"0"}:
            survey.broken |= dict.fromkeys(((row, column) for row in cached), _NEVER_CALCULATED)


def _walk_cells(chunk: bytes, row: int, survey: Survey, results: dict[int, dict[int, bytes]]) -> int:
    """The slow way, cell by cell. Notes each formula's result, and returns the last row."""
    for number, row_content in _ROW.findall(chunk):
        row, column = int(number) - 1 if number else row + 1, -1
        for attributes, content in _CELL.findall(row_content):
            name = re.search(rb"""\sr=["']([A-Za-z]+)(\d+)""", attributes)
            row, column = (int(name[2]) - 1, _column_of(name[1])) if name else (row, column + 1)
            if not content:
                continue
            survey.reach(row, column)
            cached = match[1] if (match := _CACHED.search(content)) else b""
            attributes = attributes.replace(b"'", b'"')
            if b' t="e"' in attributes:
                survey.broken[row, column] = error_cell(html.unescape(cached.decode(errors="replace")))
            elif _FORMULA.search(content):
                results.setdefault(column, {})[row] = cached
                if not cached and b' t="str"' not in attributes and b"is>" not in content:
                    survey.broken[row, column] = _NEVER_CALCULATED
    return row


@lru_cache(maxsize=1024)
def _column_of(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters.upper()))) - 1
