"""The drawing of a ball screw as a figure, with each test coloured by its verdict."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING

from reports.charts.screw.marks import Mark, is_under_jis, result_marks
from reports.documents.blocks import Figure
from reports.records.inspection import FieldValue, Result
from standards.phrases import Phrase

if TYPE_CHECKING:
    from reports.charts.drawing import Drawing


def screw_figure(results: Sequence[Result], spec: Mapping[str, FieldValue]) -> Figure | None:
    """The figure for the results of a record, or of the limits alone. None for another kind of part."""
    if spec.get("kind", "ball-screw") != "ball-screw":
        return None
    draw = partial(_draw, result_marks(results, spec), is_under_jis(spec))
    caption = Phrase("Not to scale. A marks the supports under the thread, C a bearing seat, and lu the useful travel.")
    return Figure(Phrase("Where each test is made"), draw, caption, "screw")


def _draw(marks: Sequence[Mark], under_jis: bool, width: float) -> "Drawing":
    from reports.charts.screw.callouts import screw_drawing  # the terminal never waits for reportlab

    return screw_drawing(marks, under_jis, width)
