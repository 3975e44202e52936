"""From raising to closing, by the commands. t5 may be 32 µm, so 44 µm is 137 % of it."""

import datetime as dt
import io
import json
import sqlite3
from pathlib import Path

import pytest
from pypdf import PdfReader

from qa.nonconformances.summaries import Summary, summaries
from qa.nonconformances.tags import tag_of, tags_of
from tests.helpers import pdf_text
from tests.qa.web.browsing import scan

TODAY = dt.date.today().isoformat()


@pytest.fixture
def command(screwqa):
    return lambda *words: screwqa("nonconformances", *words)


@pytest.fixture
def decide(command):
    return lambda decision, *flags: command("decide", 1, decision, "--reason", "Why", "--by", "Ann", *flags)


@pytest.fixture
def waits(command):
    return lambda: [found["waits_for"] for found in json.loads(command("list", "--json")[1])["nonconformances"]]


@pytest.fixture
def tags(desk):
    return lambda number: [tag.release for tag in tags_of(desk.connection, number)]


def amend(screwqa, number, *flags):
    return screwqa("register", "amend", number, "--reason", "Mistyped", *flags)


def test_a_failed_part_gets_one_and_a_good_part_none(bench, issue, waits, tags):
    assert "Nonconformance" not in issue(bench("A1"))[1]
    for _ in range(2):
        assert "Nonconformance 1: waiting for a decision" in issue(bench("A2", 44))[1]
    assert (waits(), tags(1), tags(2)) == (["decision"], ["accepted"], ["on-hold"])


def test_no_failed_document_is_stored_without_its_nonconformance(bench, issue, desk, monkeypatch):
    def full(*arguments):
        raise sqlite3.OperationalError("no room")

    monkeypatch.setattr("qa.nonconformances.store.add_nonconformance", full)
    assert issue(bench("A1", 44))[0] == 2
    assert desk.connection.execute("SELECT count(*) FROM documents").fetchone() == (0,)


def test_a_part_is_returned_and_closed_with_the_answer(bench, issue, command, decide, waits, tags, desk):
    issue(bench("A1", 44, supplier="Spindelwerk"))
    assert "cannot be closed undecided" in command("close", 1, "--answer", "Sorry")[2]
    decide("return")
    assert (waits(), tags(1)) == (["telling"], ["rejected"])
    command("tell", 1, "--pdf", "report.pdf")
    assert "Enter the supplier's answer" in command("close", 1)[2]
    assert command("close", 1, "--answer", "Replaced", "--date", "2026-03-30", "--attach", "A1.csv")[0] == 0
    assert summaries(desk.connection) == [Summary(1, "Spindelwerk", TODAY, TODAY, "2026-03-30", TODAY, ("return",))]
    with pytest.raises(sqlite3.IntegrityError, match="only ever added"):
        desk.connection.execute("DELETE FROM nonconformance_steps")


def test_a_concession_changes_no_verdict_and_covers_no_other_fault(bench, issue, screwqa, command, decide, waits, tags):
    issue(bench("A1", 44))
    decide("use-as-is")
    shown = screwqa("register", "show", 1)[1]
    assert ("FAIL" in shown, "Accepted under concession" in shown, "Ann" in shown) == (True, True, True)
    command("close", 1, "--answer", "Noted")
    amend(screwqa, 1, "--set", "customer=Other")
    assert (waits(), tags(1), tags(2)) == ([None], ["on-hold"], ["conceded"])
    amend(screwqa, 2, bench("A1", 90))
    assert (waits(), tags(3)) == (["decision"], ["on-hold"])


def test_a_decision_is_revised_only_on_purpose(bench, issue, decide, tags):
    issue(bench("A1", 44))
    decide("scrap")
    assert ("--replace" in decide("use-as-is")[2], tags(1)) == (True, ["rejected"])
    assert (decide("use-as-is", "--replace")[0], tags(1)) == (0, ["conceded"])


def test_it_says_what_became_of_its_document(bench, issue, screwqa, command, waits, tags):
    issue(bench("A1", 44))
    assert "is now a pass" in amend(screwqa, 1, bench("A1", 14))[1]
    assert (waits(), tags(2), command("close", 1)[0]) == (["closing"], ["accepted"], 0)
    amend(screwqa, 2, bench("A1", 41))
    assert waits() == ["decision"]
    screwqa("register", "withdraw", 3, "--reason", "Not ours")
    assert ("was withdrawn" in command("show", 1)[1], tags(3)) == (True, ["on-hold"])


def test_an_amendment_that_fails_raises_one(bench, issue, screwqa):
    issue(bench("A1"))
    assert "Nonconformance 1" in amend(screwqa, 1, bench("A1", 44))[1]


def test_a_later_failure_of_the_serial_holds_its_pass(bench, issue, tags):
    issue(bench("A1"))
    issue(bench("A1", 44))
    assert tags(1) == ["on-hold"]


