"""The checks of one ball screw against a duty."""

import math
from collections.abc import Iterator, Sequence
from functools import partial

from msgspec.structs import replace

from measurements.errors import InputError
from qa.designations import code_of
from qa.field_values import Parsed
from qa.sizing.checks import Figure, Lacking, calculate, check, known
from qa.spec import Spec
from reports.digits import short
from reports.record import Result
from reports.sizing import Phase, SpanCurve
from standards.catalogues import snr
from standards.catalogues.snr import Nut, Screw
from standards.sizing import drive, life, stability

DEFAULTS: dict[str, Parsed] = {"operating_share": 100.0, "load_factor": 1.0, "reliability": 90, "static_safety": 1.0}
_CURVE_POINTS = 80


def catalogue_data(nut: Nut | None, screw: Screw | None) -> dict[str, Parsed]:
    data: dict[str, Parsed] = {}
    if screw:
        data |= {
            "diameter": screw.diameter,
            "lead": screw.lead,
            "root_diameter": screw.root,
            "ball_circle": screw.ball_circle,
        }
    if nut:
        data |= {"dynamic_rating": nut.dynamic_rating, "static_rating": nut.static_rating, "dn_limit": nut.dn_limit}
    return data


def complete(spec: Spec) -> tuple[Spec, list[str]]:
    """Fill the part's data from its designation. A datum that is given directly takes the catalogue's place."""
    notes = []
    if code := code_of(spec):
        named = {"diameter": code.diameter, "lead": code.lead, "preload_code": code.preload_code, "length": code.length}
        for name, value in named.items():
            if (
                value is not None
                and spec.number(name) not in (None, value)
                and spec.rank(name) >= spec.rank("designation")
            ):
                raise InputError(
                    f"{spec.given[name].place}: the designation says {name} = {value:g}. Correct or remove one of them."
                )
        data = catalogue_data(code.nut, code.screw)
        spec = spec.without(*(name for name, value in named.items() if value is not None))
        notes = [
            *code.notes,
            *(
                f"{name} is given directly, in place of the catalogue's {value:g}."
                for name, value in data.items()
                if spec.number(name) not in (None, value)
            ),
        ]
        spec = spec.with_defaults(data | named, implied_by="designation")
        if code.nut and spec.number("preload_code") not in (None, *code.nut.preload_codes):
            codes = ", ".join(map(str, code.nut.preload_codes))
            raise InputError(
                f"{spec.given['preload_code'].place}: the series {code.nut.series} has the preload codes {codes} only. "
                "Use one of them."
            )
        check_span(spec, code.screw.longest if code.screw else None, "of this size")
    check_lengths(spec)
    return with_preload(spec.with_defaults(DEFAULTS)), notes


def with_preload(spec: Spec) -> Spec:
    code, rating = spec.number("preload_code"), spec.number("dynamic_rating")
    share = snr.PRELOAD_SHARES[int(code or 0)]
    return spec.with_defaults(
        {"preload": round(share * rating, 6) if share and rating else None}, implied_by="preload_code"
    )


def check_span(spec: Spec, longest: float | None, which: str) -> None:
    span = spec.number("span")
    if span and longest and span > longest:
        raise InputError(
            f"{spec.given['span'].place}: a span of {span:g} mm is beyond the longest screw {which}, {longest:g} mm. "
            "Shorten it, or size a special screw from its own data."
        )


def check_lengths(spec: Spec) -> None:
    pairs = (
        ("span", "length"),
        ("thread_length", "length"),
        ("useful_travel", "thread_length"),
        ("useful_travel", "span"),
        ("root_diameter", "diameter"),
        ("root_diameter", "ball_circle"),
    )
    for inner, outer in pairs:
        small, large = spec.number(inner), spec.number(outer)
        if small and large and small > large:
            place = spec.given[inner].place or spec.given[outer].place
            raise InputError(
                f"{place}: {inner} is {small:g} mm, more than the {outer} of {large:g} mm. Correct one of them."
            )


