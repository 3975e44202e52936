"""Several tables of one kind: pieces of one measurement, or rivals."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np

from measurements.errors import InputError
from measurements.evaluation.traces import Trace
from measurements.findings import Series


def joined(tables: Sequence[Series]) -> list[Series]:
    """A trace that goes on under a repeated heading is one. Any others must name different directions or runs."""
    series: list[Series] = []
    for piece in tables:
        index = next((index for index, whole in enumerate(series) if _continues(whole, piece)), None)
        if index is None:
            series.append(piece)
            continue
        traces = {_label(trace): trace for trace in series[index].traces}
        for trace in piece.traces:
            start = traces.get(_label(trace))
            whole = replace(trace, x=np.append(start.x, trace.x), y=np.append(start.y, trace.y)) if start else trace
            traces[_label(trace)] = whole
        series[index] = replace(series[index], traces=tuple(traces.values()))
    for first, second in combinations(series, 2):
        _check_distinct(first, second)
    return series


def _continues(whole: Series, piece: Series) -> bool:
    """On the same sheet, the piece takes about the next step in the same direction."""
    if (whole.kind, whole.axis, whole.quantity, whole.sheet) != (piece.kind, piece.axis, piece.quantity, piece.sheet):
        return False
    last, first = whole.traces[-1], piece.traces[0]
    # Against time, one label may head several passes, which must stay apart.
    if len(last.x) < 2 or any(len(set(map(_label, one.traces))) < len(one.traces) for one in (whole, piece)):
        return False
    if _label(last) not in map(_label, piece.traces):
        return False
    return bool(0 < (first.x[0] - last.x[-1]) * np.sign(step := last.x[-1] - last.x[-2]) <= 3 * abs(step))


def _label(trace: Trace) -> tuple[str | None, str | None]:
    return trace.direction, trace.run


def _check_distinct(first: Series, second: Series) -> None:
    if first.kind != second.kind:
        return
    labels = [set(map(_label, series.traces)) for series in (first, second)]
    same_form = (first.axis, first.quantity) == (second.axis, second.quantity)
    if not same_form or labels[0] & labels[1] or (None, None) in labels[0] | labels[1]:
        raise InputError(
            f"{second.place}: a second {second.kind} table, and it could be the one as well as that at {first.place}. "
            "If they belong together, give each its direction or run: in a column, in a heading, or by its file or "
            "sheet, as in --columns Back=position:mm,deviation-reverse:um. If not, leave one out."
        )
