"""The life and the speeds of a ball bush that strokes, turns or does both. Source: NB."""

import math

# For so many bushes close together on one shaft (table E-4).
CONTACT_FACTORS = {1: 1.0, 2: 0.81, 3: 0.72, 4: 0.66, 5: 0.61}
# What an RK's rating is for, in km.
RATED_KM = 50.0

# The limits of a stroke bush SR: the share of its longest stroke, rpm, stroke · cycles in mm/min, and DN.
STROKE_SHARE = 0.8
SR_FASTEST = 5000.0
SR_MOST_STROKING = 50_000.0
SR_DN = {"grease": 300_000.0, "oil": 600_000.0}
# By series, where NB gives them: in m/min, and in °C.
FASTEST_FEED = {"FR": 40.0, "FRA": 40.0}
TEMPERATURES = {
    **dict.fromkeys(("SRE", "SREK", "SMA", "AK", "SMP"), (-20.0, 110.0)),
    **dict.fromkeys(("FR", "FRA"), (-20.0, 80.0)),
}


def ball_circle(series: str, bore: float) -> float:
    """dm in mm.

    >>> [round(ball_circle(series, 20), 1) for series in ("SRE", "FR")]
    [23.0, 21.4]
    """
    return (1.07 if series in ("FR", "FRA") else 1.15) * bore


def mean_feed(stroke: float, cycles: float) -> float:
    """In m/min, from the stroke in mm and the cycles, out and back, per minute.

    >>> mean_feed(200, 10)
    4.0
    """
    return 2 * stroke * cycles / 1000


def equivalent_speed(dm: float, speed: float, stroke: float, cycles: float) -> float:
    """The rpm that wear a bush as its movement does: NB's formula 2, and for a bush that only strokes its formula 3.

    With it, NB's SRE 20 lasts 2972 million revolutions, or 56,900 h:

    >>> round(2972e6 / (60 * equivalent_speed(23, speed=15, stroke=200, cycles=10)), -2)
    57000.0
    """
    stroking = 10 * stroke * cycles
    return math.hypot(dm * speed, stroking) / dm if speed else stroking / (math.pi * dm)


def combined_dn(dm: float, speed: float, stroke: float, cycles: float) -> float:
    """dm · n + 10 · S · n1, in mm/min.

    >>> combined_dn(23, speed=1000, stroke=40, cycles=100)
    63000
    """
    return dm * abs(speed) + 10 * stroke * cycles
