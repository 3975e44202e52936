"""The wear and the efficiency of a trapezoidal screw in its nut. Source: GAES."""

import math

# A bronze nut's highest pressure times sliding speed, in N/mm² · m/min, for continuous, limited and rare service.
PV_ZONES = {"A": 21.0, "B": 80.0, "C": 250.0}
# Below this helix angle in degrees, no load can turn the screw.
LOCKING_ANGLE = 2.5
# Of the plastic FCS, in mm³ · min / (N · m · h).
WEAR_CONSTANT = 2.5e-5


def helix_angle(lead: float, pitch_diameter: float) -> float:
    """In degrees, from lengths in mm. GAES prints 4°03′ for TR 30x6.

    >>> round(helix_angle(6, 27), 2)
    4.05
    """
    return math.degrees(math.atan(lead / (math.pi * pitch_diameter)))


def efficiency(angle: float, friction: float) -> float:
    """Of the screw that drives its nut, from the helix angle in degrees. GAES, formula 9 and its example.

    >>> round(efficiency(4.05, 0.2), 2)
    0.26
    """
    slope = math.tan(math.radians(angle))
    return (1 - friction * slope) / (1 + friction / slope)


def bearing_area(pitch_diameter: float, nut_length: float) -> float:
    """The flanks' area in mm², from lengths in mm. GAES, formula 2, whose n is a misprint for π. For KSM 30x6:

    >>> round(bearing_area(27, 50), -1)
    2120.0
    """
    return math.pi * pitch_diameter * nut_length / 2


def pressure(force: float, area: float) -> float:
    """On the flanks in N/mm², from N and mm². GAES, formula 1 and its example.

    >>> round(pressure(1200, 2120), 2)
    0.57
    """
    return abs(force) / area


def sliding_speed(feed: float, angle: float) -> float:
    """At the pitch diameter in m/min, from the feed in m/min and the helix angle. GAES, formula 4 and its example.

    >>> round(sliding_speed(2.8, 4.05), 1)
    39.6
    """
    return abs(feed) / math.sin(math.radians(angle))


def wear_life(play: float, pv: float, duty_factor: float) -> float:
    """The running hours until an FCS nut has gained so much play in mm. GAES, formula 8 and its example.

    >>> round(wear_life(0.1, 10, duty_factor=2))
    800
    """
    return play * duty_factor / (pv * WEAR_CONSTANT) if pv > 1e-9 else math.inf
