"""Single readings of a kind's own characteristics, such as run-out, and figures that a supplier reports."""

from collections.abc import Iterator
from dataclasses import replace

from measurements.evaluation.travel import thermal_slope
from measurements.findings import Reading
from measurements.vocabulary.figures import unit_in
from measurements.vocabulary.units import dimension_of
from measurements.vocabulary.values import Value
from qa.judging.evidence.decisions import would_be_worse
from qa.judging.evidence.observation import Observation
from qa.judging.evidence.reported import under_its_terms
from qa.judging.evidence.torque import departure
from qa.kinds.kind import Characteristic, Kind
from qa.specification.spec import Spec
from reports.digits import quantity, short
from standards.limits import Limit, at_most
from standards.phrases import Phrase
from standards.travel import TRAVEL_IDS

# The file gives a reading's length, and so could choose its own limit.
_MOST_WIDENING = 3

# No part is out by so much. A figure in µm that is taken for mm would be.
_ABSURD_UM = 2000


def standard_observation(reading: Reading, spec: Spec, kind: Kind, *, corroborated: bool = False) -> Observation:
    """A reading of one of the kind's own characteristics. `corroborated`: something else shows its unit to be right."""
    return as_bound(_as_written(reading, spec, kind, corroborated=corroborated), reading)


def as_bound(observation: Observation, reading: Reading) -> Observation:
    """The observation, in doubt if a bound cannot show a pass: `<5` against a lower limit, `>50` against an upper."""
    is_open = (
        (observation.limit.upper is not None)
        if reading.bound == "at_least"
        else bool(reading.bound and observation.limit.lower)
    )
    # A deviation is written as a size, to either side.
    if not is_open or (reading.bound == "at_most" and reading.name == "e"):
        return observation
    doubt = Phrase("There is only a bound for it: give the value that was measured.")
    return replace(observation, doubts=(*observation.doubts, doubt))


def _as_written(reading: Reading, spec: Spec, kind: Kind, *, corroborated: bool) -> Observation:
    name, length = reading.name, _length(reading)
    limit = kind.limit(spec, name, length)
    if name == "torque":
        return _torque_observation(reading, spec, limit)
    characteristic = kind.characteristics[name]
    scale = (reading.value.quantity()[1] or "").upper()
    if scale.startswith(tuple(characteristic.other_scales)):
        doubt = Phrase("It is given in {}, which no factor converts: give it in {}.", scale, characteristic.unit)
        return Observation(name, None, limit, "reading", doubts=(doubt,))
    value = in_unit(reading.value, characteristic.unit)
    if name == "e300":
        value = abs(value)  # a change to either side
    if value < 0 and not characteristic.signed:
        raise reading.value.error(
            Phrase("{} cannot be negative", name),
            Phrase("Give the whole size, or the whole swing from the lowest reading to the highest"),
        )
    if not limit.applies:
        limit = kind.unexcused(spec, name, value) or limit
    doubts = tuple(_widened(limit, kind.limit(spec, name), name, length)) if length else ()
    is_absurd = characteristic.unit == "µm" and abs(value) >= _ABSURD_UM
    if is_absurd and reading.has_far_unit and not unit_in(reading.value.text()):
        raise reading.value.error(
            Phrase(
                "no unit is given here, and the {} that the sheet names would make it {:g} µm",
                reading.value.unit,
                value,
            ),
            Phrase("Give the unit of its column under [words]").plainly("Say which unit its column has"),
        )
    least, most = characteristic.believable
    # A travel figure of zero is an unused cell rather than a perfect screw.
    if not (least <= abs(value) <= most or corroborated or (value == 0 and name not in TRAVEL_IDS)):
        unit, size = characteristic.unit, Phrase("small" if abs(value) < least else "large")
        doubts += (Phrase("{:g} {} is so {} that it is probably in another unit: check it.", value, unit, size),)
    if name in TRAVEL_IDS:
        doubts += tuple(_warm(characteristic, value, limit, spec))
        return under_its_terms(Observation(name, value, limit, "reported", Phrase("reported"), doubts), length, spec)
    return Observation(name, value, limit, "reading", Phrase("over {} mm", short(length)) if length else "", doubts)


def _torque_observation(reading: Reading, spec: Spec, limit: Limit) -> Observation:
    # Our Q-DAS export gives the torque as it is judged, in % of Tp0. On a supplier's sheet, % may be of anything.
    if reading.is_listed and reading.written == "torque" and reading.value.unit == "%":
        return Observation("torque", reading.value.number("%"), limit, "reported", Phrase("reported"))
    torque = reported_torque(reading, spec)
    lacks_base = limit.bounded and not spec.number("preload_torque")
    doubts = (Phrase("Give preload_torque, of which the limit is a share."),) if lacks_base else ()
    where = Phrase("reported, {}", quantity(torque, "Nm"))
    return Observation("torque", departure(torque, spec), limit, "reported", where, doubts)


def is_believable(reading: Reading, kind: Kind) -> bool:
    characteristic = kind.characteristics[reading.name]
    return abs(reading.value.number(characteristic.unit)) >= characteristic.believable[0]


def _widened(limit: Limit, plain: Limit, name: str, length: float) -> Iterator[str]:
    if limit.upper and plain.upper and not at_most(limit.upper, _MOST_WIDENING * plain.upper):
        yield Phrase(
            "Its length of {} mm widens the limit more than threefold, from {} µm: "
            "check the length, or agree on limits.{}.",
            short(length),
            short(plain.upper),
            name,
        )


def _warm(characteristic: Characteristic, value: float, limit: Limit, spec: Spec) -> Iterator[str]:
    """A doubt if a reported figure could fail at 20 °C. It is never corrected here, since it may be so already."""
    name = characteristic.id
    celsius, length = spec.number("temperature"), {"e": spec.number("useful_travel"), "e300": 300}.get(name)
    if celsius is not None and length and limit.bounded and spec.answer("correct_temperature") is not False:
        added = thermal_slope(celsius, spec.number("expansion") or 0.0) * length
        if would_be_worse(spec, characteristic, limit, value, value - added if name == "e" else value + abs(added)):
            yield Phrase(
                "If this figure was taken at {:g} °C, it could fail at 20 °C: "
                "give the trace, or set correct_temperature to false if the figure is corrected already.",
                celsius,
            ).plainly(
                "If this figure was taken at {:g} °C, it could fail at 20 °C: give the trace, or say that the"
                " figure is corrected already, if it is.",
                celsius,
            )


def reported_torque(reading: Reading, spec: Spec) -> float:
    value, arm = reading.value, _length(reading) or spec.number("lever_arm")
    if dimension_of(value.quantity()[1]) != "force":
        return abs(value.number("Nm")) - (spec.number("seal_torque") or 0.0)
    if arm is None:
        raise value.error(
            Phrase("the torque is given as a force"),
            Phrase("Give its lever arm, as in --set lever_arm=100").plainly("Enter its lever arm"),
        )
    return abs(value.number("N")) * arm / 1000 - (spec.number("seal_torque") or 0.0)


def _length(reading: Reading) -> float | None:
    length = reading.length.number("mm", assumed="mm") if reading.length else None
    if reading.length and length is not None and length <= 0:
        raise reading.length.error(Phrase("a length must be above zero"), Phrase("Correct it, or empty the cell"))
    return length


def in_unit(value: Value, unit: str) -> float:
    number, written_unit = value.quantity()
    return float(f"{value.number(unit) if unit or written_unit else number:.13g}")
