import itertools

import pytest

from standards.sampling import Sampling, acceptance_probability, aqls, bad_share_at, next_inspection, sampling


@pytest.mark.parametrize(
    ("lot_size", "aql", "level", "normal", "tightened"),
    [
        (1, 1.0, "II", ("A", 1, 0), ("A", 1, 0)),
        (13, 1.0, "II", ("B", 13, 0), ("B", 13, 0)),
        (150, 1.0, "II", ("F", 13, 0), ("F", 20, 0)),
        (151, 1.0, "II", ("G", 50, 1), ("G", 80, 1)),
        (1000, 2.5, "II", ("J", 80, 5), ("J", 80, 3)),
        (1000, 4.0, "S-3", ("E", 13, 1), ("E", 20, 1)),
        (20, 4.0, "III", ("D", 13, 1), ("D", 20, 0)),
        (150_000, 0.65, "II", ("N", 500, 7), ("N", 500, 5)),
    ],
)
def test_plans_as_iso_2859_prints_them(lot_size, aql, level, normal, tightened):
    assert [sampling(lot_size, aql, level, tightened=one) for one in (False, True)] == [
        Sampling(*normal),
        Sampling(*tightened),
    ]


def test_no_tightened_plan_is_the_more_lenient():
    for lot_size, aql in itertools.product((8, 50, 280, 1200, 10_000, 150_000), aqls()):
        normal, tightened = (
            acceptance_probability(sampling(lot_size, aql, "II", tightened=one), 2 * aql / 100) for one in (False, True)
        )
        assert tightened <= normal + 1e-12


def test_the_operating_characteristic_by_hand():
    assert acceptance_probability(Sampling("H", 50, 1), 0.01) == pytest.approx(0.99**50 + 50 * 0.01 * 0.99**49)
    assert bad_share_at(Sampling("E", 13, 0), 0.1) == pytest.approx(1 - 0.1 ** (1 / 13))


@pytest.mark.parametrize(
    ("lots", "inspection"),
    [
        ("", "normal"),
        ("R", "normal"),
        ("RR", "tightened"),
        ("RAAAR", "tightened"),
        ("RAAAAR", "normal"),
        ("RR AAAA", "tightened"),
        ("RR AAAAA", "normal"),
        ("RR AAAARAAAA", "tightened"),
        ("RR AAAAA R", "normal"),
        ("RR RARARAR", "tightened"),
        ("RR RARARARAR", "stopped"),
        ("RR RRRRR AAAAA", "stopped"),
        ("RR RRRRR T", "tightened"),
        ("RR RRRRR TAAAA", "normal"),
    ],
)
def test_the_switching_rules(lots, inspection):
    """Accepted, rejected, and T for accepted under a tightened inspection that was asked for."""
    history = [("tightened" if lot == "T" else "normal", lot != "R") for lot in lots.replace(" ", "")]
    assert next_inspection(history)[0] == inspection
