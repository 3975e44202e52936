"""The screw, its nut and its supports, seen from the side. The axis is at y = 0."""

import math
from functools import lru_cache
from typing import NamedTuple

from reports import palette
from reports.charts.drawing import Label, Line, Pen, Shape, box

# Along the axis, as shares of the drawing's width.
JOURNAL, LOCK_THREAD, SEAT, SHOULDER, THREAD = 0.012, 0.108, 0.142, 0.268, 0.286
FLANGE, NUT, NUT_END, THREAD_END, END = 0.66, 0.682, 0.845, 0.928, 0.988
SUPPORTS = 0.325, 0.895
# In units of height.
JOURNAL_RADIUS, SEAT_RADIUS, ROOT_RADIUS, THREAD_RADIUS, NUT_RADIUS, FLANGE_RADIUS = 4.4, 5.8, 7.8, 10, 14, 21

_STEEL = Pen(palette.INK, 0.7, fill=palette.WASH)
_NUT = Pen(palette.INK, 0.7, fill=palette.PALE_BLUE)
_SHINE = Pen(None, fill=palette.PAPER)
_GROOVE = Pen(palette.QUIET, 0.3, fill=palette.RULE)
_SUPPORT = Pen(palette.INK, 0.6, fill=palette.PAPER)
_CENTRE_LINE = Pen(palette.QUIET, 0.35, (9, 1.8, 1.2, 1.8))
THIN = Pen(palette.QUIET, 0.35)


class View(NamedTuple):
    """The size at which the screw is drawn."""

    width: float

    @property
    def unit(self) -> float:
        """The points to a unit of height."""
        return min(max(self.width / 520, 0.85), 1.25)

    @property
    def lead(self) -> float:
        """As a share of the width."""
        return (THREAD_END - THREAD) / round((THREAD_END - THREAD) * self.width / (8.5 * self.unit))

    def points(self, *places: tuple[float, float]) -> list[float]:
        """Places, each a share of the width and units of height, in points as x, y, x, y."""
        width, unit = self.width, self.unit
        return [coordinate for x, y in places for coordinate in (x * width, y * unit)]

    def box(self, corner: tuple[float, float], opposite: tuple[float, float], pen: Pen) -> Line:
        left, bottom, right, top = self.points(corner, opposite)
        return box(left, bottom, right, top, pen)


@lru_cache(maxsize=8)
def outline(view: View, on_seats: bool) -> tuple[Shape, ...]:
    """`on_seats` adds supports under the bearing seats, whose common axis is JIS's datum."""
    shapes = [*_ends(view), *_thread(view), *_nut(view), Line([0, 0, view.width, 0], _CENTRE_LINE)]
    for x, letter in zip(SUPPORTS, ("A", "A′"), strict=True):
        shapes += _support(view, x, THREAD_RADIUS, letter)
    if on_seats:
        shapes += _support(view, 0.205, SEAT_RADIUS, "C") + _support(view, 0.96, SEAT_RADIUS, "C′")
    else:
        shapes += _datum(view, 0.205, SEAT_RADIUS, "C")
    return tuple(shapes)


def _cylinder(view: View, start: float, end: float, radius: float, pen: Pen, chamfers: str = "") -> list[Shape]:
    """`chamfers` has < for one at the start, and > for one at the end."""
    left, right = (1.1 * (side in chamfers) for side in "<>")
    along = view.unit / view.width
    upper = [(start, radius - left), (start + left * along, radius), (end - right * along, radius)]
    upper.append((end, radius - right))
    edge = view.points(*upper, *((x, -y) for x, y in reversed(upper)))
    shine = view.box((start + along, 0.38 * radius), (end - along, 0.62 * radius), _SHINE)
    return [Line(edge, pen, is_closed=True), shine]


def _ends(view: View) -> list[Shape]:
    core = SEAT_RADIUS - 1.1
    return [
        *_cylinder(view, JOURNAL, LOCK_THREAD, JOURNAL_RADIUS, _STEEL, "<"),
        *_cylinder(view, LOCK_THREAD, SEAT, SEAT_RADIUS, _STEEL, "<"),
        *(Line(view.points((LOCK_THREAD, y), (SEAT, y)), THIN) for y in (core, -core)),
        *_cylinder(view, SEAT, SHOULDER, SEAT_RADIUS, _STEEL),
        *_cylinder(view, SHOULDER, THREAD, THREAD_RADIUS + 2, _STEEL),
        *_cylinder(view, THREAD_END, END, SEAT_RADIUS, _STEEL, ">"),
    ]


def _thread(view: View) -> list[Shape]:
    """A right-hand thread: on the near side of a level screw, each groove falls to the right."""
    lead = view.lead
    turns = range(round((THREAD_END - THREAD) / lead) - 1)
    centres, slant, half = [THREAD + (turn + 0.75) * lead for turn in turns], lead / 2, 0.29 * lead
    depth = THREAD_RADIUS - ROOT_RADIUS
    arc = [
        (-half * math.cos(step * math.pi / 4), THREAD_RADIUS - depth * math.sin(step * math.pi / 4))
        for step in range(5)
    ]
    upper = [[(centre + x, y) for x, y in arc] for centre in centres]
    lower = [[(centre + slant - x, -y) for x, y in arc] for centre in centres]
    edge = [(THREAD, THREAD_RADIUS), *(place for groove in upper for place in groove), (THREAD_END, THREAD_RADIUS)]
    edge += [(THREAD_END, -THREAD_RADIUS), *(place for groove in reversed(lower) for place in groove)]
    silhouette = view.points(*edge, (THREAD, -THREAD_RADIUS))
    return [
        Line(silhouette, _STEEL._replace(colour=None), is_closed=True),
        view.box((THREAD, 0.38 * THREAD_RADIUS), (THREAD_END, 0.62 * THREAD_RADIUS), _SHINE),
        *(Line(view.points(*top, *bottom), _GROOVE, is_closed=True) for top, bottom in zip(upper, lower, strict=True)),
        Line(silhouette, Pen(palette.INK, 0.6), is_closed=True),
    ]


def _nut(view: View) -> list[Shape]:
    shapes = _cylinder(view, NUT, NUT_END, NUT_RADIUS, _NUT, ">") + _cylinder(view, FLANGE, NUT, FLANGE_RADIUS, _NUT)
    for bolt in (-17.8, 17.8):
        shapes.append(view.box((FLANGE, bolt - 1.3), (NUT, bolt + 1.3), THIN._replace(fill=palette.PAPER)))
    return shapes


def _support(view: View, share: float, radius: float, letter: str) -> list[Shape]:
    """A knife edge on a block that bears the datum's letter."""
    x, y = view.points((share, -radius))
    block = [x, y, x + 5.5, y - 5.5, x + 5.5, y - 13, x - 5.5, y - 13, x - 5.5, y - 5.5]
    ground = Line([x - 8, y - 13, x + 8, y - 13], Pen(palette.INK, 0.9))
    return [Line(block, _SUPPORT, is_closed=True), ground, Label(x, y - 10.8, letter, "middle", size=7, is_bold=True)]


def _datum(view: View, share: float, radius: float, letter: str) -> list[Shape]:
    x, y = view.points((share, -radius))
    return [
        Line([x - 2.6, y, x + 2.6, y, x, y - 4], Pen(None, fill=palette.INK), is_closed=True),
        Line([x, y - 3, x, y - 7], _SUPPORT),
        box(x - 5, y - 17, x + 5, y - 7, _SUPPORT),
        Label(x, y - 14.3, letter, "middle", size=7, is_bold=True),
    ]
