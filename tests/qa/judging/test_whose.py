"""A part with the files of several measurements: each keeps its own party, instrument, temperature and uncertainty."""

import csv
import io
import json
import re
from dataclasses import replace

import openpyxl
import pytest

from measurements.containers.files import File
from qa.certificates.issuing import issue
from qa.certificates.submission import Submission
from qa.judging.by_eye import Check
from qa.lots.judged import judged_part
from qa.lots.judgement import judge_lot
from qa.requests.request import spec_of
from qa.sources import Source
from reports import render_pdf
from reports.documents.lot import lot_document
from reports.records.inspection import Issuer, to_json
from reports.renderers.pdf import render
from reports.renderers.workbook.inspection import render_workbook
from reports.renderers.workbook.lot import render_lot_workbook
from tests.helpers import SCREW, part, pdf_text, readings, result, torque, travel

US, SUPPLIER = {"measured_by": "us", "instrument": "Gauge 7"}, {"measured_by": "supplier", "instrument": "Laser"}
ISSUER = Issuer("Lab", "1 Test Road", "Head of testing")
IDENTITY = {"serial": "A1", "supplier": "ACME", "customer": "C", "date": "2026-03-24", "temperature": 20}
T5 = readings(("t5", 20, "µm"))


def sheet(fields, table):
    return [*part(fields), (), *table] if fields else table


def sloping(e):
    return travel(lambda x: e * x / 1000)


def source(name, rows, **said):
    csv.writer(text := io.StringIO()).writerows(rows)
    return Source((File(name, text.getvalue().encode()),), **said)


def submitted(*sources, checks=(), enclosures=(), **fields):
    entries = [(name, str(value), "--set") for name, value in {**SCREW, "require": "t5", **fields}.items()]
    return Submission(
        sources=sources,
        order=None,
        fields=entries,
        columns=(),
        decimal=None,
        lang=None,
        checks=checks,
        enclosures=enclosures,
    )


def whose(record, *names):
    return [(result(record, name).measured_by, result(record, name).instrument) for name in names]


def rows_of(workbook, index):
    return list(openpyxl.load_workbook(io.BytesIO(workbook)).worksheets[index].values)


def test_files_that_differ_in_their_conditions_are_no_conflict(judge):
    theirs = SUPPLIER | {"temperature": 20, "inspector": "Wu", "date": "2026-03-01", "place": "Works"}
    ours = US | {"temperature": 23, "inspector": "Kim", "date": "2026-03-24", "place": "Dock"}
    record = judge(sheet(ours, T5), sheet(theirs, travel()), require="e,t5")
    assert (record.verdict, record.questions, record.differences) == ("pass", (), ())
    assert whose(record, "e", "t5") == [("supplier", "Laser"), ("us", "Gauge 7")]
    assert [file.measured_by for file in record.inputs] == ["us", "supplier"]
    assert ("measured_by" in record.spec, record.spec["temperature"]) == (False, 20)
    assert (
        record.inputs[0].conditions
        == "Inspector: Kim; Date measured: 2026-03-24; Place measured: Dock; Temperature: 23 °C"
    )


@pytest.mark.parametrize(
    ("trace", "table", "entered", "wanted"),
    [
        ("supplier", "", "us", ["supplier", "us"]),
        ("supplier", "us", "us", ["supplier", "us"]),
        ("", "", "us", ["us", "us"]),
        ("supplier", "supplier", "us", ["us", "us"]),
        ("", "us", None, ["", "us"]),
    ],
)
def test_an_entered_party_is_for_the_files_that_name_none(judge, trace, table, entered, wanted):
    files = (sheet(name and {"measured_by": name}, rows) for name, rows in ((trace, travel()), (table, T5)))
    record = judge(*files, measured_by=entered)
    assert [party for party, _ in whose(record, "e", "t5")] == wanted
    assert len(record.differences) == (2 if trace == table == "supplier" else 0)


def test_what_a_person_says_of_a_source_outranks_its_file_and_the_flags():
    said = source("a.csv", sheet(SUPPLIER, T5), measured_by="us", instrument="Gauge 8")
    record = submitted(said, measured_by="supplier").inspect()
    assert whose(record, "t5") == [("us", "Gauge 8")]
    assert (record.spec["measured_by"], record.spec["instrument"]) == ("us", "Gauge 8")
    assert [difference.stated for difference in record.differences] == ["supplier", "Laser"]


# At 11.5 µm/(m·K), each degree over 20 takes 11.5 µm off the e of +10.
@pytest.mark.parametrize(
    ("theirs", "ours", "entered", "e", "verdict"),
    [
        (22, 26, None, -13, "pass"),
        (26, 20, None, -59, "fail"),
        (None, 22, None, 10, "undecided"),
        (22, None, 26, -13, "pass"),
        (None, None, 22, 10, "undecided"),
    ],
)
def test_a_trace_is_corrected_only_from_its_own_temperature(judge, theirs, ours, entered, e, verdict):
    table = sheet(US | {"temperature": ours}, T5)
    trace = sheet(SUPPLIER | {"temperature": theirs}, travel())
    record = judge(table, trace, correct_temperature=True, temperature=entered)
    assert (result(record, "e").value, result(record, "e").verdict) == (pytest.approx(e), verdict)
    assert re.findall(r"corrected from (\d+)", " ".join(record.departures)) == ([str(theirs)] if theirs else [])


