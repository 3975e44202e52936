"""The drawing of a ball screw as a figure, with each test coloured by its verdict."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING

from reports.documents.blocks import Figure
from reports.records.inspection import FieldValue, Result
from standards.phrases import Phrase

if TYPE_CHECKING:
    from reports.charts.drawing import Drawing


def screw_figure(results: Sequence[Result], spec: Mapping[str, FieldValue]) -> Figure | None:
    """The figure for the results of a record, or of the limits alone. None for another kind of part."""
    if spec.get("kind", "ball-screw") != "ball-screw":
        return None
    caption = Phrase("Not to scale. A marks the supports under the thread, C a bearing seat, and lu the useful travel.")
    return Figure(Phrase("Where each test is made"), partial(_draw, results, spec), caption, "screw")


def _draw(results: Sequence[Result], spec: Mapping[str, FieldValue], width: float) -> "Drawing":
    # The terminal shows no drawing, and never waits for these.
    from reports.charts.screw.callouts import screw_drawing
    from reports.charts.screw.marks import is_under_jis, result_marks

    return screw_drawing(result_marks(results, spec), is_under_jis(spec), width)
