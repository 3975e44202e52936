"""Rules of our own that keep a bad part from passing. With SCREW: ep 40, vup 34, v300p 23 and v2πp 8 µm."""

import io
import json
import math

import numpy as np
import pytest
from pypdf import PdfReader

from measurements.evaluation.bands import widest_band, widest_swing
from qa.web.app import create_app
from qa.web.settings import Settings
from reports import render_pdf
from tests.helpers import (
    REVOLUTION,
    SCREW,
    TRAVEL,
    noted,
    part,
    points,
    readings,
    result,
    save_csv,
    torque,
    travel,
    verdicts,
)

ORDER = "".join(f"{name} = {value}\n" for name, value in SCREW.items())
FIGURES = readings(("e", 30, "µm"), ("vu", 20, "µm"), ("v300", 20, "µm"))


def runs(*traces):
    return [(*TRAVEL, "run"), *((*point, number) for number, trace in enumerate(traces, 1) for point in trace)]


def sloped(*errors):
    """A run for each e."""
    return runs(*(points(lambda x, e=e: e * x / 1000) for e in errors))


def spiked(height, at=500, **where):
    """A spike in the middle of a run tilts no line."""
    return points(lambda x: 0.01 * x + height * (x == at), **where)


def wobbling(band, **where):
    return points(lambda x: 0.01 * x + band / 2 * math.cos(2 * math.pi * x / 10), **{"step": 1.25, **where})


def repeated(trace, at, by):
    """With a second reading at one position."""
    return [point for x, y in trace for point in [(x, y), (x, y + by)][: 1 + (x == at)]]


def outcome(record, name):
    return result(record, name).verdict, pytest.approx(result(record, name).value, abs=1e-6)


def first_page(record):
    return " ".join(PdfReader(io.BytesIO(render_pdf(record))).pages[0].extract_text().split())


# No mean hides a failure


@pytest.mark.parametrize(
    ("errors", "verdict", "value", "best"),
    [
        ((10, 10, 40), "pass", 20, "5"),
        ((10, 10, 40.3), "undecided", 20.1, "7"),
        ((10, 10, -41), "undecided", -7, "7"),
        ((45, -40), "undecided", 2.5, "7"),
        ((45, -41), "fail", 45, "7"),
        ((30, 60), "fail", 45, "7"),
    ],
)
def test_e_of_each_run(judge, errors, verdict, value, best):
    record = judge(sloped(*errors))
    assert (outcome(record, "e"), record.best_class) == ((verdict, value), best)


def test_the_run_is_named_with_its_value(judge):
    assert "+70.0 µm against ± 40 µm (0 to 1000 mm, run 3)" in result(judge(sloped(10, 10, 70)), "e").reason
    reason = judge(sloped(60, -65)).reason
    assert "e is −65.0 µm against ± 40 µm, below the limit by 25.0 µm (0 to 1000 mm, run 2)" in reason


def test_the_order_may_let_the_mean_count_but_not_over_runs_that_all_fail(judge):
    record = judge(sloped(10, 10, 70), average_runs=True)
    assert (record.verdict, outcome(record, "e"), record.best_class) == ("pass", ("pass", 30), "5")
    assert any("mean of several runs" in departure for departure in record.departures)
    assert judge(sloped(60, -65), average_runs=True).verdict == "fail"
    assert judge(sloped(10, 10, 70), part({"average_runs": "true"}), order=ORDER).verdict == "incomplete"


@pytest.mark.parametrize(("name", "limit"), [("vu", 34), ("v300", 23)])
def test_the_bands_of_each_run(judge, name, limit):
    assert outcome(judge(runs(spiked(0), spiked(limit))), name) == ("pass", limit / 2)
    assert outcome(judge(runs(spiked(0), spiked(limit + 0.1))), name) == ("undecided", limit / 2 + 0.05)
    assert outcome(judge(runs(spiked(-limit - 0.1), spiked(limit + 0.2))), name) == ("fail", limit + 0.2)


@pytest.mark.parametrize(("change", "verdict"), [(50, "pass"), (50.1, "undecided")])
def test_e300_of_each_run(judge, change, verdict):
    assert verdicts(judge(sloped(10, change / 0.3), grade="C7"), "e300") == [verdict]
    assert verdicts(judge(sloped(110, 100 + change / 0.3), grade="C7", compensation=100), "e300") == [verdict]


