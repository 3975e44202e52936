import numpy as np
import pytest

from benchmarks.reused_traces import COPIES, flagged, rates
from measurements.evaluation import likeness


@pytest.mark.parametrize("points", [201, 1001])
def test_copies_are_found_and_honest_screws_are_not_flagged(points):
    accused, found = rates(points, 12)
    assert accused == 0
    assert all(found[name] >= 11 for name in COPIES)


@pytest.mark.parametrize("points", [21, 51, 101])
def test_nor_are_short_traces(points):
    assert rates(points, 12)[0] == 0


def test_a_trace_with_no_noise_proves_nothing():
    x = np.arange(500.0)
    assert flagged([slope * x + wobble * np.sin(x / 3) for slope in (0, 0.01, 0.02) for wobble in (0, 2)]) == set()


def test_a_mirrored_copy_and_a_crowd_of_copies_are_joined():
    trace = np.random.default_rng(2).normal(size=300)
    pairs = flagged([trace, -trace, *(trace + shift for shift in range(200))])
    assert set().union(*pairs) == set(range(202))
    assert len(pairs) < 202 * 201 / 20


def test_ten_times_the_traces_is_not_a_hundred_times_the_comparisons():
    chance = np.random.default_rng(3)
    few, many = (len(list(likeness.aligned_candidates(chance.normal(size=(count, 256)), 0))) for count in (200, 2000))
    assert many < 20 * few
    assert many < 2000 * 1999 / 2 / 50
