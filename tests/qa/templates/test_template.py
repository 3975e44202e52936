import json
import zipfile

import openpyxl
import pytest

import qa
from measurements.vocabulary.words import meanings
from qa.kinds import KINDS
from qa.kinds.measuring import how_to_measure
from qa.requests.request import make_request
from qa.specification.entries import stated
from qa.specification.fields import FIELDS, NOT_IN_FILES
from qa.templates.example import EXAMPLES
from qa.templates.explanations import EXPLANATIONS, GUIDES
from qa.templates.workbook import template_for
from reports.language import LANGUAGES, translated
from tests.catalogues import OTHERS, texts_of
from tests.helpers import SCREW, result


@pytest.fixture
def book(screwqa, tmp_path):
    assert screwqa("template", "screw.xlsx")[0] == 0
    return openpyxl.load_workbook(tmp_path / "screw.xlsx")


def fill(sheet, values):
    for name, value, *_ in sheet.iter_rows(min_row=2):
        if name.value in values:
            value.value = values[name.value]


def test_the_empty_template_is_read_without_a_note(book, tmp_path):
    assert book.sheetnames == ["Part", "Travel", "Revolution", "Torque", "Readings"]
    assert qa.inspect(tmp_path / "screw.xlsx").notes == ()


def test_filled_in_with_the_second_choice_of_each_column(book, tmp_path):
    fill(book["Part"], {**SCREW, "serial": "00123", "preload_torque": 0.8, "lever_arm": 100})
    fill(book["Readings"], {"t5": 33})
    for row, x in enumerate(range(0, 1001, 50), 2):
        book["Travel"][f"A{row}"], book["Travel"][f"C{row}"] = x, x * 1.00002
        book["Torque"][f"B{row}"], book["Torque"][f"D{row}"] = x * 0.06, 9
    book.save(tmp_path / "screw.xlsx")
    record = qa.inspect(tmp_path / "screw.xlsx")
    assert [result(record, name).value for name in ("e", "torque", "t5")] == pytest.approx([20, 12.5, 33])
    assert (record.verdict, record.spec["serial"]) == ("fail", "00123")


def test_every_field_has_its_explanation_and_every_choice_its_list(book):
    rows = {row[0].value: row for row in book["Part"].iter_rows(min_row=2)}
    lists = {str(choice.sqref): choice.formula1 for choice in book["Part"].data_validations.dataValidation}
    of_others = {"pitch", "series", "material", "fit", "lot_size", "aql", "level"}
    assert set(rows) == set(FIELDS) - of_others - {"slips", "set_aside", "count_hidden", *NOT_IN_FILES}
    assert all(row[3].value for row in rows.values())
    assert (rows["lead"][2].value, rows["serial"][1].number_format) == ("mm", "@")
    assert lists[rows["type"][1].coordinate] == '"P,T"'
    assert "C5" in lists[rows["class"][1].coordinate]


def test_the_example_passes_and_says_that_it_is_simulated(screwqa):
    screwqa("template", "example.xlsx", "--example")
    status, output, _ = screwqa("inspect", "example.xlsx", "--json")
    assert status == 0
    assert "Simulated" in json.loads(output)["spec"]["remarks"]


def test_a_template_never_replaces_a_file(book, screwqa, tmp_path):
    before = (tmp_path / "screw.xlsx").read_bytes()
    assert screwqa("template", "screw.xlsx", "--example")[0] == 2
    assert screwqa("template", "screw.csv")[0] == 2
    assert (tmp_path / "screw.xlsx").read_bytes() == before


def test_the_reader_knows_every_field_and_characteristic():
    assert set(meanings("fields")) == set(FIELDS) - set(NOT_IN_FILES)
    assert set(meanings("characteristics")) >= {name for kind in KINDS.values() for name in kind.characteristics}


