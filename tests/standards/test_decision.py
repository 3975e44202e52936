import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from standards.decision import RULES, Decision, conformance_probability, narrowed
from standards.limits import Limit

BOTH, UPPER = Limit(-40, 40), Limit(upper=23)


def test_jcgm_106s_examples():
    assert round(conformance_probability(13.6, Limit(12.5, 16.3), 2 * 1.8), 2) == 0.66
    assert round(conformance_probability(509.7, Limit(lower=490), 2 * 8.6), 2) == 0.99


@pytest.mark.parametrize(
    ("value", "simple", "guard_band", "ilac"),
    [
        (36, "pass", "pass", "pass"),
        (36.001, "pass", "fail", "conditional-pass"),
        (40, "pass", "fail", "conditional-pass"),
        (40.001, "fail", "fail", "conditional-fail"),
        (44, "fail", "fail", "conditional-fail"),
        (44.001, "fail", "fail", "fail"),
    ],
)
@pytest.mark.parametrize("sign", [1, -1])
def test_a_value_on_a_boundary_gets_the_better_verdict(sign, value, simple, guard_band, ilac):
    assert [Decision(rule, 4).verdict(sign * value, BOTH) for rule in RULES[:3]] == [simple, guard_band, ilac]


@pytest.mark.parametrize(
    ("u", "verdict"), [(-1.646, "pass"), (-1.644, "undecided"), (1.644, "undecided"), (1.646, "fail")]
)
def test_iso_14253_decides_at_1_645_standard_uncertainties(u, verdict):
    assert Decision("iso14253-1", 2).verdict(23 + u, UPPER) == verdict


def test_a_run_out_has_no_lower_limit():
    assert [Decision(rule, 5).verdict(0, UPPER) for rule in RULES] == ["pass"] * 4


def test_a_rule_that_lacks_its_uncertainty_decides_nothing():
    assert [Decision(rule).verdict(0, BOTH) for rule in RULES] == ["pass", *["undecided"] * 3]


def test_an_uncertainty_wider_than_the_tolerance_passes_nothing():
    assert [Decision(rule, 41).verdict(0, BOTH) for rule in RULES[1:]] == ["fail", "conditional-pass", "undecided"]


@given(st.sampled_from(RULES[1:]), st.floats(0.01, 60), st.floats(-60, 60), st.sampled_from([BOTH, UPPER]))
def test_the_guard_band_that_is_drawn_is_where_passing_ends(rule, uncertainty, value, limit):
    decision = Decision(rule, uncertainty)
    inner = narrowed(limit, decision.guard_band(limit))
    if abs(inner.margin(value)) > 1e-3:
        assert (decision.verdict(value, limit) == "pass") == inner.admits(value)


@given(st.floats(-60, 60), st.floats(0.5, 30))
def test_the_probability_against_the_error_function(value, uncertainty):
    upper, lower = (math.erf((bound - value) / (uncertainty / 2) / math.sqrt(2)) for bound in (40, -40))
    assert conformance_probability(value, BOTH, uncertainty) == pytest.approx((upper - lower) / 2, abs=1e-12)
