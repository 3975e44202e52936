"""The fields of a ball screw's duty. Those that an inspection has too keep their name and meaning."""

from qa.fields import FIELDS, FieldType
from standards.catalogues.snr import SERIES
from standards.sizing.life import RELIABILITY_FACTORS
from standards.sizing.stability import MOUNTINGS

_LARGE = 1e9


def _number(
    name: str, label: str, unit: str, least: float, most: float = _LARGE, *, of_part: bool = False
) -> FieldType:
    return FieldType(name, label, "part" if of_part else "terms", "number", "", unit, bounds=(least, most))


def _choice(name: str, label: str, *choices: object) -> FieldType:
    return FieldType(name, label, "terms", "choice", "", choices=tuple(map(str, choices)))


def _by_name(*fields: FieldType) -> dict[str, FieldType]:
    return {field.name: field for field in fields}


PHASE_FIELDS = _by_name(
    _number("force", "Force", "N", -_LARGE),
    _number("speed", "Speed", "rpm", -1e6, 1e6),
    _number("feed", "Feed", "m/min", -1e4, 1e4),
    _number("share", "Share of the time", "%", 0, 100),
)
BALL_SCREW_FIELDS = _by_name(
    *(FIELDS[name] for name in ("kind", "designation", "diameter", "lead")),
    _number("root_diameter", "Root diameter", "mm", 0.1, 10_000, of_part=True),
    _number("ball_circle", "Ball circle", "mm", 0.1, 10_000, of_part=True),
    _number("dynamic_rating", "Dynamic rating Ca", "N", 1, of_part=True),
    _number("static_rating", "Static rating C0a", "N", 1, of_part=True),
    _number("dn_limit", "Highest DN", "", 1, of_part=True),
    FIELDS["preload_code"],
    _number("preload", "Preload Fpr", "N", 0, of_part=True),
    _number("span", "Span", "mm", 1, 100_000),
    _choice("mounting", "Mounting", *MOUNTINGS),
    *(PHASE_FIELDS[name] for name in ("force", "speed", "feed")),
    _number("life", "Wanted life", "h", 0.001),
    _number("operating_share", "Operating share", "%", 0.001, 100),
    _number("load_factor", "Load factor", "", 1, 100),
    _choice("reliability", "Reliability, %", *RELIABILITY_FACTORS),
    _number("static_safety", "Wanted static safety", "", 1, 1000),
    FIELDS["temperature"],
    # The rest is for choosing from the catalogue, and for the order.
    _number("accuracy", "Wanted accuracy", "µm", 0.001),
    *(FIELDS[name] for name in ("class", "useful_travel", "thread_length")),
    _number("length", "Overall length", "mm", 10, 100_000, of_part=True),
    _choice("hand", "Hand", "R", "L"),
    _choice("series", "Nut series", *SERIES),
)