@pytest.mark.parametrize(
    ("bands", "verdict", "value"), [((2, 8), "pass", 5), ((2, 8.2), "undecided", 5.1), ((-9, 10), "fail", 10)]
)
def test_v2pi_of_each_run(judge, bands, verdict, value):
    assert outcome(judge(runs(*map(wobbling, bands))), "v2pi") == (verdict, value)


@pytest.mark.parametrize(("band", "verdict"), [(8, "pass"), (8.1, "incomplete")])
@pytest.mark.parametrize("step", [1.25, 5])
def test_a_coarse_run_may_show_too_much_wobble(judge, step, band, verdict):
    assert judge(runs(wobbling(1, step=step), wobbling(band, step=5))).verdict == verdict


def test_a_run_is_measured_at_its_own_positions(judge):
    assert verdicts(judge(runs(spiked(0, step=40), spiked(30))), "v300") == ["undecided"]


def test_each_direction_has_its_own_runs(judge):
    back = [points(lambda x, e=e: e * x / 1000, 1000, 0) for e in (10, 50)]
    assert "reverse, run 3" in result(judge(runs(spiked(0), *back)), "e").reason


@pytest.mark.parametrize(("apart", "verdict"), [(23, "pass"), (23.1, "fail"), (36, "fail")])
def test_repeated_readings_count_as_they_were_read(judge, apart, verdict):
    trace = [TRAVEL, *repeated(spiked(0), 500, apart)]
    assert outcome(judge(trace), "v300") == (verdict, apart / 2 if verdict == "pass" else apart)
    assert judge(trace, average_runs=True).verdict == "pass"


@pytest.mark.parametrize(("second", "verdict"), [(40, "pass"), (41, "fail")])
def test_repeated_readings_hide_no_slope(judge, second, verdict):
    pairs = zip(points(lambda x: 0.035 * x), points(lambda x: second * x / 1000), strict=True)
    assert verdicts(judge([TRAVEL, *(point for pair in pairs for point in pair)]), "e") == [verdict]


@pytest.mark.parametrize("seed", range(10))
def test_the_band_of_repeated_readings_equals_trying_every_window(seed):
    random = np.random.default_rng(seed)
    x = np.cumsum(random.choice([1.0, 5, 50, 150], 30))
    low = np.cumsum(random.normal(0, 3, 30))
    high = low + random.choice([0, 0, 2, 9], 30)
    lows, highs = (
        np.lib.stride_tricks.sliding_window_view(np.interp(np.arange(x[0], x[-1] + 1), x, y), 301) for y in (low, high)
    )
    assert widest_band(x, low, 300, high).width == pytest.approx((highs.max(axis=1) - lows.min(axis=1)).max())
    assert widest_swing(x, low, 300, high) == pytest.approx((high - low[:, None])[abs(x - x[:, None]) < 300].max())


@pytest.mark.parametrize(("apart", "verdict"), [(8, "pass"), (8.1, "fail")])
def test_repeated_angles_of_a_revolution_table(judge, apart, verdict):
    table = [REVOLUTION, *repeated(points(lambda angle: angle == 90, 0, 360, 15), 180, apart)]
    assert verdicts(judge(table), "v2pi") == [verdict]
    assert verdicts(judge(table, average_runs=True), "v2pi") == ["pass"]


def test_torque_passes_are_not_averaged(judge):
    record = judge([*torque(lambda x: 0.4), *torque(lambda x: 1.2)[1:]], preload_torque=0.8, average_runs=True)
    assert verdicts(record, "torque") == ["fail"]


def test_the_local_slope_of_a_partial_run_is_not_extrapolated(judge):
    def bow(x):
        return 0.06 * min(x, 1000 - x)

    assert judge(runs(points(bow), points(bow, end=300))).verdict == "pass"


@pytest.mark.parametrize(("slope", "verdict"), [(0.035, "pass"), (0.06, "undecided")])
def test_a_partial_run_that_drifts_from_the_others(judge, slope, verdict):
    assert verdicts(judge(runs(spiked(0), points(lambda x: slope * x, end=800))), "e") == [verdict]


@pytest.mark.parametrize(("height", "verdict"), [(23, "pass"), (23.1, "undecided")])
def test_a_spike_in_a_partial_run(judge, height, verdict):
    assert verdicts(judge(runs(spiked(0), spiked(height, start=400, end=600))), "v300") == [verdict]


