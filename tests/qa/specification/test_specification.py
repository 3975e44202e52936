"""Which class, and whose terms."""

import pytest

from qa import InputError
from tests.helpers import SCREW, noted, part, question, readings, result, travel, verdicts

SIZES = {name: value for name, value in SCREW.items() if name != "class"}


def grade_of(record):
    return [record.spec.get(name) for name in ("standard", "class", "type")]


def differences(record):
    return {one.field: (one.stated, one.used) for one in record.differences}


@pytest.mark.parametrize(
    ("spellings", "expected"),
    [
        (["5", 5, 5.0, "P5", "T5", "IT5", "G5", "Class 5", " p 5 "], ["iso3408-3", "5", "P"]),
        (["7", "T7", "IT7"], ["iso3408-3", "7", "T"]),
        (["C5", "c5"], ["jis-b1192", "5", "P"]),
        (["Cp5"], ["din69051-3", "5", "P"]),
        (["Ct5"], ["din69051-3", "5", "T"]),
        (["Ct7"], ["din69051-3", "7", "T"]),
    ],
)
def test_spellings_of_a_class(judge, spellings, expected):
    for spelling in spellings:
        assert grade_of(judge(travel(), grade=spelling)) == expected


def test_c5_is_not_class_5(judge):
    trace = travel(lambda x: 20 * (x == 500))
    assert [judge(trace, grade=grade).verdict for grade in ("5", "C5")] == ["pass", "fail"]


def test_t5_alone_earns_a_note(judge):
    assert noted(judge(travel(), grade="T5"), "give the type T")
    transport = judge(travel(), grade="T5", type="T")
    assert not noted(transport, "give the type")
    assert result(transport, "e").upper == pytest.approx(23 * 1000 / 300)


def test_there_is_no_default_class(judge):
    record = judge(travel(), grade=None)
    assert (record.verdict, record.best_class) == ("incomplete", "1")
    assert "class" in result(record, "e").reason


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"grade": "T2"}, "no such class"),
        ({"grade": "C9"}, "no such class"),
        ({"grade": 0, "standard": "DIN 69051"}, "no such class"),
        ({"grade": "five"}, "not a tolerance class"),
        ({"grade": "P7"}, "always type T"),
        ({"grade": 7, "type": "P"}, "always type T"),
        ({"grade": "C5", "standard": "iso3408-3"}, "Correct or remove one"),
        ({"grade": "P5", "type": "T"}, "Correct or remove one"),
        ({"runout_class": "C5"}, "no such class"),
        ({"usefull_travel": 5}, "Did you mean 'useful_travel'"),
        ({"t5": 20}, "Did you mean 'limits.t5'"),
        ({"diameter": 0}, "diameter cannot be 0"),
        ({"diameter": float("nan")}, "not a usable number"),
        ({"lead": "5 Nm"}, "not a unit that fits"),
        ({"preload_code": 5}, "Write one of 0, 1, 2, 3, 4"),
        ({"mean_line": "best"}, "least-squares"),
        ({"limits": {"v30": 5}}, "Did you mean 'v300'"),
        ({"limits": {"e": [10, -30]}}, "lower limit is above"),
        ({"limits": {"e": -30}}, "cannot be negative"),
        ({"limits": {"e": [1, 2, 3]}}, "one number, or a list"),
        ({"limits": {"t6": 20, "t6.1": 25}}, "Correct or remove one"),
        ({"require": "t5", "waive": "t5"}, "both required and waived"),
    ],
)
def test_bad_fields(judge, fields, words):
    with pytest.raises(InputError, match=words):
        judge(travel(), **fields)


def test_flags_outrank_the_order_and_the_order_the_file(judge):
    sheet = part({"class": 7, "diameter": 25, "lead": 5, "useful_travel": 1000})
    record = judge(sheet, travel(), base={"class": 3}, order="class = 5\ndiameter = 32")
    assert [record.spec[name] for name in ("class", "diameter", "lead")] == ["3", 32, 5]
    origins = {field.name: field.origin for field in record.fields}
    assert [origins[name] for name in ("class", "diameter", "lead", "standard")] == ["flag", "order", "file", "default"]
    assert [(one.field, one.stated, one.stated_by) for one in record.differences] == [
        ("class", "5", "order"),
        ("class", "7", "file"),
        ("diameter", "25 mm", "file"),
    ]


def test_without_an_order_the_sheets_terms_count_and_are_shown(judge):
    sheet = part({**SCREW, "limits.e": 60, "waive": "t5"})
    record = judge(sheet, travel(lambda x: 0.05 * x), readings(("t5", 99, "µm")), base={})
    assert (record.verdict, result(record, "t5").verdict, result(record, "t5").value) == ("pass", "waived", 99)
    assert record.departures == (
        "e is judged against an agreed limit of ± 60 µm, in place of ± 40 µm.",
        "Waived, and so not judged: t5.",
    )


def test_an_order_that_is_silent_gives_the_sheet_no_say(judge):
    record = judge(part({**SCREW, "type": "T"}), travel(), base={}, order='supplier = "A"')
    assert record.verdict == "incomplete"
    assert differences(record) == {"class": ("5", None), "type": ("T", None)}


def test_a_sheet_that_agrees_with_the_order_shows_no_difference(judge):
    sheet = part({**SCREW, "class": "P5", "standard": "ISO 3408-3", "compensation": 0, "lead": "1 cm"})
    assert judge(sheet, travel(), base={}, order="class = 5\nlead = 10").differences == ()


@pytest.mark.parametrize("spelling", ["Ct7", "C7"])
def test_an_overruled_class_takes_its_standard_and_type_with_it(judge, spelling):
    record = judge(part({"class": spelling}), travel(), grade=5)
    assert grade_of(record) == ["iso3408-3", "5", "P"]
    assert differences(record)["class"] == (spelling, "5")


