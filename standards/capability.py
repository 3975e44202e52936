"""Process capability, confidence intervals and a test for a trend. Every interval is of 95 %."""

import math
from collections.abc import Sequence
from itertools import pairwise
from statistics import NormalDist, fmean

from standards.limits import Limit

FEWEST_VALUES = 10
# The mean range of so many normal values, in standard deviations.
D2 = {2: 1.128, 3: 1.693, 4: 2.059, 5: 2.326, 6: 2.534, 7: 2.704, 8: 2.847, 9: 2.970, 10: 3.078}

_Z = NormalDist().inv_cdf(0.975)


def sigma_of_ranges(subgroups: Sequence[Sequence[float]]) -> float:
    """From subgroups of one size."""
    return fmean(max(group) - min(group) for group in subgroups) / D2[len(subgroups[0])]


def sigma_of_moving_ranges(values: Sequence[float]) -> float:
    return fmean([abs(second - first) for first, second in pairwise(values)]) / D2[2]


def potential(limit: Limit, sigma: float) -> float | None:
    """Cp or Pp, which a one-sided limit does not have."""
    return None if limit.lower is None or limit.upper is None else (limit.upper - limit.lower) / (6 * sigma)


def critical(limit: Limit, mean: float, sigma: float) -> float:
    """Cpk or Ppk: to the nearer bound, or to the only one."""
    return limit.margin(mean) / (3 * sigma)


def critical_interval(index: float, count: int, freedom: float) -> tuple[float, float]:
    """Bissell's approximation, for a sigma of so many degrees of freedom."""
    half = _Z * math.sqrt(1 / (9 * count) + index**2 / (2 * freedom))
    return index - half, index + half


def share_interval(hits: int, count: int) -> tuple[float, float]:
    """Wilson's score interval."""
    middle = (hits + _Z**2 / 2) / (count + _Z**2)
    half = _Z * math.sqrt(hits * (count - hits) / count + _Z**2 / 4) / (count + _Z**2)
    return max(middle - half, 0.0), min(middle + half, 1.0)


def trend_score(rising_less_falling: int, count: int) -> float:
    """Mann and Kendall's z, from how many more pairs of so many values rise than fall."""
    corrected = math.copysign(max(abs(rising_less_falling) - 1, 0), rising_less_falling)
    return corrected / math.sqrt(count * (count - 1) * (2 * count + 5) / 18)


def normalised_error(first: float, second: float, uncertainties: tuple[float, float]) -> float:
    """En, from expanded uncertainties. Two measurements agree if it lies within ±1."""
    return (first - second) / math.hypot(*uncertainties)
