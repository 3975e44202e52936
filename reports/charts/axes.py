"""A plot area with round ticks, on which the charts are drawn in their own units."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from reports import palette
from reports.charts.drawing import FONT_SIZE, NARROW, Dot, Drawing, Label, Line, Pen, Shape, box, text_width
from reports.digits import short
from reports.language import spoken
from standards.phrases import Phrase

Point = tuple[float, float]

_LEFT, _RIGHT, _TOP, _BOTTOM = 46, 40, 6, 28
_LEGEND_ROW, _SAMPLE = 12, 20
# On a phone the letters are larger, and the upright title lies above the plot, which needs the width.
_NARROW_FONT_SIZE, _NARROW_RIGHT, _NARROW_TOP = 9, 12, 20


TRACE_PENS = {
    "forward": Pen(palette.BLUE, 0.9, measured=True),
    "reverse": Pen(palette.ORANGE, 0.7, (2.6, 1), measured=True),
}
NOT_JUDGED = Pen(palette.FADED, 0.8, (1, 1))
SPECIFIED = Pen(palette.INK, 0.7, (7, 2, 1, 2))
TOLERANCE = Pen(palette.VIOLET, 0.9, (4, 2.5))
BAND = Pen(None, fill=palette.PALE_BLUE)
_GRID = Pen(palette.GRID, 0.4)
GUARD = Pen(palette.AMBER, 1.1, (1, 1.2))


@dataclass(frozen=True)
class Scale:
    low: float
    high: float
    step: float
    last_tick: float = math.inf

    @property
    def ticks(self) -> list[float]:
        first, last = (
            math.ceil(self.low / self.step - 1e-9),
            math.floor(min(self.high, self.last_tick) / self.step + 1e-9),
        )
        return [count * self.step for count in range(first, last + 1)]

    def label(self, tick: float) -> str:
        return short(tick, max(-math.floor(math.log10(self.step)), 0))


def round_scale(values: Iterable[float], ticks: int, *, snap: bool = False) -> Scale:
    """Ticks at 1, 2 or 5 times a power of ten, with room around the values. `snap` moves the ends out to ticks."""
    numbers = list(values)
    low, high = min(numbers), max(numbers)
    if high - low <= 1e-9 * max(abs(high), 1):
        low, high = low - max(abs(low) / 10, 1), high + max(abs(high) / 10, 1)
    spare = (high - low) * 0.02
    low, high = low - (0 if snap and not low else spare), high + spare
    power = 10.0 ** math.floor(math.log10((high - low) / ticks))
    step = next(factor * power for factor in (1, 2, 5, 10, 20) if (high - low) / (factor * power) <= ticks)
    return Scale(math.floor(low / step) * step, math.ceil(high / step) * step, step) if snap else Scale(low, high, step)


class Chart:
    """Collects shapes, and their entries in the legend."""

    def __init__(self, width: float, height: float, x: Scale, y: Scale, *, has_tags: bool = False) -> None:
        self.x, self.y = x, y
        self._width, self._height, self._is_narrow = width, height, width <= NARROW
        self._size = _NARROW_FONT_SIZE if self._is_narrow else FONT_SIZE
        widest = max(text_width(y.label(tick), self._size) for tick in y.ticks)
        self._left, self._right, self._top = max(_LEFT, 18 + widest), width - _RIGHT, height - _TOP
        if self._is_narrow:
            self._left, self._right = max(widest + 6, _NARROW_RIGHT), width - (_RIGHT if has_tags else _NARROW_RIGHT)
            self._height += _NARROW_TOP - _TOP
            self.x = self._thinned(x)
        self._areas: list[Shape] = []
        self._lines: list[Shape] = []
        self._labels: list[Shape] = []
        self._legend: dict[str, Pen] = {}

    def line(self, points: Iterable[Point], pen: Pen, name: str = "") -> None:
        flat = self._flat(points)
        if len(flat) >= 4:
            self._lines.append(Line(flat, pen._replace(fill=None)))
            self._legend.setdefault(spoken(Phrase(name)), pen)

    def level(self, y: float, pen: Pen, name: str = "") -> None:
        self.line([(self.x.low, y), (self.x.high, y)], pen, name)

    def area(self, points: Iterable[Point], pen: Pen, name: str = "") -> None:
        self._areas.append(Line(self._flat(points), Pen(None, fill=pen.fill), is_closed=True))
        self._legend.setdefault(spoken(Phrase(name)), pen)

    def dots(self, points: Iterable[Point], pen: Pen, radius: float = 1.3) -> None:
        self._lines += (Dot(*self._at(point), radius, pen._replace(dash=None)) for point in points)

    def tags(self, tags: Iterable[tuple[float, str]]) -> None:
        """Short texts at the right edge, each at its height, and moved apart where they would overlap."""
        floor = 0.0
        for y, text in sorted(tags):
            floor = max(self._at((self.x.high, y))[1] - 2.5, floor + self._size)
            self._labels.append(Label(self._right + 4, floor, spoken(text), size=self._size))

    def drawing(self, x_title: str, y_title: str) -> Drawing:
        left, right, top, size = self._left, self._right, self._top, self._size
        titles = spoken(Phrase(x_title)), spoken(Phrase(y_title))
        grid, labels = [], self._labels
        for tick in self.x.ticks:
            x = self._at((tick, self.y.low))[0]
            grid.append(Line([x, _BOTTOM, x, top], _GRID))
            text = spoken(self.x.label(tick))
            labels.append(
                Label(min(x, self._width - text_width(text, size) / 2), _BOTTOM - 11, text, "middle", size=size)
            )
        for tick in self.y.ticks:
            y = self._at((self.x.low, tick))[1]
            grid.append(Line([left, y, right, y], _GRID))
            labels.append(Label(left - 4, y - 2.5, spoken(self.y.label(tick)), "end", size=size))
        labels.append(Label((left + right) / 2, _BOTTOM - 23, titles[0], "middle", size=size))
        if self._is_narrow:
            labels.append(Label(1, top + 9, titles[1], size=size))
        else:
            labels.append(Label(9, (_BOTTOM + top) / 2, titles[1], "middle", is_upright=True))
        legend, depth = self._legend_shapes()
        plotted = [*self._areas, *grid, *self._lines]
        around = [box(left, _BOTTOM, right, top, Pen(palette.QUIET, 0.5)), *labels, *legend]
        scales = (self.x.low, self.x.high, self.y.low, self.y.high)
        return Drawing(self._width, self._height, depth, plotted, around, (left, right, _BOTTOM, top), scales, titles)

    def _thinned(self, scale: Scale) -> Scale:
        """The scale with fewer ticks, where their labels would touch."""
        widest = max((text_width(scale.label(tick), self._size) for tick in scale.ticks), default=0)
        room = (self._right - self._left) * scale.step / (scale.high - scale.low)
        # Steps of 2 go on to 5, and the others to twice their size, so that the ticks stay round.
        factors = (1, 2.5, 5, 10) if f"{scale.step:e}".startswith("2.0") else (1, 2, 4, 10)
        return replace(scale, step=scale.step * next((factor for factor in factors if factor * room >= widest + 9), 10))

    def _at(self, point: Point) -> Point:
        x, y = self._flat([point])
        return x, y

    def _flat(self, points: Iterable[Point]) -> list[float]:
        """Each point's place on the drawing, as x, y, x, y."""
        x_low, y_low, left = self.x.low, self.y.low, self._left
        across = (self._right - left) / (self.x.high - x_low) * 100
        up = (self._top - _BOTTOM) / (self.y.high - y_low) * 100
        flat = [
            coordinate
            for x, y in points
            for coordinate in (100 * left + (x - x_low) * across, 100 * _BOTTOM + (y - y_low) * up)
        ]
        # A point far off the chart is clipped anyway, and must stay within what a PDF can hold.
        return [
            round(coordinate) / 100 if -3e6 < coordinate < 3e6 else math.copysign(30_000, coordinate)
            for coordinate in flat
        ]

    def _legend_shapes(self) -> tuple[list[Shape], float]:
        group: list[Shape] = []
        start = 1 if self._is_narrow else self._left
        x, y = start, -_LEGEND_ROW
        for name, pen in (entry for entry in self._legend.items() if entry[0]):
            width = _SAMPLE + 16 + text_width(name, self._size)
            if x + width > self._width + 12:
                x, y = start, y - _LEGEND_ROW
            if pen.fill:
                group.append(box(x, y - 1, x + _SAMPLE, y + 6, Pen(palette.RULE, 0.3, fill=pen.fill)))
            else:
                group.append(Line([x, y + 2.5, x + _SAMPLE, y + 2.5], pen._replace(measured=False)))
            group.append(Label(x + _SAMPLE + 4, y, name, size=self._size))
            x += width
        return group, 3 - y


def split_at(points: Sequence[Point], start: float, end: float) -> tuple[list[Point], list[Point], list[Point]]:
    """The points before, from start to end, and after. The outer two join on to the middle."""
    inside = [point for point in points if start - 1e-6 <= point[0] <= end + 1e-6]
    if not inside:
        return list(points), [], []
    before = [point for point in points if point[0] < inside[0][0]]
    after = [point for point in points if point[0] > inside[-1][0]]
    return [*before, inside[0]], inside, [inside[-1], *after]
