"""The expected values are typed here a second time from the catalogues' tables. Classes: 0, 1, 3, 5, 7, 10."""

import pytest

from standards.runout import Sizes, axial_play_limit, runout_exemption, runout_limit

GRADES = ("0", "1", "3", "5", "7", "10")
NUT = ["8 10 12 16 20 -", "10 12 16 20 25 -", "12 16 20 25 32 -", "16 20 25 32 40 -", "- - 32 40 50 -"]
ALTERNATIVE = ["3 5 8 10", "4 5 8 11", "4 6 9 12", "5 7 10 13", "6 8 12 15", "7 9 13 17", "- 10 15 20"]
TABLES = {
    "t5": ("diameter", [6, 12, 25, 50, 100, 200], ["16 20 25 32 40 80"] * 5),
    "t6.1": (
        "diameter",
        [6, 20, 50, 125, 200],
        ["6 10 12 20 40 63", "8 12 16 25 50 80", "10 16 20 32 63 100", "- - 25 40 80 125"],
    ),
    "t7.1": (
        "diameter",
        [6, 20, 50, 125, 200],
        ["4 5 6 8 12 16", "5 6 8 10 16 20", "6 8 10 12 20 25", "- - 12 16 25 32"],
    ),
    "t8.1": ("diameter", [6, 63, 125, 200], ["3 3 4 5 6 10", "3 4 5 6 8 12", "- - 6 8 10 16"]),
    "t9": ("flange_diameter", [16, 32, 63, 125, 250, 500], NUT),
    "t10": ("nut_diameter", [16, 32, 63, 125, 250, 500], NUT),
    "t6.2": ("diameter", [0, 8, 12, 20, 32, 50, 80, 125], ALTERNATIVE),
    "t7.2": ("diameter", [0, 8, 12, 20, 32, 50, 80, 125], ALTERNATIVE),
    "t8.2": ("diameter", [0, 50, 80, 125], ["2 3 4 5", "3 4 5 7", "- 4 6 8"]),
}


def row(text=""):
    cells = [None if cell == "-" else float(cell) for cell in text.split()]
    return cells + [None] * (len(GRADES) - len(cells))


def limits(name, **sizes):
    return [runout_limit(name, grade, Sizes(**sizes)).upper for grade in GRADES]


@pytest.mark.parametrize("name", TABLES)
def test_both_sides_of_every_boundary(name):
    key, (first, *ends), rows = TABLES[name]
    if first:
        assert limits(name, **{key: first}) == row(rows[0])
        assert limits(name, **{key: first - 0.001}) == row()
    for end, this, following in zip(ends, rows, [*rows[1:], ""], strict=True):
        assert limits(name, **{key: end}) == row(this)
        assert limits(name, **{key: end + 0.001}) == row(following)


def test_t5max_on_both_sides_of_every_slenderness():
    rows = ["32 40 50 64 80 160", "48 60 75 96 120 240", "80 100 125 160 200 400", "128 160 200 256 320 640", ""]
    for index, ratio in enumerate([40, 60, 80, 100]):
        assert limits("t5max", diameter=25, thread_length=25 * ratio) == row(rows[index])
        assert limits("t5max", diameter=25, thread_length=25 * ratio + 0.1) == row(rows[index + 1])


@pytest.mark.parametrize(
    ("diameter", "l5"),
    [(6, 80), (12, 80), (12.1, 160), (25, 160), (25.1, 315), (50, 315), (50.1, 630), (100, 630), (100.1, 1250)],
)
def test_t5max_applies_only_beyond_four_times_l5(diameter, l5):
    assert not runout_exemption("t5max", Sizes(diameter, 4 * l5)).applies
    assert runout_exemption("t5max", Sizes(diameter, 4 * l5 + 0.1)) is None


@pytest.mark.parametrize(("name", "limits_by_row"), [("t6.1", [20, 25, 32, 40]), ("t7.1", [8, 10, 12, 16])])
def test_a_journals_limit_grows_beyond_its_length(name, limits_by_row):
    for diameter, length, limit in zip([20, 50, 125, 200], [80, 125, 200, 315], limits_by_row, strict=True):
        found = [runout_limit(name, "5", Sizes(diameter), share * length).upper for share in (0.5, 1, 1.5)]
        assert found == [limit, limit, 1.5 * limit]


def test_t11_is_per_100_mm():
    assert limits("t11") == row("14 16 20 25 32 -")
    assert [runout_limit("t11", "5", Sizes(), length).upper for length in (50, 100, 180)] == [25, 25, 45]


@pytest.mark.parametrize("name", ["t5", "t8.1", "t6.2"])
def test_other_limits_do_not_grow(name):
    assert runout_limit(name, "5", Sizes(32), 2000) == runout_limit(name, "5", Sizes(32))


@pytest.mark.parametrize("name", ["t9", "t10", "t11"])
def test_the_nuts_tests_are_for_preloaded_nuts(name):
    exempt = [runout_exemption(name, Sizes(preload_code=code)) is not None for code in (0, 1, 2, 3, 4, None)]
    assert exempt == [True, True, False, False, False, False]


def test_class_9_borrows_no_neighbours_limit():
    assert runout_limit("t5", "9", Sizes(32)).upper is None


def test_axial_play_on_both_sides_of_every_boundary():
    expected = {
        3.9: None,
        4: 50,
        14: 50,
        14.5: None,
        15: 80,
        40: 80,
        40.1: None,
        49.9: None,
        50: 120,
        100: 120,
        100.1: None,
    }
    assert {size: axial_play_limit(Sizes(size, preload_code=0)).upper for size in expected} == expected


@pytest.mark.parametrize("code", [1, 2, 3, 4])
def test_other_nuts_may_have_no_play(code):
    assert axial_play_limit(Sizes(preload_code=code)).upper == 0
