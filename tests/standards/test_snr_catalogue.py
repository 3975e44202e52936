"""The catalogue against itself. Each exception that is named here is listed in docs/catalogues.md."""

import math

import pytest

from standards.catalogues import snr
from standards.catalogues.code_errors import CodeError
from standards.catalogues.codes import read_code
from standards.catalogues.screw_codes import write_code

SCREWS = [(group, screw) for group in ("compact", "standard") for screw in snr.screws(group)]
STEEL = 7850  # kg/m³


def name(group, screw):
    return f"{group} {screw.diameter:g}x{screw.lead:g}"


def test_every_row_is_there():
    assert [len(snr.screws(group)) for group in ("compact", "standard")] == [28, 37]
    counts = {series: len(snr.nuts(series)) for series in snr.SERIES}
    assert counts == {"SK": 8, "CI": 15, "SC": 27, "DC": 15, "SU": 18, "DU": 18, "SE": 12, "SH": 10}


def test_the_diameters_are_in_order():
    assert all(screw.root < screw.outer <= screw.diameter and screw.root < screw.ball_circle for _, screw in SCREWS)


def test_the_mass_is_that_of_a_rod_between_the_root_and_the_outer_diameter():
    def rod(screw):
        return 1000 * math.sqrt(4 * screw.mass / STEEL / math.pi)

    odd = [name(*pair) for pair in SCREWS if not pair[1].root <= rod(pair[1]) <= pair[1].outer]
    assert odd == ["compact 32x10", "standard 12x2", "standard 14x2", "standard 32x20"]


def test_the_inertia_is_that_of_a_rod_of_that_mass():
    odd = [
        name(group, one) for group, one in SCREWS if abs(one.inertia / (one.mass**2 / (2 * math.pi * STEEL)) - 1) > 0.12
    ]
    assert odd == ["standard 10x2", "standard 12x2", "standard 12x5", "standard 14x2"]


def test_the_root_is_the_ball_circle_less_the_nuts_ball():
    nuts = [
        nut for nut in snr.all_nuts() if nut.screw and abs(nut.screw.ball_circle - nut.ball - nut.screw.root) > 0.05
    ]
    assert {f"{nut.diameter:g}x{nut.lead:g}" for nut in nuts} == {"16x10", "25x10", "25x25", "32x32"}
    assert [nut.name for nut in snr.all_nuts() if nut.screw is None] == ["SH 01404-3.5"]


def test_a_nut_is_larger_than_its_screw_and_its_figures_go_together():
    for nut in snr.all_nuts():
        assert nut.diameter + nut.ball < nut.body < (nut.flange or math.inf)
        assert 1.8 < nut.static_rating / nut.dynamic_rating < 4.5
        # A misplaced digit, as in the printed 2156 N/µm, would be far outside.
        assert 7 < nut.stiffness / math.sqrt(nut.static_rating / 1000) / 5 < 25


@pytest.mark.parametrize(("single", "double"), [("SC", "DC"), ("SU", "DU")])
def test_a_double_nut_is_two_single_ones(single, double):
    singles = {(nut.diameter, nut.lead, nut.circuits): nut for nut in snr.nuts(single)}
    for nut in snr.nuts(double):
        half = singles[nut.diameter, nut.lead, nut.circuits]
        assert (nut.dynamic_rating, nut.static_rating, nut.body, nut.flange) == (
            half.dynamic_rating,
            half.static_rating,
            half.body,
            half.flange,
        )
        assert 1.3 < nut.stiffness / half.stiffness < 1.45
        assert 1.7 < nut.length / half.length < 2.1


def test_ci_has_the_ratings_of_su():
    flanged = {(nut.diameter, nut.lead): nut for nut in snr.nuts("SU")}
    odd = [
        nut.name
        for nut in snr.nuts("CI")
        if abs(nut.dynamic_rating / flanged[nut.diameter, nut.lead].dynamic_rating - 1) > 0.001
    ]
    assert odd == ["CI 02004-4"]


def test_every_support_takes_its_end():
    assert {support.name.rstrip("0123456789") for support in snr.supports()} == {"PBUF", "PBUL", "BK", "EK", "BF", "EF"}
    assert all(support.bore == support.end.seat for support in snr.supports())
    assert all(end.drive is None or end.drive < end.seat for end in snr.ends().values())
    ends = [snr.ends()[code] for code in ("F125", "F325", "S112")]
    assert [(end.seat, end.seat_fit, end.drive, end.drive_fit) for end in ends] == [
        (25, "j6", 20, "h7"),
        (25, "h6", 22, "h7"),
        (10, "j6", None, None),
    ]


