"""Ball screws to ISO 3408-3, DIN 69051-3 and JIS B 1192."""

from dataclasses import replace
from typing import TYPE_CHECKING

from qa.designations import binding_code, code_of
from qa.grades import settle_grades
from qa.kinds.kind import Characteristic, Kind
from qa.spec import Spec
from reports.digits import short
from standards import runout, torque, travel
from standards.catalogues import snr
from standards.classes import ISO, JIS, class_title, standard_title
from standards.limits import Limit, needs

if TYPE_CHECKING:
    from measurements.findings import Findings
    from qa.evidence.observation import Evidence

_CHARACTERISTICS = (
    Characteristic("e", "Mean travel deviation", "µm", signed=True),
    Characteristic("vu", "Travel variation, useful travel", "µm"),
    Characteristic("v300", "Travel variation, any 300 mm", "µm"),
    Characteristic("v2pi", "Travel variation, one revolution", "µm"),
    Characteristic("e300", "Travel deviation, any 300 mm", "µm"),
    Characteristic("torque", "Preload drag torque, from Tp0", "%", signed=True),
    Characteristic("t5", "Radial run-out of the screw per l5", "µm"),
    Characteristic("t5max", "Radial run-out, whole thread", "µm"),
    Characteristic("t6.1", "Radial run-out, bearing seat", "µm"),
    Characteristic("t6.2", "Radial run-out, bearing seat (alternative)", "µm"),
    Characteristic("t7.1", "Radial run-out, drive journal", "µm"),
    Characteristic("t7.2", "Radial run-out, drive journal (alternative)", "µm"),
    Characteristic("t8.1", "Axial run-out, bearing shoulder", "µm"),
    Characteristic("t8.2", "Axial run-out, bearing shoulder (alternative)", "µm"),
    Characteristic("t9", "Axial run-out, nut face", "µm"),
    Characteristic("t10", "Radial run-out, nut body", "µm"),
    Characteristic("t11", "Parallelism, rectangular nut", "µm"),
    Characteristic("axial_play", "Axial play of the nut", "µm"),
)
_DEFAULTS: dict[str, str | float] = {
    "compensation": 0.0,
    "mean_line": "least-squares",
    "seal_torque": 0.0,
    "expansion": 11.5,
    "test_speed": torque.TEST_SPEED_RPM,
}


def _complete(spec: Spec) -> tuple[Spec, list[str]]:
    spec, notes = settle_grades(spec)
    if code := code_of(spec):
        notes += code.notes
    if spec.rank("preload_torque") > spec.rank("preload_torque_estimated"):
        spec = spec.without("preload_torque_estimated")
    # An order with a preload torque is for a preloaded nut, whatever code the supplier's sheet gives it.
    denied = spec.origin("preload_code") == "file" and spec.number("preload_code") in (0, 1)
    if denied and spec.ordered and spec.rank("preload_torque") > spec.rank("preload_code"):
        spec = spec.without("preload_code")
    useful_travel, thread_length = spec.number("useful_travel"), spec.number("thread_length")
    if useful_travel and thread_length and useful_travel > thread_length:
        notes.append(
            f"The useful travel of {short(useful_travel)} mm is longer than the thread of {short(thread_length)} mm: "
            "check both."
        )
    if useful_travel and not thread_length and spec.number("preload_torque") and not torque.is_long(useful_travel):
        notes.append("thread_length is not given, so the useful travel stands in for it in the torque table.")
    return spec.with_defaults(_DEFAULTS), notes


def _basis(spec: Spec) -> str:
    standard, grade = _standard(spec), spec.text("class")
    if grade is None:
        return f"{standard_title(standard)}, no class given"
    title = class_title(standard, grade)
    return f"{standard_title(standard)}, class {title}" + (f", type {spec.text('type')}" if title == grade else "")


def _table_limit(spec: Spec, name: str, length: float | None) -> Limit:
    standard, sizes, useful_travel = _standard(spec), _sizes(spec), spec.number("useful_travel")
    if name == "e300" and (promise := _snr_e300(spec)):
        return promise
    if name in travel.TRAVEL_IDS:
        return travel.travel_limit(name, standard, spec.text("class"), spec.text("type") or "P", useful_travel)
    if name == "torque":
        return torque.torque_limit(
            standard,
            spec.text("torque_class"),
            spec.number("preload_torque"),
            diameter=sizes.diameter,
            thread_length=sizes.thread_length,
            useful_travel=useful_travel,
        )
    if name == "axial_play":
        return runout.axial_play_limit(sizes)
    # A thread shorter than its travel is a slip, and must not excuse t5max.
    if (sizes.thread_length or 0.0) < (useful_travel or 0.0):
        sizes = replace(sizes, thread_length=None)
    if exemption := runout.runout_exemption(name, sizes):
        return exemption
    if grade := spec.text("runout_class"):
        return runout.runout_limit(name, grade, sizes, length)
    if spec.text("class") is None:
        return needs("class")
    return Limit(
        reason=f"JIS has run-out tables of its own, which are not covered: give an ISO runout_class, or limits.{name}."
    )


