"""Only a person sets figures aside, and the report lists them."""

from pathlib import Path

import pytest

import qa
from tests.helpers import SCREW, TRAVEL, pdf_text, points, question, readings, save_csv, save_order, save_xlsx, travel

WITH_A_SENSOR = [(*TRAVEL, "Sensor"), *((x, y, 7 * y) for x, y in points(lambda x: x / 100, step=50))]
NOTES = {"Lead": travel(), "Notes": [("Zorbu", 47.5), ("Kvex", 81.5)]}


@pytest.mark.parametrize(
    ("way", "by"),
    [
        (("--columns", "position:mm,deviation:um,-"), "the meanings given to the columns"),
        (("--order", "words.toml"), "words.toml"),
        (("--layout", "words.toml"), "words.toml"),
        (("--set", "set_aside=C2:C22"), "an answer about this part"),
    ],
)
def test_each_way_is_listed_with_who_said_so(ask, way, by):
    Path("words.toml").write_text('[words]\nSensor = "-"\n')
    fields = (f"--set={name}={value}" for name, value in SCREW.items())
    status, record = ask("inspect", save_csv(Path("a.csv"), WITH_A_SENSOR), *fields, *way)
    (aside,) = record.set_aside
    assert (status, aside.place, by in aside.by) == (0, "lines 2 to 22, column 3", True)


@pytest.mark.parametrize(
    ("places", "left"),
    [
        ("Notes!", []),
        ("a.xlsx!Notes!B1:B2", []),
        ("Notes!B1,Notes!B2", []),
        ("Notes!B1", ["cell B2"]),
        ("Lead!B1:B2", ["cell B1", "cell B2"]),
        ("b.xlsx!Notes!", ["cell B1", "cell B2"]),
    ],
)
def test_an_address_answers_only_for_its_cells(tmp_path, places, left):
    record = qa.inspect(save_xlsx(tmp_path / "a.xlsx", NOTES), fields={**SCREW, "set_aside": places})
    assert [one.place for one in record.questions] == left


def test_a_part_of_a_region_does_not_answer_for_the_whole(judge):
    assert question(judge(WITH_A_SENSOR, set_aside="C2:C5"), "lines 2 to 22, column 3", "Sensor")


def test_a_reading_in_sight_cannot_be_set_aside_by_its_place(judge):
    assert judge(travel(), readings(("t5", 45, "µm")), set_aside="B2").verdict == "fail"


def test_an_address_that_names_no_cells_is_refused(judge):
    with pytest.raises(qa.InputError, match="'the lot' names no cells"):
        judge(travel(), set_aside="the lot")


def test_the_terminal_and_the_report_list_it(screwqa):
    files = save_xlsx("a.xlsx", NOTES), "--order", save_order(Path("o.toml"), SCREW)
    status, output, _ = screwqa("inspect", *files, "--set", "set_aside=Notes!", "--pdf", "a.pdf")
    assert status == 0
    for text in (" ".join(output.split()), pdf_text("a.pdf")):
        assert all(words in text for words in ("sheet 'Notes', cell B1", "'Zorbu' is '47.5'", "set aside by an answer"))