@pytest.mark.parametrize("average_runs", [None, True])
@pytest.mark.parametrize(("height", "verdict"), [(23, "pass"), (23.1, "undecided")])
def test_a_run_that_overlaps_no_other_counts_all_the_same(judge, height, verdict, average_runs):
    trace = runs(spiked(0, end=950, step=50), spiked(height, at=980, start=960))
    assert verdicts(judge(trace, average_runs=average_runs), "v300") == [verdict]


def test_a_run_is_joined_on_through_a_later_one(judge):
    sections = [(0, 400), (600, 1000), (300, 700)]
    trace = runs(*(points(lambda x, start=start: 0.06 * (x - start), start, end) for start, end in sections))
    assert outcome(judge(trace), "e") == ("fail", 60)


@pytest.mark.parametrize(
    ("rule", "errors", "verdict"),
    [
        ("guard-band", (10, 36), "pass"),
        ("guard-band", (10, 36.1), "undecided"),
        ("guard-band", (-37, 37), "fail"),
        ("ilac-g8", (10, 40), "pass"),
        ("ilac-g8", (10, 40.1), "undecided"),
        ("ilac-g8", (-37, 39), "conditional-pass"),
        ("ilac-g8", (-43, 50), "conditional-fail"),
        ("ilac-g8", (-45, 50), "fail"),
        ("iso14253-1", (10, 36), "pass"),
        ("iso14253-1", (10, 38), "undecided"),
        ("iso14253-1", (-41, 50), "undecided"),
        ("iso14253-1", (-44, 50), "fail"),
    ],
)
def test_runs_are_judged_by_the_decision_rule(judge, rule, errors, verdict):
    assert verdicts(judge(sloped(*errors), decision_rule=rule, uncertainty={"e": 4}), "e") == [verdict]


def test_runs_are_corrected_for_the_temperature(judge):
    # 2 K add 23 µm over the metre.
    assert verdicts(judge(sloped(30, 63), temperature=22, correct_temperature=True), "e") == ["pass"]
    assert verdicts(judge(sloped(30, 64), temperature=22, correct_temperature=True), "e") == ["undecided"]
    assert verdicts(judge(sloped(30, -17), temperature=22), "e") == ["pass"]
    assert "with −41.0 µm (0 to 1000 mm, run 2)" in result(judge(sloped(30, -18), temperature=22), "e").reason
    assert verdicts(judge(sloped(30, -18), temperature=22, correct_temperature=False), "e") == ["pass"]


def test_a_note_says_when_the_mean_line_decides_on_a_run(judge):
    assert noted(judge(runs(spiked(0), spiked(31, at=1000))), "end-points line, e would be")


def test_a_single_run_is_evaluated_once(judge, monkeypatch):
    monkeypatch.setattr("qa.judging.evidence.runs.whole_run", None)
    assert judge([*travel(), *points(lambda x: 0.01 * x, 1000, 0)]).verdict == "pass"


# Figures that are reported for other terms


@pytest.mark.parametrize(
    ("stated", "verdict"),
    [
        ({"useful_travel": 1000, "compensation": 0}, "pass"),
        ({"useful_travel": 300}, "undecided"),
        ({"useful_travel": 1001}, "undecided"),
        ({"compensation": -20}, "undecided"),
    ],
)
def test_figures_for_another_travel_or_compensation(judge, stated, verdict):
    record = judge(part(stated), FIGURES, order=ORDER, base={})
    assert verdicts(record, "e", "vu", "v300") == [verdict] * 3
    assert (record.best_class is None) == (verdict == "undecided")
    assert judge(part(stated), travel(), order=ORDER, base={}).verdict == "pass"


def test_only_a_figure_that_the_other_travel_does_not_change_can_fail(judge):
    record = judge(part({"useful_travel": 3000}), readings(("e", 60, "µm"), ("v300", 24, "µm")))
    assert verdicts(record, "e", "v300") == ["undecided", "fail"]
    assert "useful travel = 3000 mm, and not for 1000 mm" in result(record, "e").reason


def test_a_flag_over_the_order_casts_no_doubt_on_the_file(judge):
    assert judge(FIGURES, order=ORDER, useful_travel=900).verdict == "pass"


