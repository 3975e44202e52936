"""The published examples. Each goes the way of a user's input, from the file or the fields to the result."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial

from measurements.containers.files import File
from qa.inspection import inspect_part, read_source
from qa.limits import limits_of
from qa.requests.request import make_request
from qa.sizing.calculation import calculation_of
from qa.sizing.duty import read_duty
from qa.sizing.kinds import SIZERS
from qa.sources import Source
from qa.specification.entries import Entry, entered_statements
from reports.records.inspection import Result
from standards.phrases import Phrase

Fields = Mapping[str, object]
Results = Callable[[], tuple[Result, ...]]


@dataclass(frozen=True)
class Case:
    """The published figure is `expected`; ours is the attribute `figure` of the result `id`."""

    source: str
    words: str
    results: Results
    id: str
    figure: str
    expected: float
    unit: str
    tolerance: float = 0.0


def cases() -> Iterator[Case]:
    yield from _travel()
    yield from _tables()
    yield from _decisions()
    yield from _ball_screws()
    yield from _other_kinds()


def _travel() -> Iterator[Case]:
    deviations = (0, -2, 1, -4, -5, -7, -11, -15, -17, -19, -16)
    trace = "position [mm],deviation [µm]\n" + "".join(f"{50 * n},{y}\n" for n, y in enumerate(deviations))
    fields = {"class": "C3", "useful_travel": 500, "compensation": -9, "mean_line": "end-points"}
    for name, expected in (("e", -7), ("vu", 8.8)):
        words = Phrase("{} of 11 points over 500 mm, c = −9 µm, end-points line", name)
        yield Case("THK, A-679", words, partial(_inspected, trace, fields), name, "value", expected, "µm", 0.05)


def _tables() -> Iterator[Case]:
    screw = {"class": "C3", "diameter": 40, "thread_length": 1300, "useful_travel": 1200, "preload_torque": 0.865}
    words = Phrase("Torque limit, C3, d0 40 mm, thread 1300 mm, Tp0 0.865 Nm")
    yield Case("THK, A-689", words, partial(_limits, screw), "torque", "upper", 30, "%")
    for name, expected in (("e", 24), ("vu", 19), ("v300", 12)):
        words = Phrase("Limit of {}, class {}, useful travel {} mm", name, 3, 1125)
        fields = {"class": 3, "useful_travel": 1125}
        yield Case(Phrase("HIWIN, sample report"), words, partial(_limits, fields), name, "upper", expected, "µm")
    for grade, expected in ((5, 77), (7, 173), (9, 433), (10, 700)):
        words = Phrase("Limit of e, type T, class {}, useful travel {} mm", grade, 1000)
        results = partial(_limits, {"class": grade, "type": "T", "useful_travel": 1000})
        yield Case(Phrase("Steinmeyer, rolled screws"), words, results, "e", "upper", expected, "µm", 0.5)
    threads = (
        ("Engineers Edge", "Tr 16x4", "major", 15.7),
        ("Engineers Edge", "Tr 16x4", "pitch", 13.64),
        ("Engineers Edge", "Tr 16x4", "minor", 11.074),
        ("GAES", "TR 30x6", "minor", 22.463),
        ("GAES", "TR 60x9", "minor", 49.329),
    )
    for source, code, which, least in threads:
        name, results = f"{which}_diameter", partial(_limits, {"designation": code})
        yield Case(source, Phrase("Lower limit of {}, {}", name, code), results, name, "lower", least, "mm")


def _decisions() -> Iterator[Case]:
    for value, lower, upper, u, expected in ((13.6, 12.5, 16.3, 1.8, 0.66), (509.7, 490, None, 8.6, 0.99)):
        table = f"characteristic,value,unit,lower limit,upper limit\nA,{value},mm,{lower},{upper or ''}\n"
        results = partial(_inspected, table, {"kind": "other", "uncertainty.A": 2 * u})
        limit = Phrase("{} to {}", lower, upper) if upper else Phrase("≥ {}", lower)
        words = Phrase("Probability of conformance of {}, u = {}, limit {}", value, u, limit)
        yield Case("JCGM 106:2012", words, results, "A", "probability", expected, "", 0.005)


def _ball_screws() -> Iterator[Case]:
    case, rod = partial(_sizing_case, "ball-screw"), {"root_diameter": 17.5, "span": 1100, "force": 225, "speed": 1000}
    words = Phrase("Permissible load, root 17.5 mm, span 1100 mm, fixed-fixed")
    yield case("THK, A-726", words, {**rod, "mounting": "fixed-fixed"}, "buckling", 15_500, "N", "upper")
    words = Phrase("Permissible speed, root 17.5 mm, span 1100 mm, fixed-supported")
    yield case("THK, A-727", words, {**rod, "mounting": "fixed-supported"}, "speed", 2180, "rpm", "upper")
    words = Phrase("Life in revolutions, Ca 5400 N, Fm 225 N, load factor 1.5")
    yield case("THK, A-729", words, {**rod, "dynamic_rating": 5400, "load_factor": 1.5}, "life_revolutions", 4.1e9, "")
    words = Phrase("Preload torque, 3000 N, lead 10 mm, ball circle 41.75 mm")
    preloaded = {**rod, "preload": 3000, "lead": 10, "ball_circle": 41.75}
    yield case("THK, A-689", words, preloaded, "preload_torque", 0.865, "Nm")


def _other_kinds() -> Iterator[Case]:
    case = partial(_sizing_case, "trapezoidal-screw", "GAES")
    lift = {"designation": "TR 30x6", "force": 1200, "feed": 2.8, "bearing_area": 2120, "inertia_factor": 0.77}
    yield case(Phrase("pv, TR 30x6, 1200 N, 2.8 m/min, 2120 mm²"), lift, "pv", 22.57, "")
    yield case(Phrase("Limit of pv, zone A, fi 0.77"), lift, "pv", 16.15, "", "upper")
    words = Phrase("Drive torque, TR 30x6, 10 kN, friction 0.2")
    yield case(words, {**lift, "force": 10_000}, "drive_torque", 36.7, "Nm")
    plastic = {"nut": "FCS 28x10", "force": 450, "feed": 10, "play": 0.1, "duty_factor": 2}
    yield case(Phrase("Wear life, FCS 28x10, 450 N, 10 m/min, 0.1 mm of play, fc 2"), plastic, "wear_life", 800, "h")

    case, shaft = partial(_sizing_case, "shaft", "NB"), {"diameter": 30, "span": 500, "force": 980}
    words = Phrase("Deflection, shaft of 30 mm, span 500 mm, 980 N, case 1")
    yield case(words, {**shaft, "case": 1}, "deflection", 0.31, "mm")
    words = Phrase("Deflection, shaft of 30 mm, span 500 mm, 980 N, case 2")
    yield case(words, {**shaft, "case": 2}, "deflection", 0.08, "mm")
    words = Phrase("Deflection, SNT 60, span 2000 mm, own weight, case 3")
    yield case(words, {"designation": "SNT 60", "span": 2000, "case": 3}, "deflection", 0.27, "mm")

    words = Phrase("Life, SRE 20, 30 N, stroke 200 mm, 15 rpm, 10 cycles/min, load factor 1.5")
    slide = {"designation": "SRE 20", "force": 30, "stroke": 200, "speed": 15, "cycles": 10, "load_factor": 1.5}
    yield _sizing_case("bush", "NB", words, slide, "life", 56_900, "h")


def _sizing_case(
    kind: str, source: str, words: str, fields: Fields, name: str, expected: float, unit: str, figure: str = "value"
) -> Case:
    """A catalogue's example, met within 2 % as catalogues round on the way; a deflection has two digits only."""
    tolerance = 0.005 if name == "deflection" else 0.02 * expected
    return Case(source, words, partial(_sized, kind, fields), name, figure, expected, unit, tolerance)


def _entries(fields: Fields) -> list[Entry]:
    return [(name, value, name) for name, value in fields.items()]


def _inspected(table: str, fields: Fields) -> tuple[Result, ...]:
    request = make_request(entered_statements(_entries(fields)), None)
    return inspect_part([read_source(Source((File("example.csv", table.encode()),)), request)], request).results


def _limits(fields: Fields) -> tuple[Result, ...]:
    return limits_of(make_request(entered_statements(_entries(fields)), None)).results


def _sized(kind: str, fields: Fields) -> tuple[Result, ...]:
    return calculation_of(read_duty(None, _entries(fields), {kind: SIZERS[kind]})).results
