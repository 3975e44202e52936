"""Rework, and what no entry can lift. t5 may be 32 µm, t6.1 25 µm and e 40 µm."""

import pytest

from qa.deliveries.rejections.by_hand import raise_for
from qa.deliveries.rejections.reinspecting import inspect_again
from qa.nonconformances.standing import find_nonconformance, is_undecided
from qa.nonconformances.steps import close, decide, state_of
from qa.nonconformances.store import add_step, every_number, open_numbers
from qa.nonconformances.tags import tags_of
from qa.register import documents
from reports.records.nonconformance import Step
from standards.phrases import InputError
from tests.deliveries import Work, order, received, runout, trace
from tests.helpers import pdf_text

OURS = {"our.instrument": "Dial gauge 7", "our.temperature": "20"}


def waits(desk):
    return [find_nonconformance(desk.connection, number).waits_for for number in every_number(desk.connection)]


def tags(desk, number):
    return [tag.release for tag in tags_of(desk.connection, number)]


def again(desk, serial, t5):
    work = Work(desk, inspect_again(desk, 1, serial))
    work.set(OURS)
    work.type(serial, {"reading.t5": f"{t5} µm"})
    return work


def test_a_second_failure_keeps_it_open_and_a_pass_closes_it(desk, screwqa):
    first = received(desk, 1, runout("A1", 44))
    first.issue()
    assert is_undecided(desk.connection, first.number)
    assert "waiting for a decision" in screwqa("deliveries", "list")[1]
    decide(desk.connection, 1, "rework", "Straighten it", "Ann")
    assert inspect_again(desk, 1) == inspect_again(desk, 1)
    assert again(desk, "A1", "35").issue() == 2
    assert (waits(desk), tags(desk, 2)) == (["inspection"], ["on-hold"])
    with pytest.raises(InputError, match="has not passed yet"):
        close(desk.connection, 1, "Done", "", [], "Ann")
    assert again(desk, "A1", "20").issue() == 3
    assert (waits(desk), [tags(desk, number) for number in (1, 2, 3)]) == ([None], [["on-hold"]] * 2 + [["accepted"]])
    text = pdf_text(documents.files(desk.connection, 3, "pdf")[0].content)
    assert ("follows nonconformance 1 and document No. 2" in text, "Also in force" in text) == (True, False)
    screwqa("register", "amend", 3, "--reason", "Mistyped", "--set", "customer=Other")
    assert (waits(desk), documents.record_of(desk.connection, 4).follows.document) == ([None], 2)
    screwqa("register", "withdraw", 4, "--reason", "Wrong gauge")
    assert waits(desk) == ["inspection"]


def test_a_lot_is_closed_once_all_reworked_parts_have_passed(desk):
    received(desk, 3, runout("A1", 44), runout("A2", 20), runout("A3", 50)).issue()
    decide(desk.connection, 1, "rework", "Straighten them", "Ann")
    again(desk, "A1", "20").issue()
    assert (waits(desk), tags(desk, 4)[1:]) == (["inspection"], ["accepted", "accepted", "on-hold"])
    again(desk, "A3", "20").issue()
    assert (waits(desk), tags(desk, 4)) == ([None], ["on-hold", "accepted", "accepted", "accepted"])


@pytest.mark.parametrize(
    ("name", "bad", "good"), [("reading.t6.1", "40 µm", "10 µm"), ("eye.condition", "not-ok", "ok")]
)
def test_what_failed_must_be_shown_good_though_the_order_does_not_require_it(desk, name, bad, good):
    first = received(desk, 1, runout("A1", 20), **OURS)
    first.type("A1", {name: bad})
    first.issue()
    decide(desk.connection, 1, "rework", "Regrind", "Ann")
    work = again(desk, "A1", "20")
    with pytest.raises(InputError, match="failed before the rework"):
        work.issue()
    work.type("A1", {name: good})
    assert work.verdict == "pass"


def test_what_passed_before_is_not_taken_over_and_no_other_part_stands_in(desk):
    received(desk, 1, trace("A1"), runout("A1", 44), terms=order(require="e, t5")).issue()
    decide(desk.connection, 1, "rework", "Straighten it", "Ann")
    work = again(desk, "A1", "20")
    assert work.verdict == "incomplete"
    work.drop(trace("A1", 12))
    assert work.verdict == "pass"
    work.type("A1", {"serial": "B7"})
    assert "new inspection of A1 alone" in " ".join(work.standing.obstacles)


