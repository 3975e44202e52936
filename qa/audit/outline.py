"""The keys of a record that an audit reads. Decoding every point of every trace would take most of its time."""

from typing import Literal

import msgspec
import numpy as np
from msgspec import Raw, Struct
from msgspec.structs import replace

from measurements.evaluation.likeness import MOST_POINTS
from reports.records.inspection import FieldValue, Reading
from standards.verdicts import WORST_FIRST, Verdict

# A torque trace has little shape to take out, and half as many points tell.
_POINTS = {"travel": MOST_POINTS, "torque": MOST_POINTS // 2}
_NUMBERS = msgspec.json.Decoder(list[float])
_READINGS = msgspec.json.Decoder(list[Reading])


class _Curve(Struct):
    y: Raw


class _Traced(Struct):
    curve: _Curve


class _Torque(Struct):
    passes: list[_Traced]


class _Travel(Struct):
    directions: list[_Traced]


class _Issuer(Struct):
    name: str


class _Certificate(Struct):
    issuer: _Issuer
    replaces: int | None = None


class _Result(Struct):
    id: str
    value: float | None
    unit: str
    lower: float | None
    upper: float | None
    verdict: Verdict
    source: str
    used: float | None = None
    uncertainty: float | None = None
    # None in a record of an earlier release.
    measured_by: str | None = None
    # Decoded only where the record has the figures of several parties.
    readings: Raw = Raw(b"[]")

    def by_party(self) -> list["_Result"]:
        """The result as each party's worst reading gives it."""
        worst: dict[str, Reading] = {}
        for reading in sorted(_READINGS.decode(self.readings), key=_badness):
            if reading.value is not None and (reading.lower, reading.upper) != (None, None):
                worst[reading.measured_by] = reading
        figures = ("value", "lower", "upper", "verdict", "used", "uncertainty", "measured_by")
        found = [replace(self, **{name: getattr(reading, name) for name in figures}) for reading in worst.values()]
        # The result itself may be worse than its reading, as where only hidden cells pass it.
        return [self, *(result for result in found if result.measured_by != self.measured_by)]


def _badness(reading: Reading) -> tuple[int, float]:
    return -WORST_FIRST.index(reading.verdict), reading.used or 0.0


class _Input(Struct):
    measured_by: str = ""


class Outline(Struct):
    format: Literal[1]
    verdict: Verdict
    best_class: str | None
    spec: dict[str, FieldValue]
    results: list[_Result]
    inputs: tuple[_Input, ...] = ()
    number: int | None = None
    certificate: _Certificate | None = None
    travel: _Travel | None = None
    torque: _Torque | None = None

    def traces(self) -> dict[str, list[float]]:
        """The start of the first travel direction, and of the first torque pass."""
        found = {
            "travel": self.travel.directions if self.travel else [],
            "torque": self.torque.passes if self.torque else [],
        }
        return {sort: _start(traced[0].curve.y, _POINTS[sort]) for sort, traced in found.items() if traced}


def _start(numbers: Raw, count: int) -> list[float]:
    text = bytes(numbers)
    commas = np.flatnonzero(np.frombuffer(text, np.uint8) == ord(","))
    return _NUMBERS.decode(text[: commas[count - 1]] + b"]" if len(commas) >= count else text)
