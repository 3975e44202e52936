import json
import sqlite3
from contextlib import closing
from pathlib import Path

import openpyxl
import pytest


@pytest.fixture
def withdraw(screwqa):
    return lambda number, reason="Wrong supplier": screwqa("register", "withdraw", number, "--reason", reason)


@pytest.fixture
def in_force(screwqa):
    def numbers():
        entries = json.loads(screwqa("register", "list", "--json")[1])["documents"]
        return [entry["number"] for entry in entries if not (entry["replaced_by"] or entry["withdrawal"])]

    return numbers


def test_a_withdrawn_document_is_marked_and_can_only_be_issued_anew(bench, issue, withdraw, screwqa, in_force):
    issue(bench())
    assert withdraw(1)[:2] == (0, "Document 1 is withdrawn.\n")
    status, output, _ = screwqa("verify", "document-1.pdf", "--json")
    assert (status, json.loads(output)["status"]) == (3, "withdrawn")
    assert "Reason: Wrong supplier" in screwqa("register", "show", 1)[1]
    assert "withdrawn" in screwqa("register", "list", "--xlsx", "list.xlsx")[1]
    assert "Wrong supplier" in openpyxl.load_workbook("list.xlsx").active["L2"].value
    status, _, errors = screwqa("register", "amend", 1, "--reason", "Slip", "--set", "customer=B")
    assert (status, "was withdrawn" in errors) == (2, True)
    status, output, _ = issue(bench(), "--json")
    certificate = json.loads(output)["certificate"]
    assert (status, in_force(), certificate["others"], certificate["replaces"]) == (0, [2], [], None)


def test_withdrawing_twice_changes_nothing(bench, issue, withdraw):
    issue(bench())
    withdraw(1)
    before = Path("register.sqlite").read_bytes()
    assert "Nothing was changed" in withdraw(1, "Another reason")[1]
    assert Path("register.sqlite").read_bytes() == before


@pytest.mark.parametrize(
    ("number", "reason", "words"), [(2, " ", "say why"), (9, "R", "no document 9"), (1, "R", "Withdraw that one")]
)
def test_what_cannot_be_withdrawn(bench, issue, withdraw, screwqa, in_force, number, reason, words):
    issue(bench())
    screwqa("register", "amend", 1, "--reason", "Slip", "--set", "customer=B")
    status, _, errors = withdraw(number, reason)
    assert (status, words in errors, in_force()) == (2, True, [2])


def test_a_lot_under_the_wrong_supplier_is_put_right(deliver, store, withdraw, screwqa, in_force):
    for name in ("a", "b"):
        store(deliver(20, 33, name=name))
    plan = ("plan", "--lot-size", 400, "--supplier", "ACME", "--json")
    assert json.loads(screwqa(*plan)[1])["inspection"] == "tightened"
    assert "Withdrawn with it: 4, 5" in withdraw(6)[1]
    assert json.loads(screwqa(*plan)[1])["inspection"] == "normal"
    assert store("b", "--supplier", "Bolt")["certificate"]["replaces"] is None
    assert in_force() == [1, 2, 3, 7, 8, 9]
    withdraw(3)
    assert "ACME" not in screwqa("audit")[1]
    for number in range(1, 10):
        screwqa("register", "export", number, "archive")
    audit = screwqa("audit", "archive")[1]
    assert ("Bolt" in audit, "ACME" in audit) == (True, False)


def test_a_withdrawn_part_puts_its_lot_out_of_date(deliver, store, withdraw, screwqa, in_force):
    store(deliver(20, 21), "--pdf", "lot.pdf")
    assert "out of date: 3" in withdraw(1)[1]
    status, output, _ = screwqa("verify", "lot.pdf")
    assert (status, "withdrawn since: in-0" in output) == (3, True)
    assert (store("in")["certificate"]["replaces"], in_force()) == (3, [2, 4, 5])


def test_a_part_of_another_lot_stays(deliver, store, withdraw, in_force):
    store(deliver(20, 21))
    # Parts of another lot outnumber the one that is shared, and give the lot its name.
    Path(deliver(22, 23, name="other"), "shared.csv").write_bytes(Path("in/0.csv").read_bytes())
    assert store("other")["number"] == 6
    assert "another lot rests on them: 1" in withdraw(3)[1]
    assert in_force() == [1, 4, 5, 6]
    withdraw(6)
    assert in_force() == []


@pytest.mark.parametrize("change", ["UPDATE withdrawals SET reason = 'x'", "DELETE FROM withdrawals WHERE number = 3"])
def test_the_check_finds_an_altered_withdrawal(deliver, store, withdraw, screwqa, change):
    store(deliver(20, 21))
    withdraw(3)
    assert screwqa("register", "check")[0] == 0
    with closing(sqlite3.connect("register.sqlite", isolation_level=None)) as connection:
        triggers = connection.execute(
            "SELECT name, sql FROM sqlite_master WHERE name LIKE 'withdrawals_no%'"
        ).fetchall()
        for statement in (*(f"DROP TRIGGER {name}" for name, _ in triggers), change, *(sql for _, sql in triggers)):
            connection.execute(statement)
    status, _, errors = screwqa("register", "check")
    assert (status, "the withdrawal of document" in errors) == (2, True)
