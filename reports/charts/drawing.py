"""A chart or a drawing as plain shapes, in points to the right and upwards. Each renderer draws them."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Literal, NamedTuple

from reportlab.lib.colors import Color
from reportlab.pdfbase.pdfmetrics import stringWidth

from reports import fonts, palette

FONT_SIZE = 8
# Up to this width, a drawing is arranged for a phone.
NARROW = 400


class Pen(NamedTuple):
    colour: Color | None
    width: float = 0.8
    dash: tuple[float, ...] | None = None
    fill: Color | None = None
    # It draws measured points, whose values a web page shows on pointing.
    measured: bool = False


class Line(NamedTuple):
    # As x, y, x, y.
    points: Sequence[float]
    pen: Pen
    is_closed: bool = False


class Dot(NamedTuple):
    x: float
    y: float
    radius: float
    pen: Pen


class Label(NamedTuple):
    x: float
    y: float
    text: str
    anchor: Literal["start", "middle", "end"] = "start"
    is_upright: bool = False
    size: float = FONT_SIZE
    is_bold: bool = False
    colour: Color = palette.INK


Shape = Line | Dot | Label


class Target(NamedTuple):
    """An area that stands for a characteristic, and that a page can make a link of."""

    id: str
    # What a screen reader says.
    name: str
    left: float
    bottom: float
    right: float
    top: float


class Drawing(NamedTuple):
    width: float
    height: float
    # It reaches this far below the origin, where a chart has its legend.
    depth: float
    # Those that are cut off at the plot area's edges, and the others.
    plotted: Sequence[Shape]
    around: Sequence[Shape]
    # A chart's plot area, as left, right, bottom and top; the values there; and the titles of the axes.
    frame: tuple[float, float, float, float] | None = None
    scales: tuple[float, float, float, float] = (0, 0, 0, 0)
    titles: tuple[str, str] = ("", "")
    targets: Sequence[Target] = ()


def box(left: float, bottom: float, right: float, top: float, pen: Pen) -> Line:
    return Line([left, bottom, right, bottom, right, top, left, top], pen, is_closed=True)


@lru_cache(maxsize=2048)
def text_width(text: str, size: float = FONT_SIZE, *, is_bold: bool = False) -> float:
    fonts.load_text_fonts()
    return stringWidth(text, fonts.BOLD if is_bold else fonts.REGULAR, size)