@pytest.mark.parametrize("figures", [travel(), readings(("e", 10, "µm"))])
def test_and_only_that_puts_it_in_doubt(judge, figures):
    verdicts = [
        result(judge(sheet({"temperature": trace}, figures), sheet({"temperature": table}, T5)), "e").verdict
        for trace, table in ((26, 20), (20, 26), (None, 26))
    ]
    assert verdicts == ["undecided", "pass", "pass"]


def test_a_file_of_fields_alone_speaks_for_those_of_its_party(judge):
    cover = part(US | {"temperature": 22})
    own, theirs = (judge(cover, sheet(fields, travel()), correct_temperature=True) for fields in ({}, SUPPLIER))
    assert (result(own, "e").value, whose(own, "e")) == (pytest.approx(-13), [("us", "Gauge 7")])
    assert result(theirs, "e").verdict == "undecided"


def test_a_contradiction_within_one_measurement_is_still_a_question(judge):
    twice = [*part({"temperature": 20}), ("temperature", 26), (), *travel()]
    assert len(judge(sheet({"temperature": 20}, T5), twice).questions) == 1
    assert len(judge(part({"temperature": 20}), part({"temperature": 26}), travel()).questions) == 1


@pytest.mark.parametrize(("ours", "verdict"), [(None, "undecided"), (8, "fail"), (3, "pass")])
def test_a_files_uncertainty_is_for_its_own_readings(judge, ours, verdict):
    tables = (
        sheet(SUPPLIER | {"uncertainty.t5": 1}, T5),
        sheet(US | {"uncertainty.t5": ours}, readings(("t5", 28, "µm"))),
    )
    t5 = result(judge(*tables, decision_rule="guard-band"), "t5")
    assert (t5.verdict, t5.uncertainty, [reading.uncertainty for reading in t5.readings]) == (verdict, ours, [1, ours])


@pytest.mark.parametrize(
    ("name", "good", "bad", "value"),
    [
        ("t5", T5, readings(("t5", 33, "µm")), 33),
        ("e", sloping(10), sloping(50), 50),
        ("e", sloping(10), readings(("e", -45, "µm")), -45),
        ("torque", torque(), torque(lambda x: 0.4), -50),
    ],
)
@pytest.mark.parametrize("step", [1, -1])
def test_the_worse_of_two_measurements_governs(judge, name, good, bad, value, step):
    record = judge(*[sheet(SUPPLIER, good), sheet(US, bad)][::step], preload_torque=0.8)
    found = result(record, name)
    assert (found.verdict, found.value, found.measured_by) == ("fail", pytest.approx(value), "us")
    assert (record.questions, {reading.measured_by for reading in found.readings}) == ((), {"us", "supplier"})


def test_the_chart_and_the_best_class_are_those_of_the_worse_trace(judge):
    record = judge(sheet(SUPPLIER, sloping(10)), sheet(US, sloping(50)))
    assert (record.travel.directions[0].slope, record.best_class) == (pytest.approx(0.05), "7")


def test_two_directions_in_two_files_share_a_chart(judge):
    record = judge(sheet({"instrument": "Laser"}, travel()), travel(start=1000, end=0))
    assert [direction.direction for direction in record.travel.directions] == ["forward", "reverse"]


def test_a_mean_is_of_one_measurement(judge):
    hardness = [sheet(party, readings(("hardness", value, "HRC"))) for party, value in ((SUPPLIER, 64), (US, 57))]
    record = judge(*hardness, base={"kind": "shaft", "diameter": 25}, limits={"hardness": [60, 66]})
    assert (result(record, "hardness").value, record.verdict) == (57, "fail")


def test_our_figure_is_not_said_to_be_the_suppliers(judge):
    theirs = sheet(SUPPLIER, [("characteristic", "value", "unit", "result"), ("t5", 20, "µm", "OK")])
    assert "calls t5 OK, but we measured 40.0 µm" in judge(theirs, sheet(US, readings(("t5", 40, "µm")))).reason


def test_two_sources_of_one_name_stay_apart():
    record = submitted(source("a.csv", sheet(SUPPLIER, travel())), source("a.csv", sheet(US, T5))).inspect()
    assert [(file.name, file.measured_by) for file in record.inputs] == [("a.csv", "supplier"), ("a.csv (2)", "us")]


