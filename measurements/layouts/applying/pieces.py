"""Several tables of one kind: pieces of one measurement, runs of it, or rivals."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from measurements.evaluation.traces import Trace
from measurements.findings import Series
from measurements.questions import Question
from standards.phrases import Phrase


def joined(tables: Sequence[Series]) -> list[Series]:
    """The series, with a trace joined where it goes on under a repeated heading."""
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
    return series


def _continues(whole: Series, piece: Series) -> bool:
    """Whether the piece takes about the next step in the same direction, on the same sheet or in the same PDF."""
    first, second = whole.spot.sheet, piece.spot.sheet
    is_near = first is second or (first.page and first.file == second.file)
    if not is_near or (whole.kind, whole.axis, whole.quantity) != (piece.kind, piece.axis, piece.quantity):
        return False
    last, following = whole.traces[-1], piece.traces[0]
    # Against time, one label may head several passes, which must stay apart.
    if len(last.x) < 2 or any(
        len(set(map(_label, findings.traces))) < len(findings.traces) for findings in (whole, piece)
    ):
        return False
    if _label(last) not in map(_label, piece.traces) or whole.in_steps:
        return False
    step = last.x[-1] - last.x[-2]
    return bool(0 < (following.x[0] - last.x[-1]) * np.sign(step) <= 3 * abs(step))


def _label(trace: Trace) -> tuple[str | None, str | None]:
    return trace.direction, trace.run


def without_rivals(
    series: Sequence[Series], are_separate: Callable[[Series, Series], bool]
) -> tuple[list[Series], list[Question]]:
    """The series to judge, and a question on each rival. One of the same form is a further run, which can fail."""
    kept: list[Series] = []
    questions = []
    for current in series:
        earlier = [other for other in kept if other.kind == current.kind and not are_separate(other, current)]
        is_alike = all((other.axis, other.quantity) == (current.axis, current.quantity) for other in earlier)
        shared = {_label(trace) for other in earlier for trace in other.traces} & set(map(_label, current.traces))
        is_seen = not current.spot.sheet.hidden.whole and not all(other.spot.sheet.hidden.whole for other in earlier)
        if earlier and (not is_alike or (shared and is_seen)):
            words = "This is a second {} table, beside that at {}. Is it of the same part, and as it was delivered?"
            questions.append(Question(current.spot, Phrase(words, Phrase(current.kind), earlier[0].place)))
        kept += [current] if is_alike else []
    return kept, questions
