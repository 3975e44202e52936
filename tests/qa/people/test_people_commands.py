import io
import json
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from qa.people.attempts import Attempts, TooEarlyError
from qa.people.passwords import is_password_of
from qa.people.staff import find_person
from qa.register.database import opened
from tests.helpers import pdf_text


@pytest.fixture
def people(bench, screwqa, monkeypatch):
    def run(*arguments, typed="long enough\n"):
        monkeypatch.setattr("sys.stdin", io.StringIO(typed))
        return screwqa("people", *arguments)

    return run


def test_people_are_added_changed_and_retired(people):
    assert people("add", "Ada", "inspector")[1] == "Ada: administrator\n"
    assert people("add", "Ines")[1] == "Ines: inspector\n"
    assert people("role", "ines", "approver")[1] == "Ines: approver\n"
    assert "No administrator is left" in people("retire", "Ada")[2]
    listed = people("list")[1].splitlines()
    assert [line.partition(" (")[0] for line in listed] == ["Ada: administrator, retired", "Ines: approver"]
    assert all(line.endswith(", command line)") for line in listed)
    assert people("role", "Ada", "administrator")[1:] == ("Ada: administrator\n", "")


def test_a_forgotten_password_is_set_from_the_input(people):
    people("add", "Ada")
    assert people("password", "Ada", typed=" a n\u0303ew one \r\n")[0] == 0
    with opened(Path("register.sqlite")) as connection:
        hashed = find_person(connection, "Ada").password_hash
    assert [is_password_of(hashed, typed) for typed in (" a ñew one ", "long enough")] == [True, False]


@pytest.mark.parametrize(
    ("arguments", "typed", "words"),
    [
        (("add", "Ada"), "", "8 to 200 characters"),
        (("add", "Ada", "boss"), "long enough", "is no role"),
        (("password", "Ada"), "long enough", "Nobody is registered"),
        (("second-person", "yes"), "", "on or off"),
    ],
)
def test_bad_input_starts_no_register(people, arguments, typed, words):
    status, _, errors = people(*arguments, typed=typed)
    assert (status, words in errors, Path("register.sqlite").exists()) == (2, True, False)


def test_the_setting_does_not_hold_the_command_line_and_all_says_that_it_came_that_way(people, screwqa, deliver):
    people("add", "Ada")
    assert [people("second-person", *words)[1][:3] for words in ((), ("on",), ())] == ["off", "on:", "on:"]
    screwqa("deliveries", "receive", deliver(20, 21), "--order", "order.toml", "--lot-size", 2)
    assert screwqa("deliveries", "submit", 1, "--seen", "1.pass.0")[0] == 2
    state = json.loads(screwqa("deliveries", "show", 1, "--json")[1])["state"]
    assert screwqa("deliveries", "submit", 1, "--seen", state)[0] == 0
    assert screwqa("deliveries", "list")[1].startswith("1  waiting for approval")
    screwqa("deliveries", "send-back", 1, "--note", "Look again")
    assert "Sent back: Look again" in screwqa("deliveries", "show", 1)[1]
    assert screwqa("deliveries", "issue", 1, "--issuer", "issuer.toml")[0] == 0
    screwqa("orders", "retire", "order")
    screwqa("register", "withdraw", 3, "--reason", "A trial")
    with closing(sqlite3.connect("register.sqlite")) as connection:
        for table in ("revisions", "deliveries", "journal", "handovers", "withdrawals", "people", "settings"):
            assert connection.execute(f"SELECT DISTINCT person FROM {table}").fetchall() == [("command line",)], table


def test_every_document_of_a_command_says_that_it_came_that_way(bench, issue, store, deliver, screwqa):
    issue(bench("A1"))
    store(deliver(20, 21), "--lot-size", 2)
    for number in (1, 2, 4):
        certificate = json.loads(screwqa("register", "show", number, "--json")[1])["certificate"]
        assert certificate["approval"]["approved"] == {"name": "command line", "day": certificate["issued"]}
    printed = pdf_text(Path("document-1.pdf"))
    assert ("Head of testing, for Test Lab" in printed, "Issued from the command line" in printed) == (True, True)


def test_only_a_few_passwords_are_checked_at_once():
    attempts = Attempts()

    def nested(depth):
        return attempts.succeeds(f"name {depth}", lambda: depth == 1 or nested(depth - 1))

    with pytest.raises(TooEarlyError):
        nested(4)
    assert nested(3)
