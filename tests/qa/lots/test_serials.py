"""All files of one serial are one part."""

import json
import os
import shutil
from pathlib import Path

import aqdefreader
import numpy as np
import openpyxl
import pytest

from qa.lots import workers
from tests.helpers import SCREW, part, pdf_text, readings, save_csv, save_order, travel

THEIRS = {"measured_by": "supplier", "instrument": "Laser", "temperature": 20, "date": "2026-03-01"}
OURS = {"measured_by": "us", "instrument": "Gauge 7", "temperature": 23, "date": "2026-03-24"}
ORDER = SCREW | {"require": "e,t5", "supplier": "ACME", "customer": "C"}


def save_trace(name, serial, e=10, **fields):
    noise = np.random.default_rng(list(serial.encode()))
    rows = travel(lambda x: e * x / 1000 + noise.normal(0, 0.3))
    Path("in", name).parent.mkdir(parents=True, exist_ok=True)
    save_csv(Path("in", name), [*part({"serial": serial, **THEIRS, **fields}), (), *rows])


def save_table(runouts, name="gauges.csv", **fields):
    save_csv(Path("in", name), [*part(OURS | fields), (), ("Serial", "t5 [µm]"), *runouts.items()])


@pytest.fixture
def five(bench):
    """Five of the supplier's traces, and our table, in which S3 fails."""
    save_order(Path("order.toml"), ORDER)
    for number in range(1, 6):
        save_trace(f"trace {number}.csv", f"S{number}")
    save_table(runouts := {"S1": 20, "S2": 21, "S3": 40, "S4": 23, "S5": 24})
    return runouts


def verdicts(found):
    return "".join(each["verdict"][0] for each in sorted(found["parts"], key=lambda each: each["serial"]))


def part_of(found, serial):
    return next(each for each in found["parts"] if each["serial"] == serial)


@pytest.mark.parametrize("is_pooled", [False, True])
def test_traces_and_a_table_are_five_parts(five, lot, monkeypatch, is_pooled):
    if is_pooled:
        monkeypatch.setattr(os, "sched_getaffinity", lambda process: {0, 1}, raising=False)
        monkeypatch.setattr(workers, "_FEWEST_FOR_A_POOL", 2)
    found = lot("in", "--reports", "out", "--dfq", "lot.dfq", "--xlsx", "lot.xlsx")
    first = part_of(found, "S1")
    assert (verdicts(found), first["name"], first["repeats"]) == ("ppfpp", "trace 1.csv", ["gauges.csv"])
    assert found["date"] == OURS["date"]
    assert {each["id"]: each["measured_by"] for each in first["results"]} == {
        **dict.fromkeys(("e", "vu", "v300"), "supplier"),
        "t5": "us",
    }
    assert sorted(path.name for path in Path("out").iterdir()) == [f"{serial}.pdf" for serial in five]
    assert "trace 3.csv, gauges.csv" in pdf_text(Path("out/S3.pdf"))
    [read] = aqdefreader.read_dfq_file("lot.dfq").get_parts()
    values = {each.get_data("K2002"): [m.value for m in each.get_measurements()] for each in read.get_characteristics()}
    assert (values["t5"], values["e"]) == (list(five.values()), pytest.approx([10] * 5, abs=0.5))
    row = list(openpyxl.load_workbook("lot.xlsx").worksheets[1].values)[3]
    assert (row[:3], row[6]) == (("S3", "trace 3.csv, gauges.csv", "FAIL"), 40)


def test_a_shared_table_is_not_read_for_each_part(five, lot, monkeypatch):
    names, read_files = [], workers.read_files
    monkeypatch.setattr(
        workers, "read_files", lambda files, options: names.append(files[0].name) or read_files(files, options)
    )
    lot("in")
    assert names.count("gauges.csv") == 2


def test_each_is_issued_once_with_all_its_files(five, store, screwqa):
    first = store("in")
    assert (first["number"], part_of(first, "S3")["number"]) == (6, 3)
    Path("in/gauges.csv").rename("in/z.csv")
    assert store("in")["number"] == 6
    assert len(json.loads(screwqa("register", "list", "--json")[1])["documents"]) == 6
    shutil.rmtree("in")
    status, output, _ = screwqa("register", "amend", 3, "--set", "limits.t5=45", "--reason", "Agreed", "--json")
    amended = json.loads(output)
    assert (status, amended["spec"]["serial"]) == (0, "S3")
    assert [(file["name"], file["measured_by"]) for file in amended["inputs"]] == [
        ("trace 3.csv", "supplier"),
        ("gauges.csv", "us"),
    ]


def test_the_terminal_says_whose_each_result_is(five, screwqa):
    files = "in/trace 1.csv", "in/gauges.csv"
    output = screwqa("inspect", *files, "--order", "order.toml", "--set", "serial=S1")[1]
    assert "Measured by the supplier (Laser): e, vu, v300. Measured by us (Gauge 7): t5." in output