@pytest.mark.parametrize(("length", "verdict"), [(1000, "pass"), (999, "undecided"), (1001, "undecided")])
def test_figures_over_another_length(judge, length, verdict):
    record = judge(readings(("e", 30, "µm", length), ("vu", 20, "µm", length), ("v300", 20, "µm", 300)))
    assert verdicts(record, "e", "vu", "v300") == [verdict, verdict, "pass"]


@pytest.mark.parametrize(
    ("value", "fields", "verdict"),
    [
        (23, {}, "not-applicable"),
        (23.1, {}, "undecided"),
        (23.1, {"limits": {"v300": 30}}, "not-applicable"),
        (23.1, {"limits": {"e300": 30}}, "pass"),
        (23.1, {"waive": "e300"}, "waived"),
        (23.1, {"grade": "C7"}, "pass"),
        (18.1, {"grade": "C5"}, "undecided"),
    ],
)
def test_an_e300_that_may_be_a_v300(judge, value, fields, verdict):
    assert outcome(judge(travel(), readings(("e300", value, "µm")), **fields), "e300") == (verdict, value)


# Limits that the file chooses


def test_sizes_that_only_the_file_gives(judge):
    sheet = part({"diameter": 32, "lead": 10, "useful_travel": 1000, "nut_diameter": 50})
    tables = sheet, travel(), readings(("t5", 20, "µm"))
    words = "For e, vu, t5, the limit rests on what only the file gives: useful travel = 1000 mm, diameter = 32 mm."
    for record in (judge(*tables, base={}, order="class = 5"), judge(*tables, base={}, grade=5)):
        assert (record.verdict, record.reason.endswith(words)) == ("pass", True)
    assert "only the file" not in judge(*tables, base={}, order=ORDER).reason
    assert "only the file" not in judge(*tables, part({"class": 5}), base={}).reason
    assert "For e, vu, the" in judge(*tables, base={}, grade=5, limits={"t5": 25}).reason


@pytest.mark.parametrize("limits", [{}, {"torque": 20}])
def test_a_preload_torque_that_only_the_file_gives(judge, limits):
    record = judge(part({"preload_torque": 0.8}), torque(), limits=limits)
    assert "For torque, the limit rests on what only the file gives: preload torque = 0.8 Nm." in record.reason


def test_a_journal_whose_size_only_the_files_code_gives(judge):
    sheet = part({"designation": "BSC 032 05 R SU 4 A T5 G 1 1200 F125 S125 0 0"})
    assert "For left seat, the limit rests" in judge(sheet, readings(("left_seat", 25, "mm")), lead=5).reason


@pytest.mark.parametrize(
    ("value", "length", "verdict"), [(60, 375, "pass"), (60, 376, "undecided"), (241, 1200, "fail")]
)
def test_a_length_widens_a_limit_threefold_at_most(judge, value, length, verdict):
    """25 µm per 125 mm."""
    assert verdicts(judge(readings(("t6", value, "µm", length))), "t6.1") == [verdict]
    assert verdicts(judge(readings(("t6", value, "µm", length)), limits={"t6.1": 250}), "t6.1") == ["pass"]


@pytest.mark.parametrize(
    ("written", "is_slip"), [(-0.02, True), (0.49, True), (0.5, False), (0, False), ("0.3 um", False)]
)
def test_a_compensation_that_is_probably_in_mm(judge, written, is_slip):
    records = (
        judge(travel(), compensation=written),
        judge(travel(), order=f"compensation = {written}"),
        judge(travel(), part({"compensation": written})),
    )
    assert ["compensation is probably meant in mm" in record.reason for record in records] == [is_slip] * 3


# A measured value is always shown

SHOWN = travel(lambda x: 0.02 * x), readings(("t9", 77.7, "µm"), ("e300", 4.4, "µm"))


def test_a_value_that_does_not_apply_is_on_the_first_page(judge):
    record = judge(*SHOWN, preload_code=0)
    assert (record.verdict, outcome(record, "e300")) == ("pass", ("not-applicable", 4.4))
    assert all(words in first_page(record) for words in ("77.7 µm", "4.4 µm", "For preloaded nuts only"))
    assert "Travel deviation, any 300 mm" not in first_page(judge(SHOWN[0]))


