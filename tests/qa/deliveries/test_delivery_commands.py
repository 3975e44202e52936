import json
import subprocess
import sys
from pathlib import Path

import pytest

from qa.certificates.issuer import keep_issuer
from tests.deliveries import ISSUER, Work, order, runout, sheet, trace
from tests.helpers import ROOT, pdf_text


@pytest.fixture
def deliveries(desk, screwqa):
    """The command, with a delivery of two whose traces are there."""
    Path("X axis.toml").write_text(order())
    screwqa("orders", "import", "X axis.toml")
    for file in (trace("A"), trace("B"), runout("", 25, name="ours.csv", date="2026-03-25")):
        Path(file.name).write_bytes(file.content)
    flags = "--supplier", "ACME", "--lot-size", 2, "--delivery-note", "4711", "--received", "2026-03-25"
    assert screwqa("deliveries", "receive", "A.csv", "B.csv", "--order", "x axis", *flags) == (0, "1\n", "")
    return lambda *words: screwqa("deliveries", *words)


def shown(deliveries):
    return json.loads(deliveries("show", 1, "--json")[1])


def test_from_receipt_to_an_amendment(deliveries, desk):
    assert deliveries("list")[1] == "1  open: 2026-03-25, ACME, X axis, quantity 2, delivery note 4711\n"
    status, output, _ = deliveries("show", 1)
    assert (status, output.count("to measure"), "≤ 32 µm" in output) == (3, 2, True)
    assert deliveries("add", 1, "ours.csv", "--serial", "a", "--measured-by", "us", "--instrument", "Gauge 7")[0] == 0
    assert deliveries("enter", 1, "--serial", "B", "--reading", "T5=21,5", "--eye", "marking=ok") == (0, "", "")
    found = shown(deliveries)
    assert (found["verdict"], [part["name"] for part in found["parts"]]) == ("pass", ["A", "B"])
    assert "Gauge 7" in found["parts"][0]["record"]["spec"]["instrument"]
    assert "the issuer" in deliveries("issue", 1)[2]
    keep_issuer(desk.connection, ISSUER, "")
    for _ in "12":
        assert deliveries("issue", 1, "--seen", found["state"], "--lang", "de", "--pdf", "lot.pdf")[0] == 0
    assert (shown(deliveries)["document"], "Test Lab" in pdf_text(Path("lot.pdf"))) == (3, True)

    assert "is closed" in deliveries("enter", 1, "--serial", "B", "--reading", "t5=40")[2]
    assert "must say why" in deliveries("reopen", 1)[2]
    assert deliveries("reopen", 1, "--reason", "Mistyped")[1] == "1\n"
    assert "21,5 µm already" in deliveries("enter", 1, "--serial", "B", "--reading", "t5=40")[2]
    assert deliveries("enter", 1, "--serial", "B", "--reading", "t5=40", "--replace")[0] == 0
    assert "has changed" in deliveries("issue", 1, "--seen", found["state"])[2]
    assert (deliveries("issue", 1)[0], shown(deliveries)["document"], shown(deliveries)["lot"]["lang"]) == (1, 5, "de")


def test_the_keys_of_the_json(deliveries):
    keys = "number lang status stage note state verdict obstacles document printed_number files attachments parts lot"
    assert (list(shown(deliveries)), list(shown(deliveries)["parts"][0])) == (
        keys.split(),
        ["name", "verdict", "record"],
    )


