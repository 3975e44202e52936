from statistics import fmean, stdev

import numpy as np
import pytest

from standards import capability
from standards.limits import Limit


def test_the_piston_rings(samples):
    """Montgomery's example, as the R package qcc has it."""
    rows = [line.split() for line in (samples / "piston-rings.txt").read_text().splitlines()[1:126]]
    values, limit = [float(row[0]) for row in rows], Limit(73.95, 74.05)
    within, overall = capability.sigma_of_ranges([values[at : at + 5] for at in range(0, 125, 5)]), stdev(values)
    assert (round(fmean(values), 5), round(within, 6)) == (74.00118, 0.009785)
    indices = [
        (capability.potential(limit, sigma), capability.critical(limit, fmean(values), sigma))
        for sigma in (within, overall)
    ]
    assert indices == [pytest.approx((1.70, 1.66), abs=0.005), pytest.approx((1.655, 1.616), abs=0.0005)]


def test_a_one_sided_limit_has_a_one_sided_index():
    assert [capability.critical(limit, 20, 2) for limit in (Limit(upper=32), Limit(lower=17))] == [2, 0.5]
    assert capability.potential(Limit(upper=32), 2) is None


def test_the_interval_of_ppk_covers_the_true_one_95_times_in_100():
    lots = np.random.default_rng(1).normal(20, 3, (2000, 30))
    intervals = [
        capability.critical_interval(capability.critical(Limit(upper=32), lot.mean(), lot.std(ddof=1)), 30, 29)
        for lot in lots
    ]
    assert fmean(low <= 4 / 3 <= high for low, high in intervals) == pytest.approx(0.95, abs=0.015)


def test_wilsons_interval_as_newcombe_prints_it():
    assert capability.share_interval(81, 263) == pytest.approx((0.2553, 0.3662), abs=1e-4)
    assert capability.share_interval(0, 20) == pytest.approx((0, 0.1611), abs=1e-4)
