"""The whole drawing: the screw, a symbol for each test, and its name beside it or, where room is short, in a key."""

from collections.abc import Sequence
from typing import NamedTuple

from reports import palette
from reports.charts.drawing import NARROW, Drawing, Label, Line, Pen, Shape, Target, text_width
from reports.charts.screw import symbols
from reports.charts.screw.marks import Mark
from reports.charts.screw.outline import View, outline
from reports.charts.screw.symbols import Symbol, colour_of, sign
from reports.language import spoken
from reports.wording import verdict_text
from standards.phrases import Phrase, joined
from standards.verdicts import WORST_FIRST, Verdict

_GAP, _LEADER = 5, 5
# A finger needs this many points, and a row of the key has them.
_FINGER = 36
# These ids are words, which their names say better. The symbols stand in for them beside the screw.
_SHORT = {"torque": "Tp", "axial_play": "↔"}


class _Callout(NamedTuple):
    symbol: Symbol
    heading: str
    lines: Sequence[str]
    width: float


def screw_drawing(marks: Sequence[Mark], under_jis: bool, width: float) -> Drawing:
    view, size = View(width), 7.0 if NARROW < width < 560 else 8.0
    # Where two forms of a test share a gauge, the worse lies on top.
    placed = [symbols.symbol(mark, view, under_jis) for mark in sorted(marks, key=_badness)]
    shapes = [*outline(view, under_jis), *symbols.dimensions(view, with_300=any("300" in mark.id for mark in marks))]
    shapes += (shape for symbol in placed for shape in symbol.shapes)
    placed.sort(key=lambda symbol: (symbol.x, symbol.mark.id))
    rows = [symbol for symbol in placed if symbol.y > 0], [symbol for symbol in placed if symbol.y < 0]

    legend, legend_width, legend_depth = _legend(marks, view, size)
    starts = 0.0, legend_width
    callouts = [_named(row, width - start, size) for row, start in zip(rows, starts, strict=True)]
    is_crowded = any(_width(row) > width - start for row, start in zip(callouts, starts, strict=True))
    has_key = width <= NARROW or is_crowded
    if has_key:
        while any(_width([_tag(symbol, size) for symbol in row]) > width for row in rows) and size > 1:
            size -= 0.5
        callouts, starts = [[_tag(symbol, size) for symbol in row] for row in rows], (0, 0)

    top = symbols.DIALS * view.unit + symbols.DIAL_RADIUS + _LEADER
    above, upper_targets, height = _row(callouts[0], starts[0], width, top, size)
    below, lower_targets, bottom = _row(callouts[1], starts[1], width, symbols.TRAVEL * view.unit - _LEADER - 2, size)
    targets = upper_targets + lower_targets
    if has_key:
        legend, key_targets, bottom = _key([symbol.mark for row in rows for symbol in row], width, bottom - 6)
        targets = key_targets + targets
    else:
        bottom = min(bottom, legend_depth)
    return Drawing(width, height + 1, 1 - bottom, (), [*shapes, *above, *below, *legend], targets=targets)


def _width(callouts: Sequence[_Callout]) -> float:
    return sum(callout.width for callout in callouts)


def _badness(mark: Mark) -> int:
    return -WORST_FIRST.index(mark.verdict) if mark.verdict else 0


def _named(row: Sequence[Symbol], room: float, size: float) -> list[_Callout]:
    callouts = []
    for symbol in row:
        name, most = spoken(symbol.mark.name), min(room / len(row) + _GAP, 11 * size)
        heading, lines = (name, []) if symbol.mark.id in _SHORT else (symbol.mark.id, _wrapped(name, most, size))
        widths = [_heading_width(symbol.mark, heading, size), *(text_width(line, size) for line in lines)]
        callouts.append(_Callout(symbol, heading, lines, max(*widths, _FINGER) + _GAP))
    return callouts


def _tag(symbol: Symbol, size: float) -> _Callout:
    heading = _SHORT.get(symbol.mark.id, symbol.mark.id)
    return _Callout(symbol, heading, (), _heading_width(symbol.mark, heading, size) + size / 2)


def _heading_width(mark: Mark, heading: str, size: float) -> float:
    return text_width(heading, size, is_bold=True) + (size + 2.5 if mark.verdict else 0)


def _wrapped(text: str, most: float, size: float) -> list[str]:
    """The text in lines. A new one starts after a comma, and where the next word would not fit."""
    lines: list[str] = []
    for word in text.split():
        if lines and not lines[-1].endswith(",") and text_width(f"{lines[-1]} {word}", size) <= most:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines


def _spread(callouts: Sequence[_Callout], start: float, end: float) -> list[float]:
    """The left edge of each callout: as near its symbol as its neighbours and the drawing's edges allow."""
    pushed_right, pushed_left, lefts = [], [], []
    edge = start
    for callout in callouts:
        pushed_right.append(max(callout.symbol.x - callout.width / 2, edge))
        edge = pushed_right[-1] + callout.width
    edge = end
    for callout in reversed(callouts):
        edge = min(callout.symbol.x - callout.width / 2, edge - callout.width)
        pushed_left.append(edge)
    edge, needed = start, _width(callouts)
    for callout, right, left in zip(callouts, pushed_right, reversed(pushed_left), strict=True):
        lefts.append(min(max((right + left) / 2, edge), end - needed))
        edge, needed = lefts[-1] + callout.width, needed - callout.width
    return lefts


