"""NB's ten formulas against a numerical integration of E·I·w'' = M."""

import numpy as np
import pytest

from standards.sizing.beams import CASES, bend

SPAN, OFFSET, LOAD, STIFFNESS = 800.0, 150.0, 7.0, 3e9
# The bending moment is taken in the middle of each cell, so that a jump falls between two cells.
X = np.linspace(0, SPAN, 16_001)
MIDDLES, STEP = (X[1:] + X[:-1]) / 2, X[1]


def slope_and_line(moment):
    slope = np.concatenate([[0], np.cumsum(moment(MIDDLES)) * STEP]) / STIFFNESS
    return slope, np.concatenate([[0], np.cumsum(slope[1:] + slope[:-1]) * STEP / 2])


def integrated(ends, moment):
    """The left end's moment, force and slope are unknown, and follow from what holds at the ends."""
    moments = [lambda x: x**0, lambda x: x, lambda x: 0 * x, moment]
    slopes, lines = (np.array(curves) for curves in zip(*map(slope_and_line, moments), strict=True))
    slopes[2], lines[2] = 1, X
    at_left, at_right, shear = ([one(x) for one in moments] for x in (0.0, SPAN, SPAN + 1e-6))
    conditions = {
        "supported": [at_left, at_right, lines[:, -1]],
        "fixed": [slopes[:, 0], slopes[:, -1], lines[:, -1]],
        "free": [slopes[:, 0], at_right, np.subtract(shear, at_right)],
    }
    rows = np.array(conditions[ends], dtype=float)
    weights = np.append(np.linalg.solve(rows[:, :3], -rows[:, 3]), 1)
    return np.abs(weights @ slopes), np.abs(weights @ lines)


def forces(*places):
    return lambda x: sum(LOAD * np.maximum(x - place, 0) for place in places)


def spread(x):
    return LOAD * x**2 / 2


def couple(x):
    return LOAD * (x > SPAN / 2)


BEAMS = {
    1: ("supported", forces(SPAN / 2), SPAN / 2),
    2: ("fixed", forces(SPAN / 2), SPAN / 2),
    3: ("supported", spread, SPAN / 2),
    4: ("fixed", spread, SPAN / 2),
    5: ("supported", forces(OFFSET, SPAN - OFFSET), OFFSET),
    6: ("fixed", forces(OFFSET, SPAN - OFFSET), OFFSET),
    7: ("free", forces(SPAN), SPAN),
    8: ("free", spread, SPAN),
    9: ("supported", couple, SPAN / 2),
    10: ("fixed", couple, SPAN / 2),
}


@pytest.mark.parametrize("case", CASES)
def test_the_formulas_solve_the_beam_equation(case):
    ends, moment, place = BEAMS[case]
    slope, line = integrated(ends, moment)
    found, at = bend(case, LOAD, SPAN, STIFFNESS, OFFSET), round(place / STEP)
    assert (found.deflection, found.deflection_at_load) == pytest.approx((line.max(), line[at]), abs=1e-5 * line.max())
    assert found.steepest_slope == pytest.approx(slope.max(), rel=1e-5)
    assert (found.slope_at_load, found.slope_at_support) == pytest.approx((slope[at], slope[0]), abs=1e-5 * slope.max())