def test_a_rejected_lot_has_one_and_is_decided_part_by_part(deliver, store, decide, waits, tags):
    for _ in range(2):
        store(deliver(20, 44, 50))
    assert (waits(), tags(4)) == (["decision"], ["on-hold"] * 4)
    decide("use-as-is", "--serial", "in-1")
    assert tags(4) == ["on-hold", "on-hold", "conceded", "on-hold"]
    decide("scrap", "--rest")
    assert (waits(), tags(4)) == (["telling"], ["on-hold", "accepted", "conceded", "rejected"])
    decide("return", "--replace")
    assert tags(4) == ["rejected"] * 4
    decide("sort", "--replace")
    assert tags(4) == ["on-hold", "accepted", "rejected", "rejected"]
    decide("use-as-is", "--replace")
    assert tags(4) == ["conceded", "accepted", "conceded", "conceded"]


def test_what_is_beyond_the_sample_needs_a_decision_too(deliver, store, decide, waits, tags):
    store(deliver(20, 44), "--lot-size", 200, "--aql", 0.25)
    decide("scrap", "--serial", "in-1")
    assert (waits(), tags(3)) == (["decision"], ["on-hold", "on-hold", "rejected"])


def test_the_failed_part_of_an_accepted_lot_is_covered(deliver, store, waits, tags, desk):
    # ISO 2859-1: 8 of 50 are measured, and at an AQL of 6.5 one may fail.
    assert store(deliver(*[20] * 7, 44), "--lot-size", 50, "--aql", 6.5)["verdict"] == "pass"
    assert (waits(), tags(9)) == (["decision"], ["accepted"] * 8 + ["on-hold"])
    assert tag_of(desk.connection, 9).reasons == ("Except for: in-7.",)


def test_one_by_hand_holds_a_good_part(bench, issue, command, decide, tags):
    issue(bench("A1"))
    assert command("raise", "The crate was wet", "--document", 1)[1] == "1\n"
    assert tags(1) == ["on-hold"]
    decide("use-as-is")
    assert tags(1) == ["conceded"]


def test_the_report_is_in_the_suppliers_language_with_the_stored_figures(bench, issue, command, desk):
    issue(bench("A1", 44))
    Path("rust.png").write_bytes(scan("rust.png")["buffer"])
    command("attach", 1, "rust.png")
    command("tell", 1, "--pdf", "de.pdf", "--lang", "de", "--due", "2999-04-07", "--ask", "Bitte <b>8D</b>", "--draft")
    content = Path("de.pdf").read_bytes()
    text = pdf_text(content)
    assert [
        words for words in ("44,0 µm", "32 µm", "07.04.2999", "Bitte <b>8D</b>", "Rundlauf") if words not in text
    ] == []
    assert ("run-out" in text, sum(len(page.images) for page in PdfReader(io.BytesIO(content)).pages)) == (False, 1)
    assert summaries(desk.connection)[0].told == ""


def test_the_report_keeps_the_stored_limit_when_a_table_has_changed(bench, issue, command, monkeypatch):
    from qa.certificates.submission import Submission

    issue(bench("A1", 44))
    inspect = Submission.inspect

    def with_another_limit(submission):
        return inspect(Submission(**vars(submission) | {"fields": [("limits.t5", "39 µm", "--set")]}))

    monkeypatch.setattr(Submission, "inspect", with_another_limit)
    command("tell", 1, "--pdf", "de.pdf", "--lang", "de")
    text = pdf_text(Path("de.pdf").read_bytes())
    assert ("32 µm" in text, "39 µm" in text) == (True, False)


def test_a_lots_tags_are_one_pdf(deliver, store, command, decide):
    store(deliver(20, 44))
    decide("use-as-is")
    command("tag", 3, "--pdf", "tags.pdf")
    words = [page.extract_text().splitlines()[0] for page in PdfReader("tags.pdf").pages]
    assert words == ["ACCEPTED UNDER CONCESSION", "ACCEPTED FOR USE", "ACCEPTED UNDER CONCESSION"]


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (("show", 9), "no nonconformance 9"),
        (("show", 10**30), "no nonconformance"),
        (("raise", " "), "Say what is wrong"),
        (("raise", "Wet", "--delivery", 9), "no delivery 9"),
        (("decide", 1, "keep", "--reason", "x", "--by", "Ann"), "is no decision"),
        (("decide", 1, "scrap", "--reason", " ", "--by", "Ann"), "Give the reason"),
        (("decide", 1, "scrap", "--reason", "x", "--by", ""), "Say who decided"),
        (("decide", 1, "sort", "--reason", "x", "--by", "Ann"), "cannot be sorted"),
        (("decide", 1, "scrap", "--reason", "x", "--by", "Ann", "--serial", "B"), "has no part 'B'"),
        (("reinspect", 1), "Decide on rework first"),
        (("tell", 1, "--pdf", "r.pdf", "--due", "soon"), "is no day"),
        (("tell", 1, "--pdf", "r.pdf", "--due", "2020-01-01"), "has passed already"),
        (("close", 1, "--keep-open", "--answer", "x", "--date", "2999-01-01"), "in the future"),
    ],
)
def test_bad_input_is_refused_and_stores_nothing(bench, issue, command, words, said):
    issue(bench("A1", 44))
    status, _, errors = command(*words)
    assert (status, said in errors) == (2, True)
    assert [found["steps"] for found in json.loads(command("list", "--json")[1])["nonconformances"]] == [[]]
