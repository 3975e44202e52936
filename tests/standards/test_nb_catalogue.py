from itertools import groupby, pairwise

import pytest

from standards.catalogues.nb_bushes import SERIES, bush_limit, bushes, find_bush
from standards.catalogues.nb_shafts import shafts


def test_every_series_grows_with_its_size():
    assert {bush.series for bush in bushes()} == set(SERIES)
    for _, group in groupby(bushes(), lambda bush: (bush.series, bush.variant)):
        for small, large in pairwise(group):
            assert small.size < large.size
            assert small.dynamic_rating < large.dynamic_rating
            assert small.static_rating < large.static_rating


def test_a_housed_unit_has_the_ratings_of_the_bushes_in_it():
    housed = [bush for bush in bushes() if bush.series in ("SREK", "SMA", "AK", "SMP", "FRA")]
    for unit in housed:
        bush = find_bush("FR" if unit.series == "FRA" else "SRE", unit.size)
        # Two side by side have NB's contact factor of 0.81.
        dynamic, static = (1.62, 2) if unit.variant == "RW" else (1, 1)
        assert unit.dynamic_rating == pytest.approx(dynamic * bush.dynamic_rating, rel=0.005)
        assert unit.static_rating == pytest.approx(static * bush.static_rating, rel=0.005)
        assert unit.fastest == bush.fastest
    assert len(housed) == 58


def test_an_inch_shafts_size_is_in_sixteenths():
    inch = [shaft for shaft in shafts() if shaft.series.startswith("SNW")]
    assert [shaft.diameter for shaft in inch] == pytest.approx([25.4 * shaft.size / 16 for shaft in inch])
    assert all(shaft.diameter == shaft.size for shaft in shafts() if shaft not in inch)


@pytest.mark.parametrize(
    ("series", "size", "name", "bounds"),
    [
        ("SR", 10, "bore", (10.013, 10.022)),
        ("SR", 12, "bore", (12.016, 12.027)),
        ("SR", 80, "bore", (80.030, 80.049)),
        ("SR", 20, "outer_diameter", (31.984, 32)),
        ("SR", 30, "length", (64.7, 65)),
        ("SR", 25, "length", (None, None)),
        ("SRE", 25, "bore", (24.993, 25.003)),
        ("SMP", 40, "bore", (39.992, 40.003)),
        ("SREK", 16, "outer_diameter", (27.984, 28)),
        ("SREK", 16, "perpendicularity", (None, 12)),
        ("SREK", 20, "perpendicularity", (None, 15)),
        ("RK", 20, "outer_diameter", (44.975, 45)),
        ("RK", 25, "outer_diameter", (51.97, 52)),
        ("FR", 30, "bore", (None, None)),
        ("FR", 30, "outer_diameter", (44.984, 45)),
    ],
)
def test_the_limits_of_size(series, size, name, bounds):
    limit = bush_limit(name, find_bush(series, size))
    assert (limit.lower, limit.upper) == bounds
    assert limit.applies
