"""A delivery gives what `screwqa lot` gives for the same files, and its documents can be amended as one."""

import json
from pathlib import Path

import pytest

from measurements.containers.files import File
from qa.deliveries.amending import open_to_amend
from qa.register import documents
from reports.records.inspection import to_json
from tests.deliveries import IDENTITY, ISSUER, Work, order, runout, sheet, trace
from tests.helpers import SCREW, part, readings, travel

TABLE = sheet("table.csv", [("Serial", "t5 [um]"), ("A", 21), ("B", 33), ("C", 23)])
DFD = File("a.dfd", b"K0100 1\r\nK2001/1 1\r\nK2002/1 t5\r\nK2142/1 um\r\n")
COVER = sheet("", part({**IDENTITY, "temperature": 21})).content


def dfx(serial, t5):
    return File(f"a{serial}.dfx", f"K0001/1 {t5}\r\nK0014/1 {serial}\r\n".encode())


def subfolder(serial, e):
    content = sheet("", part({"serial": serial}), travel(lambda x: e * x / 1000)).content
    return File(f"{serial}/cover.csv", COVER), File(f"{serial}/trace.csv", content)


LOTS = {
    "a file each": ([runout("A"), runout("B")], "pass"),
    "a table beside traces": ([TABLE, *map(trace, "ABC")], "fail"),
    "a table alone": ([TABLE], "fail"),
    "two files of a serial": ([trace("A"), runout("A", name="ours.csv", measured_by="us"), runout("B")], "pass"),
    "Q-DAS": ([DFD, dfx("A", 20), dfx("B", 33)], "fail"),
    "subfolders": ([*subfolder("A", 45), *subfolder("B", 55)], "fail"),
}


def saved(files, terms):
    for file in files:
        Path("box", file.name).parent.mkdir(exist_ok=True, parents=True)
        Path("box", file.name).write_bytes(file.content)
    Path("order.toml").write_text(terms)


def results_of(lot):
    return lot["verdict"], {
        each["serial"]: (each["verdict"], sorted(map(json.dumps, each["results"]))) for each in lot["parts"]
    }


@pytest.mark.parametrize("name", LOTS)
def test_the_same_verdicts_and_documents(desk, screwqa, store, name):
    files, verdict = LOTS[name]
    saved(files, order(correct_temperature=True))
    fields = {"supplier": "ACME", **({} if name == "subfolders" else IDENTITY)}
    flags = [f"--set={field}={value}" for field, value in fields.items()]
    issued = store("box", *flags)
    assert issued["verdict"] == verdict
    screwqa("deliveries", "receive", "box", "--order", "order.toml", "--set", "lot_size=", *flags)
    assert results_of(json.loads(to_json(Work(desk, 1).standing.lot))) == results_of(issued)

    # Opened to be amended, each part is found to be issued as it is, and a change replaces its document alone.
    work = Work(desk, open_to_amend(desk, issued["number"], "Measured again"))
    assert [draft.stays for draft in work.draft().parts] == [each["number"] for each in issued["parts"]]
    work.type("A", {"eye.condition": "not-ok"})
    report = work.issue()
    replaced = [entry.replaces for entry in documents.entries(desk.connection, {}) if entry.replaces]
    assert (report, replaced) == (issued["number"] + 2, [1, issued["number"]])
    assert documents.stored(desk.connection, report).certificate.issuer == ISSUER


def test_what_fails_alone_is_not_lifted_by_another_file_of_its_serial(desk, screwqa):
    lifting = sheet("b.csv", part({"serial": "A", "limits.t5": 70}), readings(("t5", 20, "µm")))
    saved([runout("A", 60, **SCREW), lifting], "")
    assert screwqa("lot", "box")[0] == 1
    screwqa("deliveries", "receive", "box", "--set", "lot_size=")
    work = Work(desk, 1)
    work.type("A", {"reading.t6.1": "10 µm"})
    assert (work.verdict, "by A.csv alone" in work.standing.lot.parts[0].reason) == ("fail", True)
    assert "t6.1" in [measured.id for measured in work.standing.lot.parts[0].results]


def test_one_part_of_a_table_is_amended_without_the_others(desk, store):
    saved([TABLE], order(**IDENTITY, supplier="ACME"))
    store("box")
    work = Work(desk, open_to_amend(desk, 2, "Another look"))
    assert (work.grid(), work.verdict, work.draft().parts[0].stays) == ({"B": (None, "table.csv")}, "fail", 2)


def test_an_amended_lot_keeps_its_unreadable_part_and_the_inspection_that_was_asked_for(desk, store):
    saved([runout("A"), File("broken.xlsx", b"PK\x03\x04")], order(supplier="ACME"))
    work = Work(desk, open_to_amend(desk, store("box", "--inspection", "tightened")["number"], "Why"))
    assert (list(work.grid()), work.verdict) == (["A", "broken.xlsx"], "incomplete")
    assert work.standing.lot.plan.inspection == "tightened"
