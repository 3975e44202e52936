"""The expected values are typed here a second time, column by column, from the catalogues' tables."""

import pytest

from standards.classes import DIN, ISO, JIS
from standards.travel import default_max_step, travel_limit

ENDS = [315, 400, 500, 630, 800, 1000, 1250, 1600, 2000, 2500, 3150, 4000, 5000, 6300]
JIS_ENDS = [100, 200, *ENDS, 8000, 10000]
COLUMNS = {
    (ISO, "0"): ("4 5 6 6 7 8 9 11", "3.5 3.5 4 4 5 6 6 7"),
    (ISO, "1"): ("6 7 8 9 10 11 13 15 18 22 26 32", "6 6 7 7 8 9 10 11 13 15 17 21"),
    (ISO, "3"): ("12 13 15 16 18 21 24 29 35 41 50 62 76", "12 12 13 14 16 17 19 22 25 29 34 41 49"),
    (ISO, "5"): ("23 25 27 32 36 40 47 55 65 78 96 115 140 170", "23 25 26 29 31 34 39 44 51 59 69 82 99 119"),
    (DIN, "1"): ("6 7 8 9 10 11 13 15 18 22 26 32", "6 6 7 7 8 9 10 11 13 15 17 21"),
    (DIN, "3"): ("12 13 15 16 18 21 24 29 35 41 50 62 76", "12 12 13 14 16 17 19 22 25 29 34 41 49"),
    (DIN, "5"): ("23 25 27 30 35 40 46 54 65 77 93 115 140 170", "23 25 26 29 31 35 39 44 51 59 69 82 99 119"),
    (JIS, "0"): ("3 3.5 4 5 6 6 7 8 9 11", "3 3 3.5 3.5 4 4 5 6 6 7"),
    (JIS, "1"): ("3.5 4.5 6 7 8 9 10 11 13 15 18 22 26 30", "5 5 5 5 5 6 7 8 9 10 11 13 15 18"),
    (JIS, "2"): ("5 7 8 9 10 11 13 15 18 21 25 30 36 44 52 65", "7 7 7 7 7 8 9 10 11 13 15 18 21 25 30 36"),
    (JIS, "3"): (
        "8 10 12 13 15 16 18 21 24 29 35 41 50 60 72 90 110",
        "8 8 8 10 10 12 13 15 16 18 21 24 29 35 41 50 60",
    ),
    (JIS, "5"): (
        "18 20 23 25 27 30 35 40 46 54 65 77 93 115 140 170 210 260",
        "18 18 18 20 20 23 25 27 30 35 40 46 54 65 77 93 115 140",
    ),
}


@pytest.mark.parametrize(("standard", "grade"), COLUMNS)
@pytest.mark.parametrize("name", ["e", "vu"])
def test_both_sides_of_every_boundary(standard, grade, name):
    ends = JIS_ENDS if standard == JIS else ENDS
    column = [float(cell) for cell in COLUMNS[standard, grade][name == "vu"].split()]
    column += [None] * (len(ends) + 1 - len(column))
    for index, end in enumerate(ends):
        assert travel_limit(name, standard, grade, "P", end).upper == column[index]
        assert travel_limit(name, standard, grade, "P", end + 0.001).upper == column[index + 1]


@pytest.mark.parametrize(
    ("standard", "name", "expected"),
    [
        (ISO, "v300", {"0": 3.5, "1": 6, "3": 12, "5": 23, "7": 52, "9": 130, "10": 210}),
        (DIN, "v300", {"1": 6, "3": 12, "5": 23, "7": 52, "9": 130, "10": 210}),
        (JIS, "v300", {"0": 3.5, "1": 5, "2": 7, "3": 8, "5": 18, "7": None, "8": None, "10": None}),
        (ISO, "v2pi", {"0": 3, "1": 4, "3": 6, "5": 8, "7": None}),
        (DIN, "v2pi", {"1": 4, "3": 6, "5": 8, "7": None}),
        (JIS, "v2pi", {"0": 3, "1": 4, "2": 5, "3": 6, "5": 8, "7": None}),
        (JIS, "e300", {"5": None, "7": 50, "8": 100, "10": 210}),
        (ISO, "e300", {"5": None, "7": None}),
    ],
)
def test_short_range_limits(standard, name, expected):
    found = {grade: travel_limit(name, standard, grade, "PT"[int(grade) > 5], 1000).upper for grade in expected}
    assert found == expected


def test_hiwins_sample_report():
    assert [travel_limit(name, ISO, "3", "P", 1125).upper for name in ("e", "vu", "v300")] == [24, 19, 12]


def test_steinmeyers_rolled_screws():
    assert [round(travel_limit("e", ISO, grade, "T", 1000).upper) for grade in ("5", "7", "9", "10")] == [
        77,
        173,
        433,
        700,
    ]


def test_the_older_standard_allows_a_transport_screw_twice_as_much():
    assert travel_limit("e", DIN, "7", "T", 600).upper == 2 * 52 * 2


@pytest.mark.parametrize(("useful_travel", "expected"), [(100, 52), (300, 52), (330, 57.2)])
def test_a_short_transport_screw_counts_as_300_mm(useful_travel, expected):
    assert travel_limit("e", ISO, "7", "T", useful_travel).lower == pytest.approx(-expected)


def test_a_limit_names_its_row_and_its_catalogues():
    source = travel_limit("e", ISO, "5", "P", 1000).source
    assert source == "ISO 3408-3, class 5, useful travel over 800 up to 1000 mm (SNR, HIWIN catalogues)"


def test_an_empty_cell_is_no_limit_and_says_what_would_give_one():
    limit = travel_limit("e", ISO, "0", "P", 1601)
    assert limit.applies
    assert not limit.admits(0)
    assert "limits.e" in limit.reason


@pytest.mark.parametrize(
    ("lead", "grade", "expected"),
    [
        (2.5, "1", 10),
        (4.99, "1", 10),
        (5, "1", 20),
        (5, "0", 20),
        (5, "2", 20),
        (5, "3", 30),
        (5, "5", 50),
        (9.99, "5", 50),
        (10, "5", 100),
        (10, "3", 60),
        (15.99, "1", 30),
        (16, "1", 37.5),
        (19.99, "1", 37.5),
        (20, "1", 60),
        (24.99, "1", 60),
        (25, "1", 75),
        (31.99, "1", 75),
        (32, "1", 100),
        (40, "1", 100),
        (2.5, "8", 60),
        (2.5, "10", 60),
        (1, "5", 30),
        (None, "1", 100),
    ],
)
def test_default_max_step(lead, grade, expected):
    assert default_max_step(lead, grade) == expected
