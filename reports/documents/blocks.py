"""What a document is made of. The terminal leaves out what is marked as detail, and the charts."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from msgspec import Struct

from reports.language import Language
from reports.records.inspection import Issuer
from standards.verdicts import Verdict

if TYPE_CHECKING:
    from reports.charts.drawing import Drawing


class Cell(Struct, frozen=True):
    text: str = ""
    # An id, which stands before the text. The terminal shows it alone.
    name: str = ""
    # A smaller line below the text.
    under: str = ""
    # Gives the text its colour.
    verdict: Verdict | None = None
    # The share of the tolerance that is used, and the share at which the guard band starts, for a bar.
    gauge: tuple[float, float | None] | None = None
    # The number of the issued document that it stands for.
    document: int | None = None


class Column(Struct, frozen=True):
    heading: str
    # Its share of a page's width.
    share: float
    style: Literal["text", "figures", "small", "verdict", "gauge"] = "text"
    is_detail: bool = False
    # The terminal gives the cells' lower lines a column of their own with this heading, or else leaves them out.
    under_heading: str | None = None


class Table(Struct, frozen=True):
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell | str]]


class Paragraph(Struct, frozen=True):
    text: str
    style: Literal["title", "subtitle", "lead", "alarm", "body", "caption", "small"] = "body"


class Items(Struct, frozen=True):
    """A list. An item's lower line is what to type, and is for the screen only."""

    lines: Sequence[Cell | str]


class Facts(Struct, frozen=True):
    """Labels, each with its value. Short ones stand in two columns, and those to be signed have room for that."""

    rows: Sequence[tuple[str, Cell | str]]
    style: Literal["long", "short", "to sign"] = "long"


class Banner(Struct, frozen=True):
    verdict: Verdict
    # A screen names the subject here. A page has it in its heading, and says what the verdict means instead.
    subject: str
    meaning: str
    reasons: Sequence[str]


class Figure(Struct, frozen=True):
    title: str
    # Draws the chart to a width.
    draw: Callable[[float], "Drawing"]
    caption: str
    style: Literal["chart", "screw"] = "chart"


class Picture(Struct, frozen=True):
    """A photo. Only a PDF shows it."""

    jpeg: bytes
    caption: str


class Letterhead(Struct, frozen=True):
    issuer: Issuer


class Section(Struct, frozen=True):
    title: str
    blocks: Sequence["Block"]
    style: Literal["plain", "alarm", "questions", "chapter"] = "plain"


class Detail(Struct, frozen=True):
    blocks: Iterable["Block"]
    # The heading, the drawing and the ending of a printed document, for which a web page has its own.
    is_for_print: bool = False


Block = Table | Paragraph | Items | Facts | Banner | Figure | Picture | Letterhead | Section | Detail


@dataclass(frozen=True)
class Document:
    # They are made as they are rendered, in the document's language.
    blocks: Iterable[Block]
    lang: Language = "en"
    # For a PDF's footer and properties.
    title: str = ""
    subject: str = ""
    remarks: Sequence[str] = ()
    software: str = ""
    author: str = ""
    # The day on which it was made, where its record knows that.
    made: str = ""
    # The record that a PDF carries along.
    record: Struct | None = None


def listing(
    title: str, lines: Iterable[Cell | str], style: Literal["plain", "alarm", "questions"] = "plain"
) -> Section:
    return Section(title, [Items(list(filter(None, lines)))], style)


def as_cell(cell: Cell | str) -> Cell:
    return cell if isinstance(cell, Cell) else Cell(cell)


def is_empty(block: Block) -> bool:
    """No renderer shows such a block, nor the title of a section that has only those."""
    match block:
        case Section(blocks=blocks):
            return all(map(is_empty, blocks))
        case Table(rows=content) | Facts(rows=content) | Items(lines=content):
            return not content
    return isinstance(block, Paragraph) and not block.text
