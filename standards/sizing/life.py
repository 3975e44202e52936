"""The mean of a duty cycle, and the rated life of a ball screw under it."""

import math
from collections.abc import Sequence

# HIWIN: what the rated life is multiplied by, for a reliability in %.
RELIABILITY_FACTORS = {90: 1.0, 95: 0.63, 96: 0.53, 97: 0.44, 98: 0.33, 99: 0.21}
_NO_FORCE = 1e-9


def mean_speed(speeds: Sequence[float], shares: Sequence[float]) -> float:
    """The speeds' magnitudes in rpm, weighted by their shares of the time. Source: SNR, calculation basics.

    >>> mean_speed([1000, -200, 0], [50, 25, 25])
    550.0
    """
    return sum(abs(speed) * share for speed, share in zip(speeds, shares, strict=True)) / sum(shares)


def mean_force(forces: Sequence[float], speeds: Sequence[float], shares: Sequence[float]) -> float:
    """The cubic mean of the forces' magnitudes in N, weighted by revolutions. Source: SNR, calculation basics.

    One revolution in eight at 2000 N, and the others at no load:

    >>> round(mean_force([2000, 0], [100, 700], [50, 50]))
    1000
    """
    turns = [abs(speed) * share for speed, share in zip(speeds, shares, strict=True)]
    return float(
        (sum(abs(force) ** 3 * turn for force, turn in zip(forces, turns, strict=True)) / sum(turns)) ** (1 / 3)
    )


def preloaded_force(force: float, preload: float) -> float:
    """What the balls of a preloaded nut carry under an outer force, all in N. Source: HIWIN.

    From 2^1.5 times the preload on, one half of the nut has lifted off and the preload no longer counts.

    >>> [round(preloaded_force(force, 1000)) for force in (0, 2828, 5000)]
    [1000, 2828, 5000]
    """
    lift_off = 2**1.5 * preload
    return float((1 + abs(force) / lift_off) ** 1.5 * preload) if abs(force) < lift_off else abs(force)


def life_revolutions(dynamic_rating: float, force: float, load_factor: float = 1.0, reliability: int = 90) -> float:
    """The rated life in revolutions, from Ca and the mean force in N. Source: SNR; the example is THK's, p. A-729.

    >>> f"{life_revolutions(5400, 225, load_factor=1.5):.1e}"
    '4.1e+09'
    """
    if abs(force) < _NO_FORCE:
        return math.inf
    return RELIABILITY_FACTORS[reliability] * (dynamic_rating / (load_factor * force)) ** 3 * 1e6


def life_hours(revolutions: float, speed: float, operating_share: float = 100.0) -> float:
    """The machine's hours, at a mean speed in rpm, if the screw runs for that % of them. Source: SNR.

    >>> life_hours(60e6, 1000, operating_share=50)
    2000.0
    """
    return revolutions / (60 * speed * operating_share / 100)


def static_safety(static_rating: float, force: float) -> float:
    """C0a over the greatest force, both in N. At 1 the force is the rating itself. Source: the definition of C0a.

    >>> static_safety(38_000, -9500)
    4.0
    """
    return math.inf if abs(force) < _NO_FORCE else static_rating / abs(force)
