import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from measurements.containers.files import File
from qa.deliveries.amending import open_to_amend
from qa.deliveries.bench import Bench
from qa.deliveries.entering import remove_part
from qa.deliveries.issuing import ChangedError, draft_of, issue_delivery
from qa.layouts.saved import import_layout
from qa.register import documents
from qa.register.database import opened
from standards.phrases import InputError
from tests.deliveries import ISSUER, Work, order, received, runout, sheet, trace
from tests.helpers import ROOT, readings, result

# It dies at the lot's report, after its parts. With so small a cache, SQLite has written into the file by then.
KILLED = """
import os, pathlib
from qa.deliveries import issuing
from qa.deliveries.bench import Bench
from qa.register.database import opened
from tests.deliveries import Work
issuing.store_lot = lambda *arguments: os._exit(9)
with opened(pathlib.Path("register.sqlite")) as connection:
    connection.execute("PRAGMA cache_size = 1")
    Work(Bench(connection, pathlib.Path("layouts")), 1).issue()
"""


@pytest.fixture
def lot_of_three(desk):
    work = received(
        desk, 3, *(trace(serial, 0) for serial in "ABC"), terms=order('decimal = "comma"\n[words]\nt5 = "-"\n')
    )
    for serial in "ABC":
        work.type(serial, {"reading.t5": "0.021 mm"})
    work.set({"our.instrument": "Gauge 7", "our.temperature": "20,5"})
    return work


def replacements(desk):
    return [entry.replaces for entry in documents.entries(desk.connection, {})]


def test_a_signer_that_fails_half_way_issues_nothing(desk, lot_of_three):
    signed = []

    def sign(pdf):
        signed.append(pdf)
        if signed[2:]:
            raise OSError("the key is gone")
        return pdf

    seen = lot_of_three.draft(sign).state
    with pytest.raises(OSError, match="the key is gone"):
        lot_of_three.issue(seen, sign)
    assert (replacements(desk), lot_of_three.draft(sign).state) == ([], seen)
    assert lot_of_three.issue() == 4