def _row(
    callouts: Sequence[_Callout], start: float, end: float, near: float, size: float
) -> tuple[list[Shape], list[Target], float]:
    """Callouts side by side from the height `near` outwards: their shapes, their targets, and the height reached."""
    is_above, leading = near > 0, 1.12 * size
    shapes: list[Shape] = []
    targets = []
    tall = (1 + max((len(callout.lines) for callout in callouts), default=0)) * leading + 1
    far = near + tall if is_above else near - tall
    for callout, left in zip(callouts, _spread(callouts, start, end), strict=True):
        symbol, middle = callout.symbol, left + callout.width / 2
        mark, y = symbol.mark, (near + len(callout.lines) * leading + 2.5 if is_above else near - size)
        bend = symbol.y if is_above else near + _LEADER
        reach = callout.width / 2 - 2 * _GAP if callout.lines else 0
        leader = [symbol.x, symbol.y, symbol.x, bend, min(max(symbol.x, middle - reach), middle + reach), near]
        shapes.append(Line(leader, Pen(colour_of(mark.verdict), 0.4)))
        shapes += _heading(mark, callout.heading, middle - _heading_width(mark, callout.heading, size) / 2, y, size)
        ink = palette.QUIET if mark.verdict == Verdict.NOT_MEASURED else palette.INK
        for number, line in enumerate(callout.lines, 1):
            shapes.append(Label(middle, y - number * leading, line, "middle", size=size, colour=ink))
        inner = min(near - 3 * _LEADER, far - _FINGER) if is_above else max(near + _LEADER, far + _FINGER)
        targets.append(_target(mark, left, min(inner, far), left + callout.width, max(inner, far)))
    return shapes, targets, far


def _heading(mark: Mark, text: str, x: float, y: float, size: float) -> list[Shape]:
    colour = colour_of(mark.verdict)
    if mark.verdict is None:
        return [Label(x, y, text, size=size, is_bold=True, colour=colour)]
    label = Label(x + size + 2.5, y, text, size=size, is_bold=True, colour=colour)
    return [*sign(mark.verdict, x + size / 2, y + 0.33 * size, 0.53 * size), label]


def _target(mark: Mark, left: float, bottom: float, right: float, top: float) -> Target:
    words = mark.name, "" if mark.id in _SHORT else mark.id, verdict_text(mark.verdict) if mark.verdict else ""
    return Target(mark.id, spoken(joined(", ", words)), left, bottom, right, top)


def _legend(marks: Sequence[Mark], view: View, size: float) -> tuple[list[Shape], float, float]:
    """What lu and the signs in use mean, under the journal: the shapes, their width, and the height reached."""
    y, small = -(6 * view.unit + 27), size - 0.5
    labels = [Label(1, y, spoken(Phrase("lu: useful travel")), size=small, colour=palette.QUIET)]
    signs: list[Shape] = []
    for verdict in (verdict for verdict in WORST_FIRST if any(mark.verdict == verdict for mark in marks)):
        y -= size + 1
        signs += sign(verdict, 4, y + 0.3 * small, 0.45 * small)
        labels.append(Label(size + 3, y, spoken(verdict_text(verdict)), size=small, colour=palette.QUIET))
    return [*signs, *labels], max(label.x + text_width(label.text, small) for label in labels) + _GAP, y - 2


def _key(marks: Sequence[Mark], width: float, top: float) -> tuple[list[Shape], list[Target], float]:
    """Each test with its name and its verdict in words, in columns: the shapes, the targets, and the height reached."""
    columns = max(int(width // 120), 1)
    cell, size, tall = width / columns, 9 if width <= NARROW else 7, _FINGER if width <= NARROW else 28
    shapes: list[Shape] = []
    targets, bottom = [], top
    for index, mark in enumerate(marks):
        left, upper = index % columns * cell, top - index // columns * tall
        bottom, y, indent = upper - tall, upper - size - 3, left + 1 + (size + 2.5 if mark.verdict else 0)
        right = left + cell - 2 * _GAP
        heading, name = _SHORT.get(mark.id, mark.id), spoken(mark.name)
        shapes.append(Line([left, upper, right, upper], Pen(palette.RULE, 0.4)))
        shapes += _heading(mark, heading, left + 1, y, size)
        if mark.verdict:
            verdict = spoken(verdict_text(mark.verdict))
            shapes.append(Label(right, y, verdict, "end", size=size - 1, colour=colour_of(mark.verdict)))
        room = right - indent
        lines = [name] if text_width(name, size) <= room else _wrapped(name, room, size)
        shapes += (Label(indent, y - row * (size + 1), line, size=size) for row, line in enumerate(lines, 1))
        targets.append(_target(mark, left, bottom, left + cell, upper))
    return shapes, targets, bottom