def test_a_part_from_the_command_line_is_inspected_again_by_its_files_terms(desk, bench, issue):
    issue(bench("A1", 44))
    decide(desk.connection, 1, "rework", "Straighten it", "Ann")
    assert again(desk, "A1", "33").verdict == "fail"
    again(desk, "A1", "32").issue()
    assert waits(desk) == [None]


def test_two_who_decide_at_once_overwrite_nothing_unseen(desk):
    received(desk, 1, runout("A1", 44)).issue()
    seen = state_of(find_nonconformance(desk.connection, 1))
    decide(desk.connection, 1, "scrap", "Bent", "Ann", seen=seen)
    with pytest.raises(InputError, match="meanwhile"):
        decide(desk.connection, 1, "use-as-is", "Will do", "Ben", seen=seen)
    assert tags(desk, 1) == ["rejected"]


@pytest.mark.parametrize(("t5", "release"), [(20, "conceded"), (44, "on-hold")])
def test_a_concession_for_damage_covers_no_failure_that_is_found_later(desk, t5, release):
    work = received(desk, 1, runout("A1", t5))
    raise_for(desk, "A dent", None, work.number, "", [])
    decide(desk.connection, 1, "use-as-is", "Harmless", "Ann")
    assert tags(desk, work.issue()) == [release]


def test_the_overdue_come_first(desk):
    for _ in range(3):
        raise_for(desk, "Short", None, None, "ACME", [])
    for number in (1, 2):
        add_step(desk.connection, number, Step(sort="told", day="2020-01-01"), "Ann")
    add_step(desk.connection, 2, Step(sort="answered", day="2020-01-05"), "Ann")
    assert open_numbers(desk.connection, "2026-03-24") == [1, 3, 2]
    assert [find_nonconformance(desk.connection, number).is_overdue for number in (1, 2)] == [True, False]


@pytest.mark.parametrize("is_of_the_part", [False, True])
@pytest.mark.parametrize(
    ("terms", "file", "entry"),
    [
        (order(require="e, t5"), trace("A1"), {"require": "e"}),
        (order(require="e, t5"), trace("A1"), {"waive": "t5"}),
        (order(require=None), runout("A1"), {"require": "t5"}),
        (order(), runout("A1", 44), {"waive": "t5"}),
        (order(), runout("A1", 44), {"limits.t5": "50 µm"}),
        (order(), runout("A1", 44), {"class": "10"}),
        (order(require="e"), trace("A1", 45), {"compensation": "40"}),
        (order(decision_rule="guard-band", more="uncertainty.t5 = 5\n"), runout("A1", 30), {"decision_rule": "simple"}),
    ],
)
def test_no_entry_lifts_what_the_order_requires(desk, terms, file, entry, is_of_the_part):
    work = received(desk, 1, file, terms=terms)
    work.type("A1", entry) if is_of_the_part else work.set(entry)
    with pytest.raises(InputError, match="have it conceded; or revise the order"):
        work.issue()
    assert work.verdict == "incomplete"
    assert entry.items() <= (work.part().part.values if is_of_the_part else work.delivery.values()).items()


@pytest.mark.parametrize(
    ("terms", "t5", "entry", "verdict"),
    [
        (order(require="e", waive="t5"), 44, {}, "pass"),
        (order(), 20, {"limits.t5": "15 µm"}, "fail"),
        (order(), 20, {"limits.t5": "50 µm"}, "pass"),
        (order(**{"class": None}), 20, {"class": "5"}, "pass"),
    ],
)
def test_an_orders_own_waiver_and_an_entry_that_lifts_nothing_count(desk, terms, t5, entry, verdict):
    work = received(desk, 1, runout("A1", t5), trace("A1"), terms=terms, **entry)
    assert (work.verdict, work.standing.obstacles) == (verdict, [])


def test_no_entry_lifts_the_orders_sampling_plan(desk):
    files = (runout(f"A{count}", 44 if count == 4 else 20) for count in range(8))
    # ISO 2859-1: 8 of 50 are measured. At an AQL of 1.5 none may fail, and at 6.5 one.
    work = received(desk, 50, *files, terms=order(aql=1.5))
    assert work.verdict == "fail"
    work.set({"aql": "6.5"})
    with pytest.raises(InputError, match="lift the order's sampling plan"):
        work.issue()
