import math

import pytest

from standards import Verdict
from standards.limits import Limit
from standards.verdicts import part_verdict


def test_a_value_on_its_limit_passes_whatever_floating_point_makes_of_it():
    assert (1000.023 - 1000) * 1000 > 23
    assert Limit(upper=23).admits((1000.023 - 1000) * 1000)
    assert not Limit(upper=23).admits(23.000001)


@pytest.mark.parametrize("value", [math.nan, math.inf, -math.inf])
def test_what_is_no_number_is_within_no_limit(value):
    assert not Limit(-1, 1).admits(value)


@pytest.mark.parametrize(
    ("limit", "value", "used"),
    [
        (Limit(upper=20), 5, 0.25),
        (Limit(-40, 40), -30, 0.75),
        (Limit(-30, 10), -10, 0),
        (Limit(-30, 10), 20, 1.5),
        (Limit(0, 4), 1, 0.25),
        (Limit(lower=60), 75, 0.8),
        (Limit(upper=0), 1, None),
    ],
)
def test_share_of_the_tolerance(limit, value, used):
    assert limit.used(value) == used


@pytest.mark.parametrize(
    ("results", "missing", "expected"),
    [
        ("pass undecided conditional-fail fail", True, "fail"),
        ("pass undecided conditional-fail", True, "conditional-fail"),
        ("pass undecided conditional-pass", False, "incomplete"),
        ("pass conditional-pass", True, "incomplete"),
        ("pass conditional-pass", False, "conditional-pass"),
        ("pass waived not-measured not-applicable", False, "pass"),
        ("waived not-measured not-applicable", False, "incomplete"),
        ("", False, "incomplete"),
    ],
)
def test_the_parts_verdict_is_the_first_that_applies(results, missing, expected):
    assert part_verdict(map(Verdict, results.split()), required_missing=missing) == expected
