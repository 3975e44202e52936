"""What is typed stays with its part, and replaces nothing unseen."""

import pytest

from measurements.containers.files import File
from qa.deliveries.entering import Edit, clashing, enter, remove_part, settle_clash
from qa.deliveries.judging.records import attachments_of
from qa.layouts.saved import import_layout
from standards.phrases import InputError
from tests.deliveries import received, runout, sheet, trace
from tests.helpers import part, readings

T5, NAMELESS = {"reading.t5": "20 µm"}, "No serial number"
PHOTO = File("rust.jpg", b"\xff\xd8\xff\xe0 simulated")
TABLE = sheet("table.csv", [("Serial", "t5 [um]"), ("A", 21), ("B", 22), ("C", 23)])
FORM = File("form.toml", b'texts = ["Zorb"]\n[words]\nZorb = "serial"\n')


def test_a_reading_from_before_the_file_stays_with_that_files_part(desk):
    work = received(desk, 1)
    work.type(None, T5)
    work.drop(trace("A"))
    work.drop(trace("B"))
    work.remove("A.csv")
    assert work.grid() == {"A": ("20 µm",), "B": (None, "B.csv")}
    work.set({"lot_size": "2"})
    work.drop(trace("A", 12))
    assert work.grid() == {"A": ("20 µm", "A.csv"), "B": (None, "B.csv")}


@pytest.mark.parametrize("files", [[trace("A"), trace("B")], [TABLE]])
def test_a_reading_of_no_serial_is_given_to_none_of_several(desk, files):
    work = received(desk, 1)
    work.type(None, T5)
    work.drop(*files)
    assert work.grid()[NAMELESS] == ("20 µm",)
    work.type(NAMELESS, {"serial": "B"})
    assert (work.grid()["B"][0], work.grid()["A"][0]) == ("20 µm", None)


@pytest.mark.parametrize("quantity", [1, 2])
def test_a_reading_from_an_outdated_page_goes_to_the_part_that_it_showed(desk, quantity):
    work = received(desk, 1, trace("A"))
    subject, seen = work.part().part.subject, work.delivery.last_entry
    work.remove("A.csv")
    work.drop(trace("B"))
    work.set({"lot_size": str(quantity)})
    enter(desk, work.number, [Edit(subject, "reading.t5", "60 µm", seen)])
    assert work.grid() == {"A": ("60 µm",), "B": (None, "B.csv")}


def test_a_removed_parts_key_leads_no_reading_to_the_next(desk):
    work = received(desk, 1, trace("A"))
    work.type("A", T5)
    first, seen = work.part().part, work.delivery.last_entry
    remove_part(desk, work.number, first.key)
    work.drop(trace("B"))
    work.type("B", {"reading.t5": "21 µm"})
    enter(desk, work.number, [Edit(first.subject, "reading.t6.1", "60 µm", seen)])
    assert (work.part("A").verdict, work.part("B").verdict) == ("fail", "pass")


@pytest.mark.parametrize("files", [[trace("A"), trace("B")], [TABLE]])
def test_two_serials_are_swapped(desk, files):
    work = received(desk, 3, *files)
    first, second = work.part("A").part, work.part("B").part
    work.type("A", {**T5, "serial": "B"})
    assert "Two parts have the serial number B" in work.standing.obstacles[0]
    enter(desk, work.number, [Edit(second.subject, "serial", "A")])
    assert (work.part("B").part.shares, work.part("A").part.shares) == (first.shares, second.shares)
    assert (work.grid()["B"][0], work.grid()["A"][0], work.standing.obstacles) == ("20 µm", None, [])


def test_the_serial_that_was_corrected_away_is_free_for_its_real_part(desk):
    work = received(desk, 2, trace("A", name="wrong.csv"))
    work.type("A", {**T5, "serial": "B"})
    work.add("A")
    work.drop(trace("A", 12))
    assert work.grid() == {"A": (None, "A.csv"), "B": ("20 µm", "wrong.csv")}


def test_a_file_without_a_serial_is_given_to_a_part_or_named_as_one(desk):
    work = received(desk, 2, trace("A"), trace("B"))
    work.drop(runout("", name="a.csv"), part=work.part("A").part.key)
    work.type("B", T5)
    work.drop(runout("", 21, name="b.csv"))
    work.type("b.csv", {"serial": "B"})
    assert work.grid() == {"A": (None, "A.csv", "a.csv"), "B": ("20 µm", "B.csv", "b.csv")}


def test_a_reading_follows_a_file_whose_serial_is_taught_later(desk):
    work = received(desk, 2, sheet("x.csv", [("Zorb", "A"), ("date", "2026-03-24")], readings(("t5", 21, "µm"))))
    work.type("x.csv", T5)
    work.drop(trace("A"))
    import_layout(desk.connection, FORM, "")
    assert work.grid() == {"A": ("20 µm", "x.csv", "A.csv")}


