"""Trapezoidal screw threads of tolerance 7e, in mm. The pitch is the lead divided by the number of starts."""

import math

from standards.fits import of_size
from standards.limits import Limit, unpublished
from standards.phrases import Phrase
from standards.tables import Row, table


def pitch_diameter(diameter: float, pitch: float) -> float:
    return diameter - pitch / 2


def minor_diameter(diameter: float, pitch: float) -> float | None:
    """The nominal one; None for a thread that the table lacks."""
    row = _row(diameter, pitch)
    return None if row is None else diameter - pitch - 2 * float(row["crest_clearance"])


def thread_limit(name: str, diameter: float, pitch: float) -> Limit:
    row, minor = _row(diameter, pitch), minor_diameter(diameter, pitch)
    if row is None or minor is None:
        return unpublished(Phrase("a thread of diameter {:g} and pitch {:g} mm", diameter, pitch), name)
    checked = Phrase("GAES catalogue") if 3 <= pitch <= 9 else Phrase("public calculators")
    source = Phrase("ISO 2903, 7e, {}, pitch {:g} mm ({})", table("trapezoidal-7e").row_text(row), pitch, checked)
    es, width = float(row["es"]), float(row["pitch_diameter"])
    if name == "major_diameter":
        return of_size(diameter, -float(row["major"]), 0, source)
    if name == "pitch_diameter":
        return of_size(pitch_diameter(diameter, pitch), -es - width, -es, source)
    return of_size(minor, -math.floor(1.25 * width + es + 0.5), 0, source)


def _row(diameter: float, pitch: float) -> Row | None:
    return table("trapezoidal-7e").row_for(diameter, pitch=f"{pitch:g}")