def test_a_template_from_an_order_has_its_terms_and_its_step(screwqa, tmp_path):
    order = (
        'class = 5\nlead = "0.2 in"\nNutzweg = "0,8 m"\npreload_torque = 1.125\nlot_size = 9\n[limits]\ne = [-30, 10]'
    )
    (tmp_path / "order.toml").write_text(order)
    assert screwqa("template", "a.xlsx", "--order", "order.toml", "--diameter", 25, "--lead", 5)[0] == 0
    spec = qa.inspect(tmp_path / "a.xlsx").spec
    assert [spec[name] for name in ("class", "diameter", "lead", "useful_travel", "preload_torque", "limits.e")] == [
        *("5", 25, 5, 800, 1.125),
        (-30, 10),
    ]
    # Rexroth advises 6 points to 300 mm.
    assert "at least every 50 mm" in openpyxl.load_workbook(tmp_path / "a.xlsx")["Travel"]["G2"].value


def written(tmp_path, lang, example, **fields):
    path = tmp_path / f"{lang}.xlsx"
    path.write_bytes(template_for(make_request(stated(fields, str), None, lang=lang), example=example))
    return path


@pytest.mark.parametrize(("kind", "example"), [*((one, True) for one in EXAMPLES), *((one, False) for one in KINDS)])
def test_it_reads_the_same_in_every_language(tmp_path, kind, example):
    fields = {"kind": kind} | ({"class": 5, "lead": 1.5} if kind == "ball-screw" and not example else {})

    def outcome(lang):
        record = qa.inspect(written(tmp_path, lang, example, **fields))
        spec = {name: value for name, value in record.spec.items() if name not in ("supplier", "instrument", "remarks")}
        results = [(one.id, one.value, one.lower, one.upper, one.verdict, one.reason) for one in record.results]
        return record.verdict, results, record.questions, len(record.notes), spec

    english = outcome("en")
    assert english[2] == ()
    for lang in OTHERS:
        assert outcome(lang) == english, lang


@pytest.mark.parametrize("lang", OTHERS)
def test_its_sentences_are_translated(tmp_path, lang):
    def sentences(lang):
        cells = (cell for sheet in openpyxl.load_workbook(written(tmp_path, lang, True)) for cell in sheet.values)
        texts = (text for row in cells for text in row if isinstance(text, str) and text.endswith("."))
        return {sentence for text in texts for sentence in text.split("\n\n")}

    assert len(sentences(lang)) > 70
    assert sentences(lang) & sentences("en") == set()
    assert EXPLANATIONS.keys() == FIELDS.keys()
    assert not any(":" in texts_of(lang)[text][0] for guide in GUIDES.values() for text in guide)


@pytest.mark.parametrize("standard", ["iso3408-3", "jis-b1192"])
def test_every_characteristic_says_how_it_is_measured_within_excels_255_characters(standard):
    names = {name for kind in KINDS.values() for name in kind.characteristics}
    for name in (*names, "nut_body", "left_seat", "left_drive", "right_seat", "right_drive"):
        assert all(30 < len(translated(how_to_measure(name, standard), lang)) <= 255 for lang in LANGUAGES), name
    assert how_to_measure("a size of the user's", standard) == ""


@pytest.mark.parametrize(("grade", "surface"), [("5", "gauge on the bearing seat"), ("C5", "thread's groove")])
def test_a_readings_cell_says_how_to_measure_under_the_orders_standard(tmp_path, grade, surface):
    sheet = openpyxl.load_workbook(written(tmp_path, "en", False, **{"class": grade}))["Readings"]
    prompts = {str(rule.sqref): rule.prompt for rule in sheet.data_validations.dataValidation}
    row = next(cell.row for cell in sheet["A"] if cell.value == "t6.2")
    assert surface in prompts[f"B{row}"]


@pytest.mark.parametrize(("kind", "pictures"), [("ball-screw", 1), ("shaft", 0)])
def test_only_a_ball_screw_has_the_drawing(tmp_path, kind, pictures):
    with zipfile.ZipFile(written(tmp_path, "en", False, kind=kind)) as archive:
        assert sum(name.endswith(".png") for name in archive.namelist()) == pictures