def test_another_process_names_the_state_alike(deliveries, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    monkeypatch.setenv("PYTHONHASHSEED", "7")
    command = [sys.executable, "-m", "qa", "deliveries", "show", "1", "--json", "--lang", "pl"]
    other = json.loads(subprocess.run(command, capture_output=True, check=False).stdout)
    assert other["state"] == shown(deliveries)["state"]


@pytest.mark.parametrize(
    ("words", "said"),
    [
        ("enter 1 --serial C --reading t5=6O", "'6O' is no number"),
        ("enter 1 --serial A --reading t5=20 --reading t5=60", "once"),
        ("enter 1 --serial A --reading t55=20", "no characteristic"),
        ("enter 1 --reading t5=20 --set lot=7", "Name one with --serial"),
        ("enter 1 --serial A --eye marking=bad", "=not-ok"),
        ("enter 1 --serial A --set our.date=2026-03-24", "without --serial"),
        ("enter 1 --serial A --set temperature=hot", "'hot'"),
        ("enter 1 --set clas=5", "Did you mean 'class'"),
        ("enter 1 --set class=6", "cannot be 6"),
        ("enter 2 --set lot=7", "no delivery 2"),
        ("add 1 ours.csv lost.csv --serial C", "no such file"),
        ("add 1 ours.csv --measured-by them", "us or supplier"),
        ("remove 1 A.csv C.csv", "no file 'C.csv'"),
        ("remove 1 --serial C", "no part 'C'"),
        ("remove 1", "Name the files"),
        ("receive --order Y", "No saved order"),
        ("receive lost.csv", "no such file"),
        ("receive --received soon", "no day of receipt"),
        ("issue 1 --issuer issuer.toml --pdf register.sqlite", "register.sqlite"),
    ],
)
def test_a_refused_command_changes_nothing(deliveries, words, said):
    before = deliveries("list"), shown(deliveries)
    status, _, errors = deliveries(*words.split())
    assert (status, said in errors) == (2, True), errors
    assert (deliveries("list"), shown(deliveries)) == before


def test_a_serial_that_is_set_on_receipt_is_that_of_the_files(deliveries, desk):
    deliveries("receive", "A.csv", "--set", "serial=Z")
    assert Work(desk, 2).grid() == {"Z": (None, "A.csv")}


def test_files_and_parts_come_and_go(deliveries):
    Path("table.csv").write_bytes(sheet("", [("Serial", "t5 [um]"), ("A", 21), ("B", 22)]).content)
    assert "here already" in deliveries("add", 1, "A.csv", "ours.csv", "table.csv")[2]
    assert deliveries("enter", 1, "--serial", "ours.csv", "--set", "serial=C")[0] == 0
    assert deliveries("add", 1, "X axis.toml", "--attach")[0] == 0
    assert "rows in table.csv" in deliveries("remove", 1, "--serial", "B")[2]
    assert deliveries("remove", 1, "table.csv", "--serial", "B")[0] == 0
    found = shown(deliveries)
    assert (found["files"], found["attachments"]) == (["A.csv", "ours.csv"], ["X axis.toml"])
    assert [part["name"] for part in found["parts"]] == ["A", "C"]
    assert (deliveries("discard", 1)[0], shown(deliveries)["status"]) == (0, "discarded")
    assert (deliveries("reopen", 1)[0], shown(deliveries)["status"]) == (0, "open")


def test_two_values_from_two_pages_are_shown_and_settled(deliveries, desk):
    work = Work(desk, 1)
    seen = work.delivery.last_entry
    for text in ("20 µm", "60 µm"):
        work.type("A", {"reading.t5": text}, seen)
    assert "20 µm / 60 µm" in deliveries("show", 1)[1]
    assert "20 µm / 60 µm" in deliveries("enter", 1, "--serial", "A", "--reading", "t5=20")[2]
    deliveries("enter", 1, "--serial", "A", "--reading", "t5=60", "--replace")
    assert (shown(deliveries)["verdict"], shown(deliveries)["obstacles"]) == ("fail", [])


def test_a_closed_delivery_with_a_late_reading_is_no_pass(deliveries, desk):
    for serial in "AB":
        deliveries("enter", 1, "--serial", serial, "--reading", "t5=20")
    assert deliveries("issue", 1, "--issuer", "issuer.toml")[0] == 0
    Work(desk, 1).type("A", {"reading.t5": "60 µm"})
    status, output, _ = deliveries("show", 1)
    assert (status, "20 µm → 60 µm" in output) == (3, True)
