"""What stands for each test on the screw: a dial gauge, a dimension or an arrow. And the sign of its verdict."""

import math
from typing import NamedTuple

from reportlab.lib.colors import Color

from reports import palette
from reports.charts.drawing import Dot, Label, Line, Pen, Shape
from reports.charts.screw import outline
from reports.charts.screw.marks import Mark
from reports.charts.screw.outline import THIN, View
from reports.language import spoken
from standards.phrases import Phrase
from standards.verdicts import Verdict

DIAL_RADIUS = 4.6
# In units of height: the dials' centres, and the dimensions of the useful travel and of the stretches within it.
DIALS, TRAVEL, _STRETCHES = 25, -28, -18.5
_TRAVEL_FROM, _TRAVEL_TO = 0.365, 0.862

# Where each gauge stands and the radius at which it touches; and the face, if it points along the axis.
_GAUGES: dict[str, tuple[float, float, float | None]] = {
    "t7.1": (0.055, outline.JOURNAL_RADIUS, None),
    "t7.2": (0.092, outline.JOURNAL_RADIUS, None),
    "t6.1": (0.16, outline.SEAT_RADIUS, None),
    "t6.2": (0.195, outline.SEAT_RADIUS, None),
    "t8.1": (0.235, 9.5, outline.SHOULDER),
    "t8.2": (0.235, 9.5, outline.SHOULDER),
    "t5": (0.44, outline.THREAD_RADIUS, None),
    "t5max": (0.555, outline.THREAD_RADIUS, None),
    # The face that meets the housing is on the body's side of the flange.
    "t9": (0.718, 16.6, outline.NUT),
    "t10": (0.772, outline.NUT_RADIUS, None),
    "t11": (0.826, outline.NUT_RADIUS, None),
}
_CHECK, _CROSS = [(-0.5, 0, -0.15, -0.38, 0.5, 0.38)], [(-0.38, -0.38, 0.38, 0.38), (-0.38, 0.38, 0.38, -0.38)]
_STROKES: dict[Verdict, list[tuple[float, ...]]] = {
    Verdict.PASS: [*_CHECK],
    Verdict.FAIL: [*_CROSS],
    Verdict.CONDITIONAL_FAIL: [*_CROSS],
    Verdict.WAIVED: [(-0.5, 0, 0.5, 0)],
    Verdict.NOT_APPLICABLE: [(-0.5, 0, 0.5, 0)],
}


class Symbol(NamedTuple):
    mark: Mark
    shapes: list[Shape]
    # Where the leader to its name starts. The name stands above the screw if this does.
    x: float
    y: float


def colour_of(verdict: Verdict | None) -> Color:
    if verdict is None:
        return palette.BLUE
    return palette.QUIET if verdict == Verdict.NOT_MEASURED else palette.verdict_colour(verdict)


def sign(verdict: Verdict, x: float, y: float, radius: float) -> list[Shape]:
    """A disc with a tick, a cross, a dash or a question mark; an empty ring for what is not measured."""
    if verdict == Verdict.NOT_MEASURED:
        return [Dot(x, y, radius - 0.35, Pen(palette.QUIET, 0.6, fill=palette.PAPER))]
    disc = Dot(x, y, radius, Pen(None, fill=colour_of(verdict)))
    if verdict not in _STROKES:
        return [disc, Label(x, y - 0.6 * radius, "?", "middle", size=1.8 * radius, is_bold=True, colour=palette.PAPER)]
    pen = Pen(palette.PAPER, 0.27 * radius)
    strokes = (
        [(x, y)[index % 2] + radius * offset for index, offset in enumerate(stroke)] for stroke in _STROKES[verdict]
    )
    return [disc, *(Line(stroke, pen) for stroke in strokes)]


