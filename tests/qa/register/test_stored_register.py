"""A simulated register of schema 3, with something of every sort. Never write its files again."""

import json
import shutil
from pathlib import Path

import pytest

from qa.people import passwords, staff
from qa.register.database import opened
from tests.helpers import ROOT

STORED = ROOT / "tests" / "stored" / "register-3"


@pytest.fixture(autouse=True)
def _stored(bench):
    shutil.copy(STORED / "register.sqlite", "register.sqlite")


def test_its_documents_are_whole_and_verify(screwqa):
    status, output, _ = screwqa("register", "check")
    assert (status, "Documents: 4" in output, "No. 5" in output) == (0, True, True)
    for number in range(1, 5):
        screwqa("register", "export", f"SIM-2026-000{number}", "out")
    assert [screwqa("verify", f"out/document-{number}.pdf")[0] for number in range(1, 5)] == [0, 0, 0, 3]
    record = json.loads(Path("out/document-2.json").read_bytes())
    assert record == json.loads((STORED / "record.json").read_bytes())
    assert (record["verdict"], record["certificate"]["traceability"][0]["certificate_number"]) == ("fail", "SIM-41")


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("orders list", "Simulated axis"),
        ("layouts list", "form"),
        ("instruments show DG-7", "SIM-41"),
        ("nonconformances show 1", "Simulated approver"),
        ("deliveries list", "SIM-4711"),
    ],
)
def test_what_else_it_keeps_is_there(screwqa, command, words):
    status, output, _ = screwqa(*command.split())
    assert (status, words in output) == (0, True)


def test_its_administrator_can_sign_in():
    with opened(Path("register.sqlite")) as connection:
        person = staff.find_person(connection, "Simulated administrator")
    assert (person.role, passwords.is_password_of(person.password_hash, "simulated password")) == (
        "administrator",
        True,
    )


def test_its_open_delivery_is_issued_after_the_lost_number(screwqa):
    screwqa("deliveries", "enter", 2, "--set", "customer=ACME")
    assert screwqa("deliveries", "issue", 2, "--issuer", "issuer.toml")[0] == 0
    record = json.loads(screwqa("register", "show", 6, "--json")[1])
    assert [result["value"] for result in record["results"] if result["id"] == "t5"] == [18.5]