def checks(spec: Spec, phases: Sequence[Phase]) -> tuple[Result, ...]:
    get = partial(known, {name: given.value for name, given in spec.given.items()})
    by_feed = any(phase.speed is None for phase in phases) and ("feed" in spec.given or len(phases) > 1)
    forces = _series([phase.force for phase in phases], "force")
    speeds = _series([phase.speed for phase in phases], "lead" if by_feed else "speed")
    shares, lead = [phase.share for phase in phases], get("lead")
    top_force, top_speed = (calculate(lambda series: max(map(abs, series)), series) for series in (forces, speeds))
    # SNR's d0 is the ball circle. Without it, the size that the screw is sold as is near enough.
    ball_circle = spec.number("ball_circle") or get("diameter")
    preload = spec.number("preload") or (
        Lacking(["dynamic_rating"]) if (spec.number("preload_code") or 0) >= 2 and "preload" not in spec.given else 0.0
    )
    drag = calculate(drive.preload_torque, preload, lead, ball_circle) if preload else 0.0

    def loaded_mean(forces: list[float], speeds: list[float], preload: float) -> float:
        return life.mean_force([life.preloaded_force(force, preload) for force in forces], speeds, shares)

    def revolutions(rating: float, force: float) -> float:
        return (
            life.life_revolutions(rating, force, get("load_factor"), get("reliability")) if force > 1e-9 else math.inf
        )

    def top_power(forces: list[float], speeds: list[float], lead: float, drag: float) -> float:
        return max(
            drive.power(drive.drive_torque(force, lead) + drag, speed)
            for force, speed in zip(forces, speeds, strict=True)
        )

    # A steady force is its own mean, at whatever speed.
    turning = [1.0] if len(phases) == 1 else speeds
    mean_speed, effective = calculate(life.mean_speed, speeds, shares), calculate(loaded_mean, forces, turning, preload)
    turns = calculate(revolutions, get("dynamic_rating"), effective)
    rod = get("root_diameter"), get("span"), get("mounting")
    mounting = f", {spec.text('mounting')}" * ("mounting" in spec.given)
    dn_limit = spec.number("dn_limit")
    results = [
        check(
            "life",
            "Rated life",
            "h",
            calculate(life.life_hours, turns, mean_speed, get("operating_share")),
            "Revolutions / (60 · nm · operating share) (SNR)",
            least=spec.number("life"),
        ),
        check(
            "speed",
            "Greatest speed",
            "rpm",
            top_speed,
            f"0.8 of the critical speed{mounting} (SNR)",
            most=calculate(_permissible_speed, *rod),
        ),
        check(
            "dn",
            "DN value, d0 · n",
            "",
            calculate(stability.dn_value, ball_circle, top_speed),
            "The nut's limit" if dn_limit else "SNR's limit for nuts other than SC and DC",
            most=dn_limit or snr.USUAL_DN,
        ),
        check(
            "buckling",
            "Greatest force",
            "N",
            top_force,
            f"0.5 of Euler's load{mounting} (SNR)",
            most=calculate(_permissible_load, *rod),
        ),
        check(
            "static_safety",
            "Static safety",
            "",
            calculate(
                lambda rating, force: life.static_safety(rating, force) if force > 1e-9 else math.inf,
                get("static_rating"),
                top_force,
            ),
            "C0a / the greatest force",
            least=get("static_safety"),
        ),
        _temperature(spec),
        check("mean_speed", "Mean speed nm", "rpm", mean_speed, "Weighted by time (SNR)"),
        check(
            "mean_force",
            "Mean force Fm",
            "N",
            calculate(loaded_mean, forces, turning, 0.0),
            "Cubic mean, weighted by revolutions (SNR)",
        ),
        check(
            "effective_force", "Mean force with preload", "N", effective, "Each phase with the preload's share (HIWIN)"
        )
        if preload
        else None,
        check(
            "life_revolutions",
            "Rated life in revolutions",
            "",
            turns,
            "(Ca / (load factor · Fm))³ · 10⁶, times the reliability's factor (SNR, HIWIN)",
        ),
        check(
            "drive_torque",
            "Drive torque",
            "Nm",
            calculate(lambda force, lead, drag: drive.drive_torque(force, lead) + drag, top_force, lead, drag),
            "At an efficiency of 0.9, with the nut's drag (SNR)",
        ),
        check(
            "back_torque",
            "Back-driving torque",
            "Nm",
            calculate(drive.back_torque, top_force, lead),
            "At an efficiency of 0.8 (SNR)",
        ),
        check(
            "power",
            "Drive power",
            "kW",
            calculate(top_power, forces, speeds, lead, drag),
            "M · n / 9550 in the hardest phase (SNR)",
        ),
        check("preload_torque", "Preload torque, estimated", "Nm", drag, "THK, p. A-689"),
    ]
    return tuple(filter(None, results))