def symbol(mark: Mark, view: View, under_jis: bool) -> Symbol:
    colour = colour_of(mark.verdict)
    if mark.id == "t6.2" and under_jis:
        return _gauge(mark, view, _groove_near(view, 0.35), outline.ROOT_RADIUS, None)
    if mark.id in _GAUGES:
        share, radius, face = _GAUGES[mark.id]
        on_a_land = _groove_near(view, share) + view.lead / 2
        return _gauge(mark, view, on_a_land if radius == outline.THREAD_RADIUS else share, radius, face)
    if mark.id == "torque":
        return _turning_arrow(mark, view)
    if mark.id == "axial_play":
        left, y, right, _ = view.points((0.795, -19.5), (0.845, -19.5))
        return Symbol(mark, _two_way_arrow(left, right, y, Pen(colour, 0.9)), (left + right) / 2, y)
    if mark.id == "v2pi":
        start = _groove_near(view, 0.61) + view.lead / 2
        left, y, right, _ = view.points((start, _STRETCHES), (start + view.lead, _STRETCHES))
        arrows = _arrow([left - 5, y, left, y], THIN) + _arrow([right + 5, y, right, y], THIN)
        shapes = [*_extensions(view, left, right, y), Line([left, y, right, y], THIN), *arrows]
        return Symbol(mark, shapes, (left + right) / 2, y)
    share, level = {"e": (0.385, TRAVEL), "vu": (0.415, TRAVEL), "v300": (0.462, _STRETCHES)}.get(
        mark.id, (0.548, _STRETCHES)
    )
    x, y = view.points((share, level))
    return Symbol(mark, [Dot(x, y, 1.2, Pen(None, fill=colour))], x, y)


def dimensions(view: View, *, with_300: bool) -> list[Shape]:
    """The useful travel, and a stretch of 300 mm within it."""
    shapes = _dimension(view, _TRAVEL_FROM, _TRAVEL_TO, TRAVEL, "lu", 0.705)
    return shapes + (_dimension(view, 0.44, 0.57, _STRETCHES, spoken(Phrase("{} mm", 300)), 0.505) if with_300 else [])


def _dimension(view: View, start: float, end: float, level: float, text: str, text_share: float) -> list[Shape]:
    left, y, right, _ = view.points((start, level), (end, level))
    label = Label(text_share * view.width, y + 1.4, text, "middle", size=6.5, colour=palette.QUIET)
    return [*_extensions(view, left, right, y), *_two_way_arrow(left, right, y, THIN), label]


def _extensions(view: View, left: float, right: float, y: float) -> list[Shape]:
    return [Line([x, -(outline.THREAD_RADIUS + 1) * view.unit, x, y - 2], THIN) for x in (left, right)]


def _groove_near(view: View, share: float) -> float:
    first = outline.THREAD + 0.75 * view.lead
    return first + round((share - first) / view.lead) * view.lead


def _gauge(mark: Mark, view: View, share: float, radius: float, face: float | None) -> Symbol:
    x, y, _, touch = view.points((share, DIALS), (share, radius))
    pen = Pen(colour_of(mark.verdict), 0.8)
    shapes = _arrow([x, y, x, touch, *([face * view.width, touch] if face else [])], pen)
    shapes.append(Dot(x, y, DIAL_RADIUS, pen._replace(fill=palette.PAPER)))
    shapes += _arrow([x - 2.2, y - 2.2, x + 2.7, y + 2.7], pen._replace(width=0.5), 3)
    if mark.id in ("t5max", "t11"):
        # These are read along the axis too.
        shapes += _arrow([x + 6, y, x + 13, y], pen._replace(width=0.5), 3)
    return Symbol(mark, shapes, x, y + DIAL_RADIUS)


def _turning_arrow(mark: Mark, view: View) -> Symbol:
    x, reach = view.points((0.745, outline.NUT_RADIUS + 4))
    angles = [math.radians(degrees) for degrees in (52, 40, 20, 0, -20, -40, -60, -80)]
    arc = [place for angle in angles for place in (x + 6 * view.unit * math.cos(angle), reach * math.sin(angle))]
    return Symbol(mark, _arrow(arc, Pen(colour_of(mark.verdict), 0.9)), arc[-2], arc[-1])


def _two_way_arrow(left: float, right: float, y: float, pen: Pen) -> list[Shape]:
    middle = (left + right) / 2
    return _arrow([middle, y, left, y], pen) + _arrow([middle, y, right, y], pen)


def _arrow(points: list[float], pen: Pen, head: float = 4) -> list[Shape]:
    """A line with an arrowhead at its end."""
    *_, from_x, from_y, x, y = points
    length = math.hypot(x - from_x, y - from_y)
    along_x, along_y = head * (x - from_x) / length, head * (y - from_y) / length
    base_x, base_y, across_x, across_y = x - along_x, y - along_y, 0.33 * along_y, -0.33 * along_x
    corners = [x, y, base_x + across_x, base_y + across_y, base_x - across_x, base_y - across_y]
    return [Line([*points[:-2], base_x, base_y], pen), Line(corners, Pen(None, fill=pen.colour), is_closed=True)]