def test_samples_that_were_typed_for_stay_parts_beside_another_file(desk):
    work = received(desk, 4, sheet("s.csv", [("characteristic", "unit", 1, 2, 3), ("t5", "µm", 20, 21, 60)]))
    work.type(work.standing.parts[2].title, {"serial": "C"})
    work.drop(runout("D"))
    assert (len(work.standing.parts), work.part("C").verdict) == (4, "fail")


def test_an_attachment_stays_with_its_part_when_the_delivery_becomes_a_lot(desk):
    work = received(desk, 1, trace("A"))
    work.drop(PHOTO, part=work.part().part.key)
    work.set({"lot_size": "2"})
    work.drop(trace("B"))
    assert [len(attachments_of(work.delivery, work.part(serial).part)) for serial in "AB"] == [1, 0]


def test_subfolders_join_the_part_of_their_serial_and_may_share_a_cover_sheet(desk):
    cover, work = sheet("", part({"inspector": "Bo"})).content, received(desk, 2)
    work.add("A")
    work.type("A", T5)
    for serial in "AB":
        files = {"cover.csv": cover, "trace.csv": trace(serial).content, "rust.jpg": PHOTO.content}
        assert work.drop(*(File(f"box/{serial}/{name}", content) for name, content in files.items())) == []
    assert [(len(row), row[0]) for row in work.grid().values()] == [(3, "20 µm"), (3, None)]
    assert [len(shown.outline.attachments) for shown in work.standing.parts] == [1, 1]


def test_no_file_that_was_chosen_is_left_out_unsaid(desk):
    work = received(desk, 2)
    said = work.drop(runout("A", 60, name=".a.csv"), File("~$a.xlsx", b"lock"), File("box/.git/HEAD", b"x"))
    assert (list(work.grid()), [line.split()[0] for line in said]) == (["A"], ["~$a.xlsx"])


def test_the_same_files_are_not_two_parts_of_a_sample(desk):
    work = received(desk, 2, *(File(f"box/{folder}/a.csv", runout("").content) for folder in "12"))
    assert (work.verdict, "the same files" in work.standing.obstacles[0]) == ("incomplete", True)


def test_removing_a_part_leaves_the_table_that_others_need(desk):
    work = received(desk, 3, trace("A"))
    work.drop(TABLE, part=work.part("A").part.key)
    remove_part(desk, work.number, work.part("A").part.key)
    assert work.grid() == dict.fromkeys("ABC", (None, "table.csv"))


def test_answers_about_a_file_do_not_hold_for_the_next(desk):
    work = received(desk, 1, runout("A", diameter=25))
    work.type("A", {"slips": "diameter"})
    assert work.verdict == "pass"
    work.remove("A.csv")
    work.drop(runout("A", diameter=40))
    assert work.verdict == "incomplete"


def test_a_serial_is_never_the_whole_lots(desk):
    work = received(desk, 1, runout(""), serial="A")
    work.set({"lot_size": "2"})
    work.drop(runout("", 21, name="other.csv"))
    assert list(work.grid()) == ["A", "other.csv"]
    with pytest.raises(InputError, match="several parts"):
        work.set({"serial": "B"})


def test_two_values_for_one_thing_are_both_kept_until_one_is_chosen(desk):
    work = received(desk, 1, trace("A"))
    seen = work.delivery.last_entry
    for text in ("20 µm", "60 µm", "", "60 µm"):
        work.type("A", {"reading.t5": text}, seen)
    subject = work.part().part.subject
    assert (clashing(work.delivery, subject, "reading.t5"), work.verdict) == (["20 µm", "60 µm"], "incomplete")
    with pytest.raises(InputError, match="Two values"):
        work.issue()
    settle_clash(desk, work.number, subject, "reading.t5", "60 µm")
    assert (work.verdict, work.standing.obstacles) == ("fail", [])


def test_a_field_that_a_form_has_twice_loses_neither_value(desk):
    work = received(desk, 1)
    enter(desk, work.number, [Edit("", "lot", text, work.delivery.last_entry) for text in ("L1", "L2")])
    assert clashing(work.delivery, "", "lot") == ["L1", "L2"]


def test_what_comes_after_closing_is_kept_and_named(desk):
    work = received(desk, 1, runout("A"))
    seen = work.delivery.last_entry
    work.issue()
    work.type("A", {"reading.t5": "60 µm"}, seen)
    assert ("reading.t5", "60 µm") in [(entry.name, entry.value) for entry in work.delivery.late_entries]


def test_a_faulty_field_leaves_no_file_remembered_as_unreadable(desk):
    work = received(desk, 2, trace("A"))
    work.set({"class": "six"})
    work.drop(trace("B"))
    work.add("C")
    work.set({"class": ""})
    assert work.grid() == {"A": (None, "A.csv"), "B": (None, "B.csv"), "C": (None,)}