def test_a_certificate_says_whose_each_result_is(tmp_path):
    theirs = source("a.csv", sheet(SUPPLIER, [*travel(), (), *T5]))
    ours = source("b.csv", readings(("t5", 25, "µm")), **US)
    issued = issue(tmp_path / "r", submitted(theirs, ours, **IDENTITY), ISSUER)
    text = pdf_text(issued.pdf.content)
    assert "The issuer's own: t5. The supplier's, which the issuer has evaluated: e, vu, v300, t5." in text
    assert "Measured by us (Gauge 7): t5." in text
    headings, *rows = rows_of(render_workbook(issued.record), 1)
    assert headings[-2:] == ("Measured by", "Instrument")
    assert [row[-2:] for row in rows if row[0] in ("e", "t5")] == [("supplier", "Laser"), ("us", "Gauge 7")]


def test_another_party_is_another_inspection(tmp_path):
    def number(first, second):
        sources = source("a.csv", travel(), measured_by=first), source("b.csv", T5, measured_by=second)
        return issue(tmp_path / "r", submitted(*sources, **IDENTITY, instrument="G"), ISSUER).entry.number

    pairs = ("supplier", "us"), ("us", "supplier"), ("supplier", "us"), ("", "us")
    assert [number(*pair) for pair in pairs] == [1, 2, 1, 3]


def test_the_audit_compares_the_parties_of_one_record(screwqa, tmp_path):
    theirs = source("a.csv", sheet({"uncertainty.t5": 3}, [*travel(), (), *T5]), **SUPPLIER)
    ours = source("b.csv", sheet({"uncertainty.t5": 4}, readings(("t5", 30, "µm"))), **US)
    issue(tmp_path / "r", submitted(theirs, ours, **IDENTITY), ISSUER)
    [supplier] = json.loads(screwqa("audit", "--register", "r", "--json")[1])["suppliers"]
    [compared] = supplier["comparisons"]
    # En = 10 / √(3² + 4²)
    assert (compared["supplier"], compared["ours"], abs(compared["en"]), compared["agrees"]) == (20, 30, 2, False)
    assert {summary["id"]: summary["count"] for summary in supplier["characteristics"]} == dict.fromkeys(
        ("e", "vu", "v300", "t5"), 1
    )


def test_what_was_typed_has_no_line_and_is_no_file():
    rows = [("t5", 20, "µm"), ("bore", 20.01, "mm", "", 20, 0, 0.02), *((f"t{n}.1", "2o", "µm") for n in (6, 7, 8) * 3)]
    fields = {"nut_diameter": 50, "diameter": 25, "temperature": 21, "serail": "A"}
    typed = source("Typed readings", sheet(fields, readings(*rows)), is_typed=True, **US)
    record = submitted(typed).inspect()
    assert {(question.file, question.place) for question in record.questions} == {("Typed readings", "")}
    assert (record.inputs[0].typed, record.inputs[0].tables, result(record, "t5").value) == (True, (), 20)
    workbook = str([rows_of(render_workbook(record), index) for index in (0, 1)])
    for text in (record.to_json(), pdf_text(render_pdf(record)), workbook):
        assert not re.findall(
            r"lines? \d|columns? \d|![A-Z]\d|[Tt]he file\b|SHA-256|(?:origin|_by|_from)\": \"file", text
        )


def test_checks_by_eye_and_attachments_show_everywhere(screwqa, tmp_path):
    submission = submitted(
        source("a.csv", T5, **SUPPLIER),
        checks=[Check("condition", False), Check("marking", True)],
        enclosures=[File("rust.jpg", b"\xff\xd8\xff")],
        **IDENTITY,
    )
    issue(tmp_path / "r", replace(submission, checks=()), ISSUER)
    record = issue(tmp_path / "r", submission, ISSUER).record
    text, workbook = pdf_text(render_pdf(record)), render_workbook(record)
    for words in ("Failed by eye: Free of damage and rust.", "The issuer's own: condition, marking.", "rust.jpg"):
        assert words in text
    for words in ("Attached: rust.jpg", "Also in force for this serial number: No. 1."):
        assert words in str(rows_of(workbook, 0))
    assert [(row[9], row[13]) for row in rows_of(workbook, 1)[-2:]] == [("FAIL", "us"), ("pass", "us")]

    lot = judge_lot([judged_part(record, "a.csv")], spec_of(submission.request()), lambda *_: ("normal", ""), "en")
    assert "FAIL condition" in pdf_text(render(lot_document(lot)))
    assert [row[4:6] for row in rows_of(render_lot_workbook(lot), 1)] == [("condition", "marking"), ("FAIL", "pass")]

    (tmp_path / "lots").mkdir()
    (tmp_path / "lots" / "lot.json").write_text(to_json(lot), encoding="utf-8")
    for records in (("--register", "r"), ("lots",)):
        audit = screwqa("audit", *records, "--json", "--pdf", "audit.pdf", "--xlsx", "audit.xlsx")[1]
        summaries = json.loads(audit)["suppliers"][0]["characteristics"]
        assert {summary["id"]: summary["failed"] for summary in summaries} == {"condition": 1, "marking": 0, "t5": 0}