def advice(spec: Spec, results: Sequence[Result]) -> Iterator[str]:
    values = {result.id: result.value for result in results}
    if spec.number("life") is None:
        yield "No life is asked for, so the rated life is given and not judged."
    if spec.origin("load_factor") == "default":
        yield "The load_factor is 1, which allows for no shock or vibration."
    if spec.origin("static_safety") == "default":
        yield "The static_safety asked for is 1, which leaves no reserve."
    if dn := values["dn"]:
        force, rating = values["buckling"], spec.number("dynamic_rating")
        yield snr.lubricant_advice(dn, force / rating if force and rating else None)
    if spec.number("temperature") is None:
        yield f"The screw must run no warmer than {short(snr.HOTTEST_CELSIUS)} °C."
    yield (
        "The torque and the power leave out acceleration, seals and bearings. "
        "The greatest force counts as a compression."
    )


def span_curves(spec: Spec, results: Sequence[Result]) -> tuple[SpanCurve, ...]:
    root, span, mounting = spec.number("root_diameter"), spec.number("span"), spec.text("mounting")
    if not (root and span and mounting):
        return ()
    found = {result.id: result for result in results}
    spans = tuple(span * (0.25 + 1.75 * index / _CURVE_POINTS) for index in range(_CURVE_POINTS + 1))
    ball_circle, rating = spec.number("ball_circle") or spec.number("diameter"), spec.number("static_rating")
    speeds, loads = (
        tuple(limit(root, one, mounting) for one in spans) for limit in (_permissible_speed, _permissible_load)
    )
    by_dn = ball_circle and (found["dn"].upper or 0.0) / ball_circle
    by_rating = rating and rating / (spec.number("static_safety") or 1.0)
    return (
        SpanCurve(
            "Speed [rpm]", spans, speeds, "0.8 of the critical speed", by_dn, "limit by DN", span, found["speed"].value
        ),
        SpanCurve(
            "Axial load [N]",
            spans,
            loads,
            "0.5 of the buckling load",
            by_rating,
            "limit by static safety",
            span,
            found["buckling"].value,
        ),
    )


def _series(numbers: Sequence[float | None], field: str) -> list[float] | Lacking:
    return Lacking([field]) if None in numbers else [number or 0.0 for number in numbers]


def _permissible_speed(root_diameter: float, span: float, mounting: str) -> float:
    return stability.SPEED_SHARE * stability.critical_speed(root_diameter, span, mounting)


def _permissible_load(root_diameter: float, span: float, mounting: str) -> float:
    return stability.BUCKLING_SHARE * stability.buckling_load(root_diameter, span, mounting)


def _temperature(spec: Spec) -> Result | None:
    celsius: Figure | None = spec.number("temperature")
    if celsius is None:
        return None
    # A share of a temperature means nothing, and must not make it the check that governs.
    return replace(
        check("temperature", "Operating temperature", "°C", celsius, "SNR", most=snr.HOTTEST_CELSIUS), used=None
    )