def test_a_killed_process_issues_nothing(desk, lot_of_three, screwqa, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    seen = lot_of_three.draft().state
    assert subprocess.run([sys.executable, "-c", KILLED], check=False).returncode == 9
    assert (replacements(desk), lot_of_three.issue(seen), screwqa("register", "check")[0]) == ([], 4, 0)


@pytest.mark.parametrize(
    "change",
    [
        lambda work: work.type("A", {"reading.t5": "20 µm"}),
        lambda work: work.drop(File("rust.jpg", b"\xff\xd8\xff\xe0")),
        lambda work: work.set({"delivery_note": "4711"}),
        lambda work: import_layout(
            work.bench.connection, File("f.toml", b'texts = ["Zorb"]\n[words]\nZorb = "t5"'), ""
        ),
        lambda work: received(work.bench, 1, runout("A", 60)).issue(),
    ],
)
def test_no_state_is_issued_but_the_one_that_was_seen(desk, change):
    work = received(desk, 1, runout("A"), sheet("more.csv", readings(("Zorb", 60, "µm"))))
    seen = work.draft().state
    change(work)
    before = replacements(desk)
    with pytest.raises(ChangedError):
        work.issue(seen)
    assert (replacements(desk), work.delivery.is_open) == (before, True)


def test_pressed_twice_it_issues_once(desk, lot_of_three):
    seen = lot_of_three.draft().state
    assert [lot_of_three.issue(seen), lot_of_three.afresh().issue(seen), len(replacements(desk))] == [4, 4, 4]


def test_a_lot_is_not_issued_as_a_pass_beside_an_unreadable_file(desk):
    """At an AQL of 6.5 %, the sample of 8 in 30 allows one bad part."""
    work = received(desk, 30, *map(runout, "ABCDEFGH"), File("broken.xlsx", b"PK\x03\x04"), aql="6.5")
    assert (work.standing.lot.verdict, work.verdict) == ("pass", "incomplete")
    with pytest.raises(InputError, match=r"broken\.xlsx"):
        work.issue()


def test_one_changed_part_replaces_its_document_and_the_lots(desk, lot_of_three):
    work = Work(desk, open_to_amend(desk, lot_of_three.issue(), "Mistyped"))
    work.type("B", {"reading.t5": "60 µm"})
    report = documents.stored(desk.connection, work.issue())
    assert (replacements(desk), [part.number for part in report.parts]) == ([None] * 4 + [2, 4], [1, 5, 3])
    assert (report.verdict, report.certificate.reason) == ("fail", "Mistyped")
    # Back to what it was, it is a further amendment; unchanged, it is none.
    open_to_amend(desk, 5, "It was right")
    work.type("B", {"reading.t5": "0.021 mm"})
    assert (work.issue(), replacements(desk)[6:]) == (8, [5, 6])
    open_to_amend(desk, 8, "Only a look")
    assert (work.issue(), len(replacements(desk))) == (8, 8)


def test_a_lot_that_is_cut_down_to_one_part_still_replaces_its_report(desk):
    work = received(desk, 2, runout("A"), runout("B"))
    open_to_amend(desk, work.issue(), "B was of another delivery")
    remove_part(desk, work.number, work.part("B").part.key)
    work.set({"lot_size": "1"})
    assert (work.issue(), replacements(desk)[3:]) == (4, [3])


def test_an_unsigned_document_is_amended_to_have_a_signature(desk):
    work = received(desk, 1, runout("A"))
    open_to_amend(desk, work.issue(), "Signed")
    assert (work.issue(sign=lambda pdf: pdf), replacements(desk)) == (2, [None, 1])


def test_register_amend_and_export_keep_what_was_typed(desk, lot_of_three, screwqa):
    lot_of_three.issue()
    Path("again.csv").write_bytes(trace("B", 80).content)
    amended = json.loads(screwqa("register", "amend", 2, "again.csv", "--reason", "Their mistake", "--json")[1])
    values = {found["id"]: found["value"] for found in amended["results"]}
    assert (amended["verdict"], values["e"], values["t5"]) == ("fail", pytest.approx(80), pytest.approx(21))
    assert screwqa("register", "export", 5, "out")[0] == 0
    assert "t5;0.0210;mm" in Path("out/document-5-inputs/Typed readings").read_text("utf-8")

    # The delivery knows nothing of that, and must not undo it.
    work = Work(desk, open_to_amend(desk, 4, "Bring the lot up to date"))
    assert (work.number, work.verdict, work.grid()["B"]) == (2, "fail", ("0.0210 mm", "again.csv"))
    assert [draft.stays for draft in work.draft().parts] == [1, 5, 3]
    assert [part.number for part in documents.stored(desk.connection, work.issue()).parts] == [1, 5, 3]


def test_an_open_delivery_does_not_undo_an_amendment_from_elsewhere(desk, screwqa):
    work = received(desk, 1, runout("A"))
    open_to_amend(desk, work.issue(), "A remark")
    assert screwqa("register", "amend", 1, "--set", "limits.t5=15", "--reason", "Agreed")[0] == 1
    with pytest.raises(InputError, match="replaced by document 2"):
        work.issue()


def test_the_fields_of_a_command_keep_their_meaning(desk, bench, issue):
    issue(bench(), "--set", "limits.t5 [mm]=0.015", "--set", "waive=", "--set", "Thread length=1300")
    shown = Work(desk, open_to_amend(desk, 1, "Why")).part().outline
    assert (shown.spec, result(shown, "t5").upper) == (documents.record_of(desk.connection, 1).spec, 15)


def test_each_document_of_the_first_register_can_be_amended(tmp_path):
    path = Path(shutil.copy(ROOT / "tests" / "stored" / "register-1" / "register.sqlite", tmp_path))
    with opened(path) as connection:
        desk, numbers = Bench(connection, tmp_path / "layouts"), []
        for entry in (entry for entry in documents.entries(connection, {}) if not entry.replaced_by):
            number = documents.in_force_after(connection, entry.number)
            stored, work = documents.stored(connection, number), Work(desk, open_to_amend(desk, number, "Why"))
            work.set({"remarks": f"After {number}"})
            how = desk, work.number, stored.lang, ISSUER
            later = documents.entry(connection, issue_delivery(*how, None, draft_of(*how, is_signed=False).state))
            numbers.append(later.number)
            assert (later.replaces, later.verdict, later.serial) == (number, entry.verdict, entry.serial)
    assert len(numbers) > 1


def test_the_documents_are_found_by_the_orders_name_and_the_delivery_note(desk, lot_of_three):
    lot_of_three.set({"delivery_note": "DN-4711"})
    lot_of_three.issue()
    title = lot_of_three.standing.terms.submission.order.name
    counts = [len(documents.entries(desk.connection, {"search": text})) for text in (title, "dn-47", "DN-4712")]
    assert counts == [4, 4, 0]


def test_a_withdrawal_changes_the_sampling_of_an_open_delivery(desk, screwqa):
    def lot(name, t5):
        work = received(desk, 2, *(trace(name + serial, 0) for serial in "AB"), lot=name)
        for serial in "AB":
            work.type(name + serial, {"reading.t5": f"{t5} µm"})
        return work

    rejected = [lot(name, 60).issue() for name in ("L1", "L2")]
    work = lot("L3", 20)
    assert work.standing.lot.plan.inspection == "tightened"
    assert screwqa("register", "withdraw", rejected[0], "--reason", "Wrong supplier")[0] == 0
    assert work.standing.lot.plan.inspection == "normal"