@pytest.mark.parametrize(
    "text",
    [
        "BSC 032 05 R SU 4 A T5 G 2 1200 F125 S125 0 0",
        "BSC-032-05-R-SU-4-A-T5-G-2-1200-F125-S125-0-0",
        "BSC03205RSU4AT5G21200F125S12500",
        "bsc 03205 D SU4 A T5 G2 1200 F125 S125 00",
    ],
)
def test_a_code_however_it_is_spaced(text):
    code = read_code(text)
    assert (code.nut.name, code.hand, code.grade, code.type, code.preload_code, code.length) == (
        "SU 03205-4",
        "R",
        "5",
        "P",
        2,
        1200,
    )
    assert ([end.code for _, end in code.ends], code.notes) == (["F125", "S125"], ())


@pytest.mark.parametrize("separator", [" ", "-", ""])
def test_every_nuts_code_is_read_back(separator):
    for nut in snr.all_nuts():
        for ends in (["0", "0"], ["F15", "X"], ["F350", "S16"]):
            code = read_code(
                write_code(nut, nut.hands[-1], "10", nut.preload_codes[-1], 800, ends).replace(" ", separator)
            )
            assert (code.nut, code.hand, code.grade, code.length, code.notes) == (nut, nut.hands[-1], "10", 800, ())


@pytest.mark.parametrize(
    ("text", "nut", "root"),
    [
        ("SU 03205-4", "SU 03205-4", 29.9),
        ("SC 02005-3,8", "SC 02005-3.8", 17.9),
        ("SK 0082.5", "SK 0082.5-3", 7.21),
        ("SU 04010-4", "SU 04010-4", 35.8),
        ("SC 04010", "SC 04010-3.8", 33.17),
        ("BNU 020 05 G SU 4 A T7 R", "SU 02005-4", 17.9),
        ("BSC 032 05 R SU 4 A T5 G 2 1200", "SU 03205-4", 29.9),
        ("BSH 040 10 R SC T7 R 1000 F130 S130 0", None, 33.17),
        ("BSH 040 10 R 00 T7 R 1000 F130 S130 0", None, 35.8),
        ("BSH03205", None, 29.9),
        ("BSH04010", None, None),
    ],
)
def test_the_series_decides_the_screw(text, nut, root):
    code = read_code(text)
    assert (code.nut and code.nut.name, code.screw and code.screw.root) == (nut, root)


def test_snrs_own_example_is_read_with_a_note():
    code = read_code("BSC 020 05 R CI 2 A T7 R 0 1000 F115 S115 0 0")
    assert (code.nut.name, code.nut.flange) == ("CI 02005-4", None)
    assert "4 circuits and no flange" in code.notes[0]


def test_isos_form():
    code = read_code("ISO 3408 - 40 x 10 x 1200 - T5R")
    assert (code.diameter, code.lead, code.thread_length, code.type, code.grade, code.hand) == (
        40,
        10,
        1200,
        "T",
        "5",
        "R",
    )


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("BSC 032 06 R SU 4 A T5 G 2 1200 F125 S125 0 0", "the size '032 06' is not in series SU.*032 05, 032 04"),
        ("SU 03220-4", "the size '032 20'.*with the series SC"),
        ("BSC 032 05 R SU 4 A T5 G 3 1200 F125 S125 0 0", "the preload '3'.*0, 1, 2, 3 with the series DC"),
        ("BSC03205RSU4AT2G21200F125S12500", "the class 'T2' has no limits.*T1, T3"),
        ("BSC 032 05 R XX 4 A T5 G 2 1200 F125 S125 0 0", "the series 'XX'.*SK, CI"),
        ("BSC 032 04 L SU 4 A T5 G 2 1200 F125 S125 0 0", "the hand 'L'.*L with the size 032 05"),
        ("BSC 032 05 R SU 4 A T5 G 2 1200 F126 S125 0 0", "the right end 'F126'.*F125"),
        ("BSC 032 05 R SU 4 A T5 G 2 long F125 S125 0 0", "the length 'LONG'"),
        ("BSC 032 05 R SU 4 A T5 G 2 1200 F125 S125 0 7", "the special '7'"),
        ("SC 02020", "the circuits.*1.8, 2.8"),
        ("BSC 032 05 R SU", "not a whole BSC code"),
    ],
)
def test_a_wrong_code_names_the_part_at_fault_and_the_nearest(text, words):
    with pytest.raises(CodeError, match=words):
        read_code(text)


def test_another_makers_code_is_none_of_ours():
    assert read_code("SFU1605-C7") is None