def _usual(spec: Spec) -> list[str]:
    preloaded = spec.number("preload_torque") or (spec.number("preload_code") or 0) >= 2
    return [*_travel_results(spec), *(["torque"] if preloaded else [])]


def _demanded(spec: Spec) -> list[str]:
    """A code may demand a measuring report. And who requires e of a JIS C7 screw, which has none, means its travel."""
    code = binding_code(spec)
    report = code.report if code else None
    foreign = {name for name in spec.ids("require") or () if name in travel.TRAVEL_IDS and name != "v2pi"}
    foreign = {name for name in foreign if not BALL_SCREW.limit(spec, name).applies}
    return [*(_travel_results(spec) if foreign or report == "lead" else ()), *["torque"] * (report == "torque")]


def _snr_e300(spec: Spec) -> Limit | None:
    """SNR promises more for its rolled classes than the standard asks. An overruled class takes that with it."""
    code, grade = binding_code(spec), spec.text("class")
    if code and code.by_snr and code.grade == grade and grade in snr.E300 and _standard(spec) != JIS:
        return Limit(upper=snr.E300[grade], source=f"SNR's class T{grade}, any 300 mm (SNR catalogue)")
    return None


def _travel_results(spec: Spec) -> list[str]:
    return [name for name in travel.travel_ids(_standard(spec), spec.text("type") or "P") if name != "v2pi"]


def _departures(spec: Spec) -> list[str]:
    grade, lead = spec.text("class"), spec.number("lead")
    found = [
        f"{what} is judged by {standard}class {spec.text(name)}."
        for name, what, standard in (("torque_class", "Drag torque", ""), ("runout_class", "Run-out", "ISO 3408-3 "))
        if spec.origin(name) != "default" and (spec.text(name) != grade or (standard and _standard(spec) != ISO))
    ]
    if spec.text("mean_line") != _DEFAULTS["mean_line"]:
        found.append(f"The mean line is the {spec.text('mean_line')} line.")
    usual_step = travel.default_max_step(lead, grade)
    if (step := spec.number("max_step")) and step != usual_step:
        found.append(f"The travel trace may have gaps of {short(step)} mm, in place of {short(usual_step)} mm.")
    if spec.answer("correct_temperature") and (celsius := spec.number("temperature")) is not None:
        found.append(
            f"A travel trace is corrected from {short(celsius)} °C to 20 °C, at {spec.number('expansion'):g} µm/(m·K)."
        )
    if spec.answer("preload_torque_estimated"):
        found.append("The preload torque Tp0 is an estimate, still to be agreed with the supplier.")
    if seal_torque := spec.number("seal_torque"):
        found.append(f"A seal torque of {seal_torque:g} Nm is taken off the torque readings.")
    if (run_in := spec.number("torque_run_in")) is not None and run_in != lead:
        found.append(f"{short(run_in)} mm are left out at each end of a torque pass, in place of one lead.")
    if (speed := spec.number("test_speed")) != torque.TEST_SPEED_RPM:
        found.append(f"The drag torque is measured at {speed:g} rpm, in place of {torque.TEST_SPEED_RPM:g} rpm.")
    return found


def _evidence(spec: Spec, findings: "Findings") -> "Evidence":
    from qa.evidence.screw import screw_evidence  # brings numpy, which `limits` does without

    return screw_evidence(spec, findings, BALL_SCREW)


def _standard(spec: Spec) -> str:
    return spec.text("standard") or ISO


def _sizes(spec: Spec) -> runout.Sizes:
    code = spec.number("preload_code")
    lengths = map(spec.number, ("diameter", "thread_length", "nut_diameter", "flange_diameter"))
    diameter, thread_length, nut_diameter, flange_diameter = lengths
    return runout.Sizes(diameter, thread_length, nut_diameter, flange_diameter, None if code is None else int(code))


BALL_SCREW = Kind(
    title="Ball screw",
    characteristics={characteristic.id: characteristic for characteristic in _CHARACTERISTICS},
    complete=_complete,
    basis=_basis,
    table_limit=_table_limit,
    usual=_usual,
    demanded=_demanded,
    departures=_departures,
    evidence=_evidence,
)
