"""Characteristics of the drawing, each judged by the tolerance in its own row."""

from dataclasses import replace

from measurements.findings import Reading, is_of_a_zone, is_typed
from measurements.vocabulary.units import find_unit
from measurements.vocabulary.values import Value
from qa.judging.evidence.observation import Observation
from qa.judging.evidence.readings import in_unit
from qa.kinds.kind import Characteristic, Kind, agreed_limit
from qa.specification.field_values import parse_fit
from qa.specification.spec import Spec
from reports.digits import short
from standards.fits import fit_limit
from standards.limits import Limit, at_most, not_applicable
from standards.phrases import Phrase, joined

# Against a tolerance in µm, a value in mm seems this small, unless it is over twenty times its limit.
_MOST_TIMES_WIDER = 50


def drawing_characteristic(reading: Reading) -> Characteristic:
    """The drawing's characteristic that a reading is of, in that reading's unit; but inches and metres become mm."""
    return Characteristic(reading.name, "", "" if _has_no_unit(reading) else _unit(reading.value))


def _has_no_unit(reading: Reading) -> bool:
    """Whether the row states no unit and needs none: it has its own tolerance, is for reference, or is listed."""
    cells = (reading.value, reading.nominal, reading.lower, reading.upper)
    is_stated = any(cell.quantity()[1] for cell in cells if cell)
    return not is_stated and not reading.fit and (has_tolerance(reading) or reading.is_reference or reading.is_listed)


def is_unexplained(reading: Reading, spec: Spec, kind: Kind) -> bool:
    """Whether it might be a characteristic of the standard, which its own tolerance must not pass."""
    if reading.name in kind.characteristics or reading.is_something_else or not kind.characteristics:
        return False
    if reading.is_reference and not (reading.forms or reading.fitting):
        return False
    return reading.name not in (*(spec.ids("require") or ()), *(spec.ids("waive") or ()), *spec.agreed())


def has_tolerance(reading: Reading) -> bool:
    return bool(reading.lower or reading.upper or reading.fit)


def drawing_observation(reading: Reading, characteristic: Characteristic, spec: Spec) -> Observation:
    name, unit = reading.name, characteristic.unit
    if not unit and name in spec.agreed():
        reading.value.factor_to("mm", None)  # raises the usual message
    value = in_unit(reading.value, unit)
    if agreed := agreed_limit(spec, characteristic):
        # The file chooses the result's unit, and so would choose what a bare 20 in the order means.
        bare = [number for number, bound_unit in spec.agreed()[name].bounds if not bound_unit]
        unsure = unit == "mm" and abs(value) < 1 <= min(map(abs, bare[-1:]), default=0)
        doubt = Phrase("The agreed limit may be meant in µm: give limits.{} with its unit.", name)
        return Observation(name, value, agreed, "reading", doubts=(doubt,) * unsure)
    limit, doubts = _own_limit(reading, value, unit)
    if not unit and not reading.is_listed and not doubts and _may_be_finer(reading, value):
        doubts = (Phrase("No unit is given, and its tolerance may be in a finer one than its value: give both."),)
    return Observation(name, value, limit, "reading", doubts=doubts)


def _own_limit(reading: Reading, value: float, unit: str) -> tuple[Limit, tuple[str, ...]]:
    """The limit that its row states, and the doubts about that."""
    nominal, lower, upper, bonus = (
        None if cell is None else in_unit(cell, unit)
        for cell in (reading.nominal, reading.lower, reading.upper, reading.bonus)
    )
    _check_sense(reading, value, lower, upper)
    drawing = Phrase("Drawing, as typed" if is_typed(reading.value) else "Drawing, as the file gives it")
    if bonus and upper is not None and is_of_a_zone(reading):
        source = Phrase("{}: {} and a bonus of {}", drawing, short(upper, 7), short(bonus, 7))
        return Limit(None, round(upper + bonus, 12), source), ()
    # Machines write zeros where nobody has entered a tolerance.
    if lower == upper:
        for_information = not_applicable(Phrase("The file gives it only for information."))
        return for_information if reading.is_reference else limit_of_fit(reading, nominal, unit), ()
    if reading.of_size:
        return Limit(lower, upper, drawing), ()
    least, most = (
        None if deviation is None else round((nominal or 0.0) + deviation, 12) for deviation in (lower, upper)
    )
    sides = (
        Phrase("{} {}", side, Phrase("open") if size is None else short(size, 7, signed=True))
        for side, size in ((Phrase("upper"), upper), (Phrase("lower"), lower))
    )
    source = Phrase("{}: {} {}, {}", drawing, short(nominal or 0.0, 7), unit, joined(", ", sides))
    doubts = _doubts(nominal, lower, upper, borrowed_mm=unit == "mm" and reading.borrows_unit)
    fitted = limit_of_fit(reading, nominal, unit)
    if fitted.bounded and not fitted.admits(value):
        doubts += (
            Phrase("It is outside its fit, which its deviations do not agree with ({}): correct one.", fitted.source),
        )
    return Limit(least, most, source), doubts


def _check_sense(reading: Reading, value: float, lower: float | None, upper: float | None) -> None:
    if reading.lower and lower is not None and upper is not None and not at_most(lower, upper):
        raise reading.lower.error(
            Phrase("the lower deviation is above the upper"),
            Phrase("Give both with their signs, as in -0.02 and +0.01"),
        )
    if reading.upper and (upper or 0.0) < 0 <= value and is_of_a_zone(reading) and not reading.of_size:
        raise reading.upper.error(
            Phrase("a tolerance of form or position cannot be negative"), Phrase("Give the width of its zone")
        )
    if reading.bonus and reading.bonus.quantity()[0] < 0 and is_of_a_zone(reading):
        raise reading.bonus.error(Phrase("a bonus cannot be negative"), Phrase("Check the size of its feature"))


def _may_be_finer(reading: Reading, value: float) -> bool:
    """Whether unitless deviations may be µm, and so pass any value in mm. A machine's format has one unit for both."""
    if reading.of_size and reading.lower:
        return False
    widest = max((abs(in_unit(side, "")) for side in (reading.lower, reading.upper) if side), default=0.0)
    nominal = in_unit(reading.nominal, "") if reading.nominal and not reading.of_size else 0.0
    return widest >= 1 and abs(value - nominal) <= widest / _MOST_TIMES_WIDER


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
    """A doubt if the row shows one of three slips that would make its tolerance wide enough for anything."""
    deviations = [deviation for deviation in (lower, upper) if deviation is not None]
    if nominal and any(abs(deviation - nominal) < abs(nominal) / 10 for deviation in deviations):
        return (Phrase("Its lower or upper looks like a limit of size: give the deviations from the nominal."),)
    if nominal and borrowed_mm and max(map(abs, deviations)) > max(abs(nominal) / 5, 2):
        return (Phrase("Its deviations are so large that they may be in µm: give them a unit of their own."),)
    if nominal is None and upper is None and (lower or 0.0) <= 0:
        return (Phrase("It has a lower deviation but no nominal: give that."),)
    return ()
