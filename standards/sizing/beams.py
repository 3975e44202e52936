"""The bending of a shaft in the ten cases of NB's table F-3. Lengths in mm, forces in N, slopes in rad."""

import math
from dataclasses import dataclass

from standards.sizing.stability import SPECIFIC_WEIGHT

# How each case is held and loaded, and the field that gives its load.
CASES = {
    1: ("supported at both ends, a force in the middle", "force"),
    2: ("fixed at both ends, a force in the middle", "force"),
    3: ("supported at both ends, a distributed load", "distributed_load"),
    4: ("fixed at both ends, a distributed load", "distributed_load"),
    5: ("supported at both ends, a force near each", "force"),
    6: ("fixed at both ends, a force near each", "force"),
    7: ("fixed at one end, a force at the other", "force"),
    8: ("fixed at one end, a distributed load", "distributed_load"),
    9: ("supported at both ends, a moment in the middle", "moment"),
    10: ("fixed at both ends, a moment in the middle", "moment"),
}
OFFSET_CASES = (5, 6)
# The case with the same ends and a distributed load.
UNDER_OWN_WEIGHT = {**dict.fromkeys((1, 3, 5, 9), 3), **dict.fromkeys((2, 4, 6, 10), 4), 7: 8, 8: 8}


@dataclass(frozen=True)
class Bending:
    """Magnitudes. For a distributed load, the load's place is where the deflection is greatest."""

    deflection: float
    deflection_at_load: float
    slope_at_load: float
    slope_at_support: float
    steepest_slope: float


def second_moment(diameter: float, inner_diameter: float = 0.0) -> float:
    """Of the area, in mm⁴. Source and example: NB, table F-5.

    >>> f"{second_moment(60, 32):.2e}"
    '5.85e+05'
    """
    return math.pi * (diameter**4 - inner_diameter**4) / 64


def own_weight(diameter: float, inner_diameter: float = 0.0) -> float:
    """In N/mm. NB's second example has 0.156, from the catalogue's mass.

    >>> round(own_weight(60, 32), 3)
    0.154
    """
    return SPECIFIC_WEIGHT * math.pi * (diameter**2 - inner_diameter**2) / 4


def bend(case: int, load: float, span: float, stiffness: float, offset: float = 0.0) -> Bending:
    """The load is in N, N/mm or N·mm, and the stiffness E · I in N·mm². `offset` is that of each force from its end.

    Source and example: NB. In the cases 5 and 6 it prints the deflection at the load with a², for a³.

    >>> [round(bend(case, 980, 500, 206_000 * second_moment(30)).deflection, 2) for case in (1, 2)]
    [0.31, 0.08]
    """
    s, a, b = span, offset, span - 2 * offset
    factors = {
        1: (s**3 / 48, s**3 / 48, 0, s**2 / 16),
        2: (s**3 / 192, s**3 / 192, 0, 0),
        3: (5 * s**4 / 384, 5 * s**4 / 384, 0, s**3 / 24),
        4: (s**4 / 384, s**4 / 384, 0, 0),
        5: (a * (3 * s**2 - 4 * a**2) / 24, a**2 * (2 * a + 3 * b) / 6, a * b / 2, a * (a + b) / 2),
        6: (a**2 * (2 * a + 3 * b) / 24, a**3 * (2 - 3 * a / s) / 6, a**2 * b / (2 * s), 0),
        7: (s**3 / 3, s**3 / 3, s**2 / 2, 0),
        8: (s**4 / 8, s**4 / 8, s**3 / 6, 0),
        9: (math.sqrt(3) * s**2 / 216, 0, s / 12, s / 24),
        10: (s**2 / 216, 0, s / 16, 0),
    }[case]
    # Between two fixed ends the line is steepest where its moment is zero. NB does not give that.
    steepest = {2: s**2 / 64, 4: math.sqrt(3) * s**3 / 216, 6: (a * (s - a) / s) ** 2 / 2}.get(case, max(factors[2:]))
    return Bending(*(abs(load) * factor / stiffness for factor in (*factors, steepest)))
