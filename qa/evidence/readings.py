"""Single readings: run-out, figures that a supplier reports, and characteristics of the drawing."""

from collections.abc import Iterator, Mapping, Sequence

from measurements.errors import listed, quoted
from measurements.evaluation.travel import thermal_slope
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


def standard_observation(reading: Reading, spec: Spec, kind: Kind, *, corroborated: bool = False) -> Observation:
    """A reading of one of the kind's own characteristics. `corroborated`: something else shows its unit to be right."""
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
    if abs(value) < _SMALLEST_UM and (value or name in TRAVEL_IDS) and not corroborated:
        doubts = (f"{value:g} µm is so small that it is probably in mm, or no measurement: check it.",)
    if name in TRAVEL_IDS:
        return Observation(name, value, limit, "reported", "reported", (*doubts, *_warm(name, value, limit, spec)))
    return Observation(name, value, limit, "reading", f"over {short(length)} mm" if length else "", doubts)


def is_believable(reading: Reading) -> bool:
    return abs(reading.value.number("µm")) >= _SMALLEST_UM


def _warm(name: str, value: float, limit: Limit, spec: Spec) -> Iterator[str]:
    """A reported figure is never corrected, since it may be so already. But it cannot pass if that decides."""
    celsius, length = spec.number("temperature"), {"e": spec.number("useful_travel"), "e300": 300}.get(name)
    if celsius is not None and length and limit.bounded and spec.answer("correct_temperature") is not False:
        added = thermal_slope(celsius, spec.number("expansion") or 0.0) * length
        if not limit.admits(value - added if name == "e" else value + abs(added)):
            yield (
                f"If this figure was taken at {celsius:g} °C, it could fail at 20 °C: give the trace, "
                "or set correct_temperature to false if the figure is corrected already."
            )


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
    name, unit = reading.name, characteristic.unit
    value = _in_unit(reading.value, unit)
    if agreed := agreed_limit(spec, characteristic):
        # The file chooses the result's unit, and so would choose what a bare 20 in the order means.
        bare = [number for number, own in spec.agreed()[name].bounds if not own]
        unsure = unit == "mm" and abs(value) < 1 <= min(map(abs, bare[-1:]), default=0)
        doubt = f"The agreed limit may be meant in µm: give limits.{name} with its unit."
        return Observation(name, value, agreed, "reading", doubts=(doubt,) * unsure)
    nominal, lower, upper = (
        None if cell is None else _in_unit(cell, unit) for cell in (reading.nominal, reading.lower, reading.upper)
    )
    if lower is None and upper is None:
        fit = f"The fit {quoted(reading.fit)} is not looked up" if reading.fit else "It has no tolerance"
        reason = f"{fit}: give its nominal with the lower and upper deviation, or limits.{name}."
        return Observation(name, value, Limit(reason=reason), "reading")
    if reading.lower and lower is not None and upper is not None and not at_most(lower, upper):
        raise reading.lower.error(
            "the lower deviation is above the upper", "Give both with their signs, as in -0.02 and +0.01"
        )
    if reading.of_size:
        return Observation(name, value, Limit(lower, upper, "Drawing, as the file gives it"), "reading")
    least, most = (
        None if deviation is None else round((nominal or 0.0) + deviation, 12) for deviation in (lower, upper)
    )
    sides = (
        f"{side} {'open' if size is None else short(size, 7, signed=True)}"
        for side, size in (("upper", upper), ("lower", lower))
    )
    source = f"Drawing, as the file gives it: {short(nominal or 0.0, 7)} {unit}, {', '.join(sides)}"
    doubts = _doubts(nominal, lower, upper, borrowed_mm=unit == "mm" and reading.borrows_unit)
    return Observation(name, value, Limit(least, most, source), "reading", doubts=doubts)


def _doubts(nominal: float | None, lower: float | None, upper: float | None, *, borrowed_mm: bool) -> tuple[str, ...]:
    """Three slips that would make a tolerance wide enough for anything."""
    deviations = [deviation for deviation in (lower, upper) if deviation is not None]
    if nominal and any(abs(deviation - nominal) < abs(nominal) / 10 for deviation in deviations):
        return ("Its lower or upper looks like a limit of size: give the deviations from the nominal.",)
    if nominal and borrowed_mm and max(map(abs, deviations)) > max(abs(nominal) / 5, 2):
        return ("Its deviations are so large that they may be in µm: give them a unit of their own.",)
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
