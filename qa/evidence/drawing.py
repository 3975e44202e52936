"""Characteristics of the drawing, each judged by the tolerance in its own row."""

from dataclasses import replace

from measurements.findings import Reading
from measurements.vocabulary.units import find_unit
from measurements.vocabulary.values import Value
from qa.evidence.observation import Observation
from qa.evidence.readings import in_unit
from qa.field_values import parse_fit
from qa.kinds.kind import Characteristic, Kind, agreed_limit
from qa.spec import Spec
from reports.digits import short
from standards.fits import fit_limit
from standards.limits import Limit, at_most
from standards.phrases import Phrase, joined


def drawing_characteristic(reading: Reading) -> Characteristic:
    """It is reported in the unit of its first reading; but inches and metres become mm."""
    return Characteristic(reading.name, "", _unit(reading.value))


def is_unexplained(reading: Reading, spec: Spec, kind: Kind) -> bool:
    """Whether it might be a characteristic of the standard, which its own tolerance must not pass."""
    if reading.name in kind.characteristics or reading.is_something_else or not kind.characteristics:
        return False
    return reading.name not in (*(spec.ids("require") or ()), *(spec.ids("waive") or ()), *spec.agreed())


def has_tolerance(reading: Reading) -> bool:
    return bool(reading.lower or reading.upper or reading.fit)


def drawing_observation(reading: Reading, characteristic: Characteristic, spec: Spec) -> Observation:
    name, unit = reading.name, characteristic.unit
    value = in_unit(reading.value, unit)
    if agreed := agreed_limit(spec, characteristic):
        # The file chooses the result's unit, and so would choose what a bare 20 in the order means.
        bare = [number for number, own in spec.agreed()[name].bounds if not own]
        unsure = unit == "mm" and abs(value) < 1 <= min(map(abs, bare[-1:]), default=0)
        doubt = Phrase("The agreed limit may be meant in µm: give limits.{} with its unit.", name)
        return Observation(name, value, agreed, "reading", doubts=(doubt,) * unsure)
    nominal, lower, upper = (
        None if cell is None else in_unit(cell, unit) for cell in (reading.nominal, reading.lower, reading.upper)
    )
    if lower is None and upper is None:
        return Observation(name, value, limit_of_fit(reading, nominal, unit), "reading")
    if reading.lower and lower is not None and upper is not None and not at_most(lower, upper):
        raise reading.lower.error(
            "the lower deviation is above the upper", "Give both with their signs, as in -0.02 and +0.01"
        )
    if reading.of_size:
        return Observation(name, value, Limit(lower, upper, Phrase("Drawing, as the file gives it")), "reading")
    least, most = (
        None if deviation is None else round((nominal or 0.0) + deviation, 12) for deviation in (lower, upper)
    )
    sides = (
        Phrase("{} {}", side, Phrase("open") if size is None else short(size, 7, signed=True))
        for side, size in ((Phrase("upper"), upper), (Phrase("lower"), lower))
    )
    source = Phrase("Drawing, as the file gives it: {} {}, {}", short(nominal or 0.0, 7), unit, joined(", ", sides))
    doubts = _doubts(nominal, lower, upper, borrowed_mm=unit == "mm" and reading.borrows_unit)
    fitted = limit_of_fit(reading, nominal, unit)
    if fitted.bounded and not fitted.admits(value):
        doubts += (
            Phrase("It is outside its fit, which its deviations do not agree with ({}): correct one.", fitted.source),
        )
    return Observation(name, value, Limit(least, most, source), "reading", doubts=doubts)


def limit_of_fit(reading: Reading, nominal: float | None, unit: str) -> Limit:
    if reading.fit is None:
        cure = "It has no tolerance: give its nominal with a fit or with the lower and upper deviation, or limits.{}."
        return Limit(reason=Phrase(cure, reading.name))
    fit, to_mm = parse_fit(reading.fit), reading.value.factor_to("mm", unit)
    if not nominal:
        return Limit(reason=Phrase("The fit {} needs the nominal size: give it.", fit))
    limit = fit_limit(fit, nominal * to_mm)
    lower, upper = (None if bound is None else bound / to_mm for bound in (limit.lower, limit.upper))
    return replace(limit, lower=lower, upper=upper)


def _unit(value: Value) -> str:
    written = value.quantity()[1]
    if written is None:
        value.factor_to("mm", None)  # raises the usual message
    unit = find_unit(written or "")
    if unit is None:
        return written or ""
    return "mm" if unit.dimension == "length" and unit.size > 1 else unit.symbol


def _doubts(nominal: float | None, lower: float | None, upper: float | None, *, borrowed_mm: bool) -> tuple[str, ...]:
    """Three slips that would make a tolerance wide enough for anything."""
    deviations = [deviation for deviation in (lower, upper) if deviation is not None]
    if nominal and any(abs(deviation - nominal) < abs(nominal) / 10 for deviation in deviations):
        return (Phrase("Its lower or upper looks like a limit of size: give the deviations from the nominal."),)
    if nominal and borrowed_mm and max(map(abs, deviations)) > max(abs(nominal) / 5, 2):
        return (Phrase("Its deviations are so large that they may be in µm: give them a unit of their own."),)
    if nominal is None and upper is None and (lower or 0.0) <= 0:
        return (Phrase("It has a lower deviation but no nominal: give that."),)
    return ()
