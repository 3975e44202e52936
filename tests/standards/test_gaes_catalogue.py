import pytest

from standards.catalogues import gaes
from standards.sizing import sliding
from standards.trapezoidal import pitch_diameter, thread_limit

# GAES's table of screws: the least major diameter, the least and the greatest minor, and the helix angle.
PRINTED = {
    (12, 3): (11.764, 8.135, 8.5, 5, 12),
    (16, 4): (15.700, 11.074, 11.5, 5, 12),
    (18, 4): (17.700, 13.074, 13.5, 4, 33),
    (20, 4): (19.700, 15.074, 15.5, 4, 3),
    (22, 5): (21.665, 16.044, 16.5, 4, 40),
    (24, 5): (23.665, 18.019, 18.5, 4, 14),
    (25, 5): (24.665, 19.019, 19.5, 4, 3),
    (26, 5): (25.665, 20.019, 20.5, 3, 52),
    (28, 5): (27.665, 22.019, 22.5, 3, 34),
    (30, 6): (29.625, 22.463, 23, 4, 3),
    (35, 6): (34.625, 27.463, 28, 3, 25),
    (36, 6): (35.625, 28.463, 29, 3, 19),
    (40, 7): (39.575, 31.431, 32, 3, 30),
    (50, 8): (49.550, 40.368, 41, 3, 10),
    (60, 9): (59.500, 49.329, 50, 2, 57),
}


def bounds(name, diameter, pitch):
    limit = thread_limit(name, diameter, pitch)
    return limit.lower, limit.upper


@pytest.mark.parametrize(("diameter", "pitch"), PRINTED)
def test_the_fifteen_screws_come_out_of_the_thread_table(diameter, pitch):
    major, *minor, degrees, minutes = PRINTED[diameter, pitch]
    assert gaes.is_stocked(diameter, pitch)
    assert bounds("major_diameter", diameter, pitch) == (major, diameter)
    assert bounds("minor_diameter", diameter, pitch) == tuple(minor)
    angle = sliding.helix_angle(pitch, pitch_diameter(diameter, pitch))
    assert angle * 60 == pytest.approx(60 * degrees + minutes, abs=1)


def test_engineers_edges_tr_16x4():
    names = ("major_diameter", "pitch_diameter", "minor_diameter")
    assert [bounds(name, 16, 4) for name in names] == [(15.7, 16), (13.64, 13.905), (11.074, 11.5)]


@pytest.mark.parametrize(("diameter", "pitch"), [(30, 7.5), (12, 9), (400, 12)])
def test_a_thread_beyond_the_table_has_no_limit(diameter, pitch):
    assert bounds("major_diameter", diameter, pitch) == (None, None)


def test_the_bearing_areas_against_the_geometry():
    shares = {
        nut.name: nut.area / sliding.bearing_area(pitch_diameter(nut.diameter, nut.pitch), nut.length)
        for nut in gaes.nuts()
    }
    doubtful = {name for name, share in shares.items() if abs(share - 1) > 0.01}
    sizes = ("16x4", "20x4", "24x5", "25x5", "30x6", "35x6", "60x9")
    assert doubtful == {f"{series} {size}" for series in ("CR", "TUER") for size in sizes}
    assert all(shares[name] < 1 for name in doubtful)
    assert {nut.series for nut in gaes.nuts()} == set(gaes.NUT_SERIES)
    assert [nut.name for nut in gaes.nuts() if nut.pitch != nut.lead] == ["FCS 20x8", "FCS 28x10"]