def test_it_is_in_the_terminal_in_a_lot_and_on_the_web_page(screwqa, tmp_path):
    (tmp_path / "order.toml").write_text(ORDER + "preload_code = 0\n")
    (tmp_path / "in").mkdir()
    file = save_csv(tmp_path / "in" / "a.csv", [*SHOWN[0], (), *readings(("t9", 77.7, "µm"))])
    output = screwqa("inspect", file, "--order", "order.toml")[1]
    assert ("77.7 µm" in output, "e300" in output) == (True, False)
    flags = ("--order", "order.toml", "--set", "lot_size=1", "--register", "register.sqlite", "--json")
    [one] = json.loads(screwqa("lot", "in", *flags)[1])["parts"]
    assert [measured["id"] for measured in one["results"]] == ["e", "vu", "v300", "t9"]
    places = {"register": tmp_path / "register.sqlite", "orders": tmp_path / "orders"}
    client = create_app(Settings(**places, issuer=None)).test_client()
    sheet = save_csv(tmp_path / "sheet.csv", part({**SCREW, "preload_code": 0}))
    form = {"files": [(io.BytesIO(path.read_bytes()), path.name) for path in (file, sheet)]}
    page = client.post("/bench", data=form, follow_redirects=True).text
    assert ("77.7 µm" in page, "For preloaded nuts only" in client.get("/bench/1/parts/1").text) == (True, True)


@pytest.mark.parametrize(("t5", "is_out"), [(32, False), (32.1, True)])
def test_a_waived_value_that_is_out_of_its_limit(judge, t5, is_out):
    record = judge(travel(), readings(("t5", t5, "µm")), waive="t5")
    assert record.verdict == "pass"
    assert ("Waived, but out of its limit: t5 is 32.1 µm against ≤ 32 µm." in record.reason) == is_out
    assert ("judged. A waived value is out of its limit." in first_page(record)) == is_out


def test_a_lot_says_so_too(screwqa, tmp_path):
    (tmp_path / "order.toml").write_text(ORDER + 'waive = "t5"\nlot_size = 2\n')
    (tmp_path / "in").mkdir()
    for t5 in (32, 45):
        save_csv(
            tmp_path / "in" / f"{t5}.csv", [*travel(lambda x, t5=t5: t5 * x / 2000), (), *readings(("t5", t5, "µm"))]
        )
    status, output, _ = screwqa("lot", "in", "--order", "order.toml", "--register", "register.sqlite")
    assert (status, output.count("Waived, but out of its limit")) == (0, 1)
    assert "Parts with a waived value that is out of its limit: 1." in output


# Short screws, what other kinds require, and steps of 4 in


@pytest.mark.parametrize(
    ("value", "fields", "verdict"),
    [
        (64, {}, "not-applicable"),
        (64.1, {}, "undecided"),
        (64.1, {"runout_class": 7}, "not-applicable"),
        (64.1, {"limits": {"t5max": 70}}, "pass"),
        (64.1, {"waive": "t5max"}, "waived"),
        (64.1, {"thread_length": 1261}, "fail"),
        (10, {"grade": 9}, "undecided"),
        (10, {"grade": "C5"}, "undecided"),
        (64, {"grade": "C5", "runout_class": 5}, "pass"),
        (64.1, {"grade": "C5", "runout_class": 5}, "fail"),
    ],
)
def test_t5max_of_a_short_screw(judge, value, fields, verdict):
    """The test is for threads over 1260 mm, and class 5 allows 64 µm at the least."""
    assert outcome(judge(readings(("t5max", value, "µm")), **fields), "t5max") == (verdict, value)


@pytest.mark.parametrize(
    ("code", "other", "needed"),
    [
        ("SN 25x576", ("roughness", 0.3, "µm"), ("outer_diameter", 24.99, "mm")),
        ("SRE 20", ("flatness", 0.01, "mm", "", 0, 0, 0.02), ("bore", 19.995, "mm")),
    ],
)
def test_a_shaft_and_a_bush_require_their_fitted_size(judge, code, other, needed):
    fields = {"base": {}, "designation": code}
    assert judge(readings(other), **fields).reason == f"Required, but not measured: {needed[0].replace('_', ' ')}."
    assert judge(readings(other, needed), **fields).verdict == "pass"
    assert judge(readings(other), require=other[0], **fields).verdict == "pass"


@pytest.mark.parametrize(("step", "verdict"), [(101.6, "pass"), (102, "pass"), (102.1, "incomplete")])
def test_a_gap_may_be_two_percent_over(judge, step, verdict):
    assert judge(travel(end=10 * step, step=step), useful_travel=10 * step).verdict == verdict