@pytest.mark.parametrize("name", ["a.csv", "z.csv", "again/trace 1.csv"])
def test_a_failed_measurement_beside_a_good_one_fails(five, lot, name):
    save_trace(name, "s1", e=50)
    save_table({"S2": 33, "S3": 20}, "second look.csv")
    found = lot("in")
    assert (len(found["parts"]), [each["verdict"] for each in found["parts"]].count("fail")) == (5, 3)


def test_nor_can_another_files_terms_lift_it(bench, screwqa):
    save_trace("a.csv", "S1", e=50, **SCREW, require="e")
    save_trace("b.csv", "S1", **SCREW, waive="v300", **{"limits.e": 60})
    [found] = json.loads(screwqa("lot", "in", "--json", "--reports", "out")[1])["parts"]
    assert (found["verdict"], found["repeats"], "by a.csv alone" in found["reason"]) == ("fail", ["b.csv"], True)
    assert "FAIL" in pdf_text(Path("out/S1.pdf"))


def test_our_temperature_fails_no_trace_of_the_suppliers(five, lot):
    assert verdicts(lot("in", "--set", "temperature=26", "--set", "correct_temperature=true")) == "ppfpp"


@pytest.mark.parametrize(
    ("theirs", "ours"),
    [
        ({"supplier": "ACME"}, {"supplier": "Other"}),
        ({"part_number": "P1"}, {"part_number": "P2"}),
        ({"lot": "L1"}, {"lot": "L2"}),
        ({"nut_diameter": 50}, {"nut_diameter": 56}),
        ({"thread_length": 1200}, {"thread_length": 800}),
        ({}, {"diameter": 25}),
    ],
)
def test_two_parts_with_one_serial_are_a_question(five, lot, theirs, ours):
    save_trace("trace 1.csv", "S1", **theirs)
    save_table(five, **ours)
    first = part_of(lot("in"), "S1")
    assert (first["verdict"], len(first["questions"])) == ("incomplete", 1)


def test_which_a_person_can_answer(five, lot):
    save_trace("trace 1.csv", "S1", supplier="Acme GmbH", lot="L1")
    save_table(five, supplier="ACME", lot="ours-7")
    assert [each["answer"] for each in part_of(lot("in"), "S1")["questions"]] == ["--set slips=lot"]
    assert verdicts(lot("in", "--set", "slips=lot")) == "ppfpp"


@pytest.mark.parametrize("copies", [["trace 1 - Copy.csv"], ["sub/a.csv"], ["sub/a.csv", "sub/b.csv"]])
def test_a_copy_is_no_second_run(five, store, screwqa, copies):
    for name in copies:
        Path("in", name).parent.mkdir(exist_ok=True)
        shutil.copy("in/trace 1.csv", Path("in", name))
    shutil.copy("in/gauges.csv", "in/gauges 2.csv")
    found = store("in")
    record = json.loads(screwqa("register", "show", 1, "--json")[1])
    assert (verdicts(found), "finest detail" in found["reason"]) == ("ppfpp", False)
    assert (len(record["inputs"]), record["travel"]["directions"][0]["runs"]) == (2, 1)
    assert any("copies" in note for note in found["notes"])


def test_two_files_of_one_name_stay_apart(five, store, screwqa):
    Path("in/S1").mkdir()
    Path("in/trace 1.csv").rename("in/S1/gauges.csv")
    assert verdicts(store("in")) == "ppfpp"
    amended = json.loads(screwqa("register", "amend", 1, "--set", "remarks=Seen", "--reason", "Remark", "--json")[1])
    assert [(file["name"], file["measured_by"]) for file in amended["inputs"]] == [
        ("gauges.csv", "supplier"),
        ("gauges.csv (2)", "us"),
    ]


def test_a_serial_with_only_one_of_the_two_lacks_the_other(five, lot):
    save_table({"S1": 20, "S6": 20})
    found = lot("in")
    assert verdicts(found) == "piiiii"
    assert [part_of(found, serial)["reason"] for serial in ("S2", "S6")] == [
        "Required, but not measured: t5.",
        "Required, but not measured: e.",
    ]


def test_a_row_of_no_serial_is_the_lots_question_once(five, lot):
    save_csv(Path("in/gauges.csv"), [("Serial", "No.", "t5 [µm]"), *((serial, 1, 20) for serial in five), ("", 6, 99)])
    found = lot("in")
    assert (found["status"], len(found["questions"])) == (3, 1)
    assert not any(each["questions"] for each in found["parts"])


def test_a_file_that_cannot_be_judged_holds_up_its_serial(five, lot):
    save_csv(Path("in/more.csv"), [*part({"serial": "S1", "limits.t55": 3}), (), *readings(("t5", "?", "µm"))])
    assert part_of(lot("in"), "S1")["verdict"] != "pass"