def test_two_files_may_not_contradict_each_other(judge):
    with pytest.raises(InputError, match=r"several parts \('A', 'B'\)"):
        judge(part({"serial": "A"}), part({"serial": "B"}), travel())


def test_two_files_may_come_from_two_benches(judge):
    record = judge(part({"instrument": "Laser"}), part({"instrument": "Torque bench"}), travel())
    assert record.spec["instrument"] == "Laser; Torque bench"


def test_an_unknown_field_in_a_file_earns_a_note(judge):
    assert noted(judge(part({"diamter": 32, "lead": 10}), travel()), "'diamter' (line 2; did you mean diameter?)")


def test_a_files_bad_value_stops_us_only_where_it_would_be_used(judge):
    sheet = part({"class": "precision"})
    assert differences(judge(sheet, travel())) == {"class": ("precision", "5")}
    record = judge(sheet, travel(), grade=None)
    assert question(record, "line 2, column 2", "'precision' is not a tolerance class").file == "table2.csv"


def test_identity_stays_as_typed(judge):
    record = judge(part({"serial": "00123", "part_number": "1E5"}), travel(), order="lot = 1.10")
    assert [record.spec[name] for name in ("serial", "part_number", "lot")] == ["00123", "1E5", "1.10"]


def test_what_cannot_be_seen_makes_no_other_supplier(judge):
    assert judge(travel(), supplier="Mu\u0308ller\u00a0AG").spec["supplier"] == "Müller AG"


def test_mixed_classes(judge):
    record = judge(travel(), torque_class=3, runout_class=7, preload_torque=0.8)
    assert [result(record, name).upper for name in ("e", "torque", "t5")] == [40, 30, 40]
    assert len(record.departures) == 2


@pytest.mark.parametrize("line", ['"t6.1" = 20', "t6.1 = 20", "t6 = 20", 't6 = "0.02 mm"'])
def test_an_agreed_limit_in_an_order(judge, line):
    record = judge(readings(("t6.1", 21, "µm", 250)), order=f"[limits]\n{line}\ne = [-30, 10]\ntorque = 15")
    found = [(result(record, name).lower, result(record, name).upper) for name in ("t6.1", "e", "torque")]
    assert found == [(None, 20), (-30, 10), (-15, 15)]
    assert record.verdict == "fail"


@pytest.mark.parametrize(
    ("text", "bounds"),
    [
        ("-30,10", (-30, 10)),
        ("-30; 10", (-30, 10)),
        ("5,20", (5, 20)),
        ("±12,5", (-12.5, 12.5)),
        ("12,5", (-12.5, 12.5)),
        ("-0.03, 0.01 mm", (-30, 10)),
    ],
)
def test_an_agreed_limit_as_text(judge, text, bounds):
    e = result(judge(travel(), limits={"e": text}), "e")
    assert (e.lower, e.upper) == pytest.approx(bounds)


def test_an_agreed_limit_makes_a_characteristic_apply(judge):
    record = judge(travel(lambda x: 0.17 * x), grade=7, limits={"e300": 50})
    assert verdicts(record, "e", "e300") == ["pass", "fail"]


def test_a_limit_on_a_name_that_the_files_lack_is_not_forgotten(judge):
    record = judge(travel(), readings(("Journal", 30, "mm", None, 25, -9, 9)), limits={"journal_a": [24.9, 25.1]})
    assert (record.verdict, result(record, "journal_a").verdict) == ("incomplete", "not-measured")


def test_a_narrow_requirement_passes_and_says_how_narrow_it_is(judge):
    record = judge(readings(("t5", 20, "µm")), require="t5")
    assert record.verdict == "pass"
    assert "Not required here, though usual: e, vu, v300" in record.departures[0]
    assert judge(travel(), require="e, t5").verdict == "incomplete"


def test_what_is_measured_is_judged_though_not_required(judge):
    assert judge(travel(lambda x: 0.1 * x), readings(("t5", 20, "µm")), require="t5").verdict == "fail"


def test_a_lower_source_cannot_waive_what_a_higher_one_requires(judge):
    record = judge(part({"waive": "t5"}), readings(("t5", 99, "µm")), require="t5")
    assert record.verdict == "fail"


def test_a_flag_that_repeats_the_order_does_not_weaken_it(judge):
    tables = part({"preload_code": 0}), readings(("t9", 90, "µm"))
    assert judge(*tables, order="preload_torque = 0.8", preload_torque=0.8, flange_diameter=80).verdict == "fail"


def test_requiring_the_travel_by_another_standards_names_still_requires_it(judge):
    assert (
        judge(readings(("t5", 20, "µm")), grade="C7", runout_class=7, require="e, vu, v300, t5").verdict == "incomplete"
    )


@pytest.mark.parametrize("order", ["[limits]\nt8 = 3,5 µm", "Nutzweg = 1.000"])
def test_an_orders_number_that_could_mean_two_things(judge, order):
    with pytest.raises(InputError, match=r"order\.toml, line \d: .* could"):
        judge(travel(), order=order)


def test_a_title_blocks_habits_stop_nothing(judge):
    sheet = [
        ("Diameter", "Ø32"),
        ("Preload torque:", "n/a"),
        ("Date:", "2026-03-24"),
        ("Date:", "2026-03-25"),
        ("Inspector: ____",),
        ("Serial: A1   Lead: 10",),
    ]
    spec = judge(sheet + travel(), base={}).spec
    assert [spec.get(name) for name in ("diameter", "preload_torque", "date", "inspector", "serial", "lead")] == [
        32,
        None,
        "2026-03-24",
        None,
        "A1",
        10,
    ]
