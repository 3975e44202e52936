"""Single readings: run-out, figures that a supplier reports, and characteristics of the drawing."""

from collections.abc import Iterator, Mapping, Sequence

from measurements.errors import InputError, listed, quoted
from measurements.findings import Reading
from measurements.units import find_unit
from measurements.values import Value
from qa.evidence.observation import Evidence, Observation
from qa.evidence.torque import departure
from qa.kinds.kind import Characteristic, Kind, agreed_limit
from qa.spec import Spec
from reports.digits import quantity, short
from standards.limits import Limit, at_most
from standards.travel import TRAVEL_IDS

# A reading above zero but under this, in µm, is probably in mm.
_SMALLEST_UM = 0.5


def standard_observation(reading: Reading, spec: Spec, kind: Kind, *, traced: bool = False) -> Observation:
    """A reading of one of the kind's own characteristics. `traced`: a trace shows that characteristic too."""
    name, length = reading.name, _length(reading)
    limit = kind.limit(spec, name, length)
    if name == "torque":
        torque = reported_torque(reading, spec)
        doubts = ("Give preload_torque, of which the limit is a share.",) * (
            limit.bounded and not spec.number("preload_torque")
        )
        return Observation(
            name, departure(torque, spec), limit, "reported", f"reported, {quantity(torque, 'Nm')}", doubts
        )
    characteristic = kind.characteristics[name]
    value = _in_unit(reading.value, characteristic.unit)
    if name == "e300":
        value = abs(value)  # a change to either side
    if value < 0 and not characteristic.signed:
        raise reading.value.error(
            f"{name} cannot be negative", "Give the whole swing, from the lowest reading to the highest"
        )
    doubts = ()
    if 0 < abs(value) < _SMALLEST_UM and not traced:
        doubts = (f"{value:g} µm is so small that it is probably in mm: check the unit.",)
    if name in TRAVEL_IDS:
        return Observation(name, value, limit, "reported", "reported", doubts)
    return Observation(name, value, limit, "reading", f"over {short(length)} mm" if length else "", doubts)


def reported_torque(reading: Reading, spec: Spec) -> float:
    return abs(reading.value.number("Nm")) - (spec.number("seal_torque") or 0.0)


def stray_observations(strays: Mapping[str, str], evidence: Evidence, spec: Spec, kind: Kind) -> Iterator[Observation]:
    """A characteristic that a file names outside its tables was perhaps measured, and cannot count as not measured."""
    measured = {observation.id for observation in evidence.observations}
    for name, place in strays.items():
        if name in kind.characteristics and name not in measured:
            doubt = (
                f"It is named at {place}, but in no table that was recognised. If it is a reading, put it under the "
                "headings characteristic, value and unit; if not, delete it."
            )
            yield Observation(name, None, kind.limit(spec, name), "reading", doubts=(doubt,))


def own_limit_notes(readings: Sequence[Reading], kind: Kind) -> Iterator[str]:
    names = dict.fromkeys(r.name for r in readings if r.name in kind.characteristics and (r.lower or r.upper))
    if names:
        yield (
            f"The file gives tolerances of its own beside {listed(names)}. They were not used: "
            "only an agreed limit (limits.ID) takes the place of the table's."
        )


def drawing_characteristics(readings: Sequence[Reading], kind: Kind) -> dict[str, Characteristic]:
    """Each is reported in the unit of its first reading; but inches and metres become mm."""
    found: dict[str, Characteristic] = {}
    for reading in readings:
        if reading.name not in kind.characteristics and reading.name not in found:
            written = reading.value.quantity()[1]
            if written is None:
                reading.value.factor_to("mm", None)
            unit = find_unit(written or "")
            symbol = (
                (written or "")
                if unit is None
                else "mm"
                if unit.dimension == "length" and unit.size > 1
                else unit.symbol
            )
            found[reading.name] = Characteristic(reading.name, "", symbol)
    return found


def drawing_observation(reading: Reading, characteristic: Characteristic, spec: Spec) -> Observation:
    value = _in_unit(reading.value, characteristic.unit)
    if agreed := agreed_limit(spec, characteristic):
        return Observation(reading.name, value, agreed, "reading")
    nominal, lower, upper = (
        None if cell is None else _in_unit(cell, characteristic.unit)
        for cell in (reading.nominal, reading.lower, reading.upper)
    )
    if lower is None and upper is None:
        fit = f"The fit {quoted(reading.fit)} is not looked up" if reading.fit else "It has no tolerance"
        reason = f"{fit}: give its nominal with the lower and upper deviation, or limits.{reading.name}."
        return Observation(reading.name, value, Limit(reason=reason), "reading")
    if reading.lower and lower is not None and upper is not None and not at_most(lower, upper):
        raise InputError(
            f"{reading.lower.place}: the lower deviation is above the upper. "
            "Give both with their signs, as in -0.02 and +0.01."
        )
    bounds = [None if deviation is None else round((nominal or 0.0) + deviation, 12) for deviation in (lower, upper)]
    deviations = " / ".join(
        "open" if deviation is None else short(deviation, 7, signed=True) for deviation in (upper, lower)
    )
    source = f"Drawing, as the file gives it: {short(nominal or 0.0, 7)} {deviations} {characteristic.unit}"
    return Observation(
        reading.name, value, Limit(bounds[0], bounds[1], source), "reading", doubts=_doubts(nominal, lower, upper)
    )


def _doubts(nominal: float | None, lower: float | None, upper: float | None) -> tuple[str, ...]:
    """Two slips that would make a tolerance wide enough for anything."""
    if nominal and any(bound is not None and abs(bound - nominal) < abs(nominal) / 10 for bound in (lower, upper)):
        return ("Its lower or upper looks like a limit of size: give the deviations from the nominal.",)
    if nominal is None and upper is None and (lower or 0.0) <= 0:
        return ("It has a lower deviation but no nominal: give that.",)
    return ()


def _length(reading: Reading) -> float | None:
    length = reading.length.number("mm", assumed="mm") if reading.length else None
    if reading.length and length is not None and length <= 0:
        raise reading.length.error("a length must be above zero", "Correct it, or empty the cell")
    return length


def _in_unit(value: Value, unit: str) -> float:
    return float(f"{value.number(unit):.13g}")
