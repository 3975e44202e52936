import pressfit
import pytest

from standards.fits import fit_deviations, fit_limit, read_fit

BOUNDS = [3, 6, 10, 14, 18, 24, 30, 40, 50, 65, 80, 100, 120, 140, 160, 180, 200, 225, 250, 280, 315, 355, 400, 450]
SIZES = [0.5, *BOUNDS, *(bound + 0.001 for bound in BOUNDS), 500]


@pytest.mark.parametrize("letter", pressfit.SHAFT_LETTERS)
def test_agrees_with_pressfit_on_both_sides_of_every_boundary(letter):
    for grade in pressfit.GRADES:
        for size in SIZES:
            theirs = pressfit.fit(f"H{grade}/{letter}{grade}", size)
            assert fit_deviations(f"{letter}{grade}", size) == (theirs.shaft_ei_um, theirs.shaft_es_um), (grade, size)
            assert fit_deviations(f"H{grade}", size) == (theirs.hole_ei_um, theirs.hole_es_um)


@pytest.mark.parametrize(
    ("fit", "size", "deviations"),
    [
        # What pressfit lacks, as bearing makers' tables of shaft and housing fits print it.
        ("j5", 10, (-2, 4)),
        ("j6", 10, (-2, 7)),
        ("j6", 25, (-4, 9)),
        ("j6", 60, (-7, 12)),
        ("j6", 300, (-16, 16)),
        ("j7", 40, (-10, 15)),
        ("r6", 70, (43, 62)),
        ("F7", 25, (20, 41)),
        ("F8", 40, (25, 64)),
        ("G6", 12, (6, 17)),
        ("G7", 100, (12, 47)),
        ("J6", 25, (-5, 8)),
        ("J7", 32, (-11, 14)),
        ("J7", 200, (-16, 30)),
        ("JS6", 25, (-6.5, 6.5)),
        # Where the package isofits is wrong.
        ("f6", 150, (-68, -43)),
        ("E7", 350, (125, 182)),
    ],
)
def test_printed_fits(fit, size, deviations):
    assert fit_deviations(fit, size) == deviations


@pytest.mark.parametrize(("fit", "size"), [("g6", 500.01), ("K6", 8), ("j9", 20), ("J5", 20), ("h2", 20), ("z6", 20)])
def test_no_neighbours_limit_is_borrowed(fit, size):
    limit = fit_limit(fit, size)
    assert not limit.bounded
    assert "give the lower and upper deviation" in limit.reason


def test_the_case_of_a_fit_tells_a_hole_from_a_shaft():
    assert [read_fit(text) for text in ("h7", "H7", " g 6", "Js6", "H7/g6", "7")] == [
        "h7",
        "H7",
        "g6",
        "JS6",
        None,
        None,
    ]
