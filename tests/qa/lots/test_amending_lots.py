import json
from pathlib import Path

import pytest

from qa.lots import amending
from standards.phrases import InputError
from tests.helpers import pdf_text


@pytest.fixture
def amend(screwqa):
    def run(number, *flags):
        status, output, errors = screwqa("register", "amend", number, "--reason", "Mixed up", "--json", *flags)
        return {"status": status, "errors": errors} | json.loads(output or "{}")

    return run


@pytest.fixture
def replaced(screwqa):
    """For each document, the one that it replaces."""
    return lambda: [entry["replaces"] for entry in json.loads(screwqa("register", "list", "--json")[1])["documents"]]


def test_a_lot_is_amended_with_all_its_parts(deliver, store, amend, replaced, screwqa):
    for name in ("a", "b"):
        store(deliver(20, 33, name=name))
    found = amend(6, "--set", "supplier=Bolt")
    assert (found["status"], found["supplier"], replaced()[6:]) == (1, "Bolt", [4, 5, 6])
    assert "Reason: Mixed up Changed: Parts with a new document: b-0, b-1; Supplier: ACME → Bolt." in pdf_text(
        Path("document-9.pdf")
    )

    def severity(supplier):
        return json.loads(screwqa("plan", "--lot-size", 400, "--supplier", supplier, "--json")[1])["inspection"]

    # Two rejected lots tighten, and each supplier has one now.
    assert (severity("ACME"), severity("Bolt")) == ("normal", "normal")
    amend(3, "--set", "supplier=Bolt")
    assert (severity("ACME"), severity("Bolt")) == ("normal", "tightened")
    assert "ACME" not in screwqa("audit")[1]


def test_a_lot_is_amended_wholly_or_not_at_all(deliver, store, amend, replaced, monkeypatch):
    def refuse(*_):
        raise InputError("{}", "Planted")

    store(deliver(20, 21))
    monkeypatch.setattr(amending, "store_lot", refuse)
    assert (amend(3, "--set", "supplier=Bolt")["status"], replaced()) == (2, [None] * 3)


def test_an_unreadable_part_stays_in_the_amended_lot(deliver, store, amend):
    Path(deliver(20, 21), "broken.csv").write_bytes(b"\0\1")
    assert store("in")["status"] == 3
    found = amend(3, "--set", "customer=B")
    assert (found["status"], [part["number"] for part in found["parts"]]) == (3, [4, 5, None])


@pytest.mark.parametrize("flags", [("in/0.csv",), ("--set", "serial=X")])
def test_what_is_of_one_part_is_refused_for_a_lot(deliver, store, amend, flags):
    store(deliver(20, 21))
    assert "belong to one part" in amend(3, *flags)["errors"]


def test_a_withdrawn_part_is_not_brought_back(deliver, store, amend, screwqa):
    store(deliver(20, 21))
    screwqa("register", "withdraw", 1, "--reason", "Not ours")
    assert "in-0 was withdrawn" in amend(3, "--set", "customer=B")["errors"]


def test_a_changed_part_amends_its_document(deliver, store, replaced, screwqa):
    store(deliver(20, 33))
    found = store(deliver(20, 21), "--reports", "out")
    assert (found["status"], replaced()) == (0, [None, None, None, 2, 3])
    assert "Verdict: fail → pass; in-1: fail → pass" in found["errors"]
    screwqa("register", "export", 4, "--pdf", "part.pdf")
    assert "Reason: The lot was judged again. Changed: Verdict: fail → pass" in pdf_text(Path("part.pdf"))
    assert store("in")["number"] == 5
    found = store(deliver(20, 33), "--reason", "The first reading was right")
    assert (found["status"], found["certificate"]["reason"]) == (1, "The first reading was right")
    assert replaced()[5:] == [4, 5]


def test_a_failed_part_that_is_taken_out_is_named(deliver, store):
    store(deliver(20, 33))
    Path("in/1.csv").unlink()
    assert "in-1: fail → not in the lot" in store("in")["errors"]


def test_a_failure_that_no_report_listed_is_named(deliver, store, amend):
    store(deliver(20, 21))
    assert amend(2, "--set", "limits.t5=10")["status"] == 1
    assert "in-1: fail → pass" in store(deliver(20, 22))["errors"]


def test_our_measurement_does_not_replace_the_suppliers(deliver, store, replaced):
    store(deliver(20, 21), "--set", "measured_by=supplier")
    store(deliver(22, 23), "--set", "measured_by=us")
    assert replaced() == [None] * 5 + [3]
