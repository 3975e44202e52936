import io
import re

import pytest
from lxml import html

from qa.deliveries.bench import Bench
from qa.deliveries.journal import find_delivery
from qa.deliveries.judging.standing import standing_of
from qa.register.database import opened
from tests.helpers import ROOT
from tests.qa.web.forms import TERMS, lead_record, rows, trace

BAD_PARTS = ROOT / "tests" / "cases" / "bad-parts"
TITLE = "Nordvik Linear test bench"
TAUGHT = {"meaning.1": "deviation", "unit.1": "µm", "meaning.2": "-"}


class Sheet:
    """A delivery's first file, worked as a browser without scripts would."""

    def __init__(self, client, register, files, **fields):
        uploads = [(io.BytesIO(content), name) for name, content in files.items()]
        self.number = int(client.post("/bench", data={**TERMS, **fields, "files": uploads}).location.split("/")[2])
        self.client, self.register = client, register
        with opened(register) as connection:
            self.address = f"/bench/{self.number}/files/{find_delivery(connection, self.number).uploads[0].id}"
        self.open()

    def open(self, query=""):
        return self._show(self.client.get(self.address + query))

    def _show(self, response):
        self.status, self.page = response.status_code, html.fromstring(response.text)
        assert not re.search(r"--[a-z]|\[words\]|:(um|mm|UNIT)\b", self.page.xpath("string(//*[@class='beside'])"))
        return self

    @property
    def text(self):
        return " ".join(self.page.find(".//main").text_content().split())

    @property
    def questions(self):
        return self.page.xpath("//*[@data-question]")

    def point(self, text):
        link = self.page.xpath("//table//a[span[@class='text'] = $text]", text=text)[0]
        return self._show(self.client.get(link.get("href")))

    def press(self, label, page=None, **chosen):
        button = (self.page if page is None else page).xpath("//button[starts-with(., $label)]", label=label)[0]
        form = next(button.iterancestors("form"))
        data = (
            dict(form.form_values())
            | chosen
            | ({button.get("name"): button.get("value", "")} if button.get("name") else {})
        )
        return self._show(self.client.post(form.action, data=data, follow_redirects=True))

    def read_so(self, **chosen):
        return self.press("Read it so", **chosen)

    def records(self):
        with opened(self.register) as connection:
            bench = Bench(connection, self.register.parent / "layouts")
            return [part.outline for part in standing_of(bench, find_delivery(connection, self.number), "en").parts]

    def value(self, name):
        return next(result.value for result in self.records()[0].results if result.id == name)


@pytest.fixture
def receive(client, tmp_path):
    def make(content, name="a.csv", **fields):
        return Sheet(
            client, tmp_path / "register.sqlite", content if isinstance(content, dict) else {name: content}, **fields
        )

    return make


def test_what_is_set_aside_is_cited_by_the_layouts_title_or_the_inspector(receive):
    sheet = receive(lead_record(), "a.xlsx", supplier="Nordvik").read_so(**TAUGHT).press("Set aside for this part")
    assert [aside.by for aside in sheet.records()[0].set_aside] == [
        "the layout 'Nordvik Linear, lead test record'",
        "the inspector",
    ]
    assert (sheet.questions, sheet.value("e")) == ([], pytest.approx(12, abs=0.01))
    assert len(receive(lead_record("A-8"), "b.xlsx").questions) == 1
    assert receive(lead_record(title="Another maker's record"), "c.xlsx").records()[0].inputs == ()


def test_a_lesson_and_an_answer_are_taken_back(receive):
    sheet = receive(lead_record(), "a.xlsx").read_so(**TAUGHT).press("Set aside for this part")
    assert len(sheet.press("Take back: Set aside").questions) == 1
    assert "'Head B' was not read" in sheet.press("Take back: 'Head B'").text


def test_two_browsers_lose_no_lesson(receive):
    form = rows(TITLE, "Position [mm];Deviation [um];Left;Right", *trace(10, "{x};{y};{y};7"))
    first, second = receive(form).point("Left"), receive(form).point("Right")
    first.read_so(**{"meaning.2": "deviation-reverse", "unit.2": "µm"})
    second.read_so(**{"meaning.3": "-"})
    assert (second.questions, "reverse, in µm" in second.text) == ([], True)


def test_a_question_that_another_has_answered_is_not_answered_twice(receive):
    form = rows(TITLE, "Position [mm];Deviation [um];Return trip [um]", *trace(10, "{x};{y};1{y}"))
    first, second = receive(form), receive(form)
    first.press("Accept")
    assert (second.press("Set aside on this form").status, "no longer asked" in second.text) == (400, True)


@pytest.mark.parametrize(
    ("lines", "chosen", "e"),
    [
        (["Position [mm];Deviation", "0;0", "500;0.01", "1000;0.02"], {"unit.1": "mm"}, 20),
        (
            ["Mark;0;250;500;750;1000", "Probe;0;5;10;15;20"],
            {"meaning.0": "position", "unit.0": "mm", "meaning.1": "deviation", "unit.1": "µm"},
            20,
        ),
        (
            ["Mark;Probe", *(f"{x};{2 * bool(x)}" for x in range(0, 1001, 100))],
            {"meaning.1": "deviation-steps", "unit.1": "µm"},
            20,
        ),
        (
            ["Mark;Probe;Probe", *trace(20, "{x};{y};{y}")],
            {"meaning.1": "deviation", "unit.1": "µm", "meaning.2": "deviation", "unit.2": "µm"},
            20,
        ),
        (["Mark;Probe", *trace(20)], {"meaning.1": "correction", "unit.1": "µm"}, -20),
        (["What;Got", "e;20", "vu;9"], {"meaning.0": "characteristic", "meaning.1": "value", "unit.1": "µm"}, 20),
    ],
    ids=["no unit", "across", "steps", "equal headings", "corrections", "results"],
)
def test_a_file_that_cannot_be_read_is_taught_and_the_next_reads(receive, lines, chosen, e):
    sheet = receive(rows(TITLE, "", *lines))
    if not sheet.page.xpath("//button[. = 'Read it so']"):
        sheet.open(sheet.page.xpath("//a[. = 'Choose a meaning']/@href")[0].removeprefix(sheet.address))
    assert sheet.read_so(**chosen).status == 200, sheet.text
    later = receive(rows(TITLE, "Serial;B2", "", *lines), "b.csv")
    assert (later.questions, later.value("e")) == ([], pytest.approx(e))


def test_the_decimal_mark_is_taught(receive):
    sheet = receive(
        rows(
            TITLE,
            "Position [mm];Deviation [um]",
            *(f"{100 * step};{1 + step / 4:.3f}".replace(".", ",") for step in range(11)),
        )
    )
    assert sheet.press("A comma").value("e") == pytest.approx(2.5)


def test_two_tables_without_units_are_taught_in_turn(receive):
    sheet = receive(rows(TITLE, "Position [mm];Deviation", *trace(20), "", "Time [s];Torque", "0;80", "1;82", "2;81"))
    assert sheet.read_so(**{"unit.1": "µm"}).status == 200, sheet.text
    assert (sheet.read_so(**{"unit.1": "Ncm"}).questions, sheet.value("e")) == ([], pytest.approx(20))


def test_a_rows_name_is_taught(receive):
    form = rows(TITLE, "Characteristic;Tolerance;Value;Unit", "Whip;max 90;60;µm", "Mean travel deviation;±40;3;µm")
    sheet = receive(form).read_so(meaning="t5")
    assert (sheet.records()[0].verdict, sheet.value("t5")) == ("fail", 60)
    assert sheet.open("?result=t5").page.xpath("//td[contains(@class, 'lit')]//span/text()") == ["60"]


def test_a_unit_that_the_file_states_is_not_overruled(receive):
    sheet = receive(rows(TITLE, "Position [mm];Deviation [mm]", *trace(1))).point("Deviation [mm]")
    assert "A unit that the file states counts" in sheet.read_so(**{"unit.1": "µm"}).text
    assert sheet.page.xpath("//select[@name='unit.1']")[0].value == "µm"


@pytest.mark.parametrize("text", ["Diameter", "25", "Result", "rejected", "Remarks", "Serial", "NG"])
def test_no_verdict_remark_or_identity_can_be_set_aside_for_the_form(receive, client, text):
    fields = "Serial;A1", "Diameter;25", "Result;rejected", "Remarks;cracked", ""
    sheet = receive(rows(TITLE, *fields, "Characteristic;Value;Unit;Judgement", "t5;9;µm;NG")).point(text)
    cell = sheet.page.xpath("//table//a[span[@class='text'] = $text]/@href", text=text)[0]
    for word in ("Diameter", "Result", "Remarks", "Serial", "Judgement"):
        assert client.post(cell, data={"word": word, "meaning": "-"}).status_code == 400
    assert client.post(cell, data={"meaning.3": "-"}).status_code == 400
    assert "No form has been taught yet" in client.get("/layouts").text


def test_a_slip_and_hidden_cells_are_answered_for_one_part(receive, client):
    form = rows("Diameter;25", "Position [mm];Deviation [um]", *trace(10))
    assert (receive(form).press("It is a slip").questions, len(receive(form).questions)) == ([], 1)
    hidden = (BAD_PARTS / "very-hidden.xlsx").read_bytes()
    assert receive(hidden, "a.xlsx").press("The hidden cells count").questions == []
    assert "No form has been taught yet" in client.get("/layouts").text


def test_a_question_that_two_files_of_a_part_raise_is_answered(receive):
    first = rows("Serial;A1", "Lot;7", "Position [mm];Deviation [um]", *trace(10))
    second = rows("Serial;A1", "Lot;8", "Characteristic;Value;Unit", "t5;9;µm")
    sheet = receive({"a.csv": first, "b.csv": second}, received="2026-03-24")
    assert (sheet.questions, len(sheet.records()[0].questions)) == ([], 1)
    sheet.address = sheet.address.removesuffix("1") + "2"
    assert sheet.open().press("It is a slip").records()[0].questions == ()


def test_bare_columns_hold_for_such_files_of_the_delivery_and_go_into_the_order(receive, client):
    files = {"map_A1.dat": rows(*trace(20)), "map_A2.dat": rows(*trace(60)), "drag_A1.dat": rows(*trace(1))}
    files["map_A3.dat"] = rows("Position [mm];Deviation [mm]", "0;0", "500;0.05", "1000;0.1")
    sheet = receive(files, lot_size="3", order_title="Screw").read_so(**{"unit.1": "µm"})

    def deviations(records):
        return sorted(round(result.value) for record in records for result in record.results if result.id == "e")

    assert deviations(sheet.records()) == [20, 60, 100]
    assert "No form has been taught yet" in client.get("/layouts").text
    assert deviations(sheet.press("Save this with the order").records()) == [20, 60, 100]
    with opened(sheet.register) as connection:
        order = find_delivery(connection, sheet.number).value("order").partition("/")[0]
    assert receive(rows(*trace(30)), "map_B7.dat", order=order).value("e") == pytest.approx(30)


def test_a_long_trace_is_folded_and_its_faulty_cells_are_in_sight(receive):
    points = [f"{x / 2};{'oops' if x in (700, 1400) else '1.5x2' if x == 900 else 1}" for x in range(2001)]
    sheet = receive(rows("Position [mm];Deviation [um]", *points))
    texts = sheet.page.xpath("//table//span[@class='text']/text()")
    assert (len(texts) < 100, texts.count("oops"), "1.5x2" in texts) == (True, 2, True)
    assert "50.0" in sheet.open("?from=5").page.xpath("//table//span[@class='text']/text()")


@pytest.mark.parametrize("query", ["?cell=9.0.0", "?cell=0.999.0", "?sheet=7", "?sheet=-1"])
def test_a_cell_that_is_not_there_is_not_found(receive, query):
    assert receive(lead_record(), "a.xlsx").open(query).status == 404


def test_a_form_of_common_words_is_known_by_its_numbered_title_and_captures_no_other(receive):
    table = "Position [mm];Deviation", *trace(20)
    receive(rows("Nordvik record 12", "", *table)).read_so(**{"unit.1": "µm"})
    assert receive(rows("Nordvik record 13", "", *table)).value("e") == pytest.approx(20)
    assert "no unit is given" in receive(rows(*table)).text


def test_in_a_file_of_several_parts_an_answer_goes_to_the_part_that_is_asked_about(receive):
    sheet = receive((BAD_PARTS / "diameter-column.csv").read_bytes(), lot_size="3").press("It is a slip")
    assert [record.spec["serial"] for record in sheet.records() if "slips" in record.spec] == ["A2"]


def bad_parts():
    for line in (BAD_PARTS / "cases.tsv").read_text(encoding="utf-8").splitlines()[1:]:
        if found := re.fullmatch(r"inspect (\S+) --order (\S+)", line.split("\t")[1]):
            yield found.groups()


@pytest.mark.parametrize(("name", "order"), list(bad_parts()))
def test_accepting_every_proposal_passes_no_bad_part(receive, name, order):
    terms = dict.fromkeys(TERMS, "") | {"order_file": (io.BytesIO((BAD_PARTS / order).read_bytes()), order)}
    sheet = receive((BAD_PARTS / name).read_bytes(), name, **terms)
    while sheet.status == 200 and sheet.page.xpath("//button[@value='accept']"):
        sheet.press("Accept")
    assert sheet.status == 200, sheet.text
    assert {record and record.verdict for record in sheet.records()} != {"pass"}


def test_a_form_is_exported_retired_restored_and_imported(receive, client):
    receive(lead_record(), "a.xlsx").read_so(**TAUGHT)
    page = html.fromstring(client.get("/layouts").text)
    assert "Travel deviation, in µm" in page.text_content()
    export = page.xpath("//a[. = 'Export']/@href")[0]
    content, step = client.get(export).data, export.removesuffix(".toml")
    for change, is_read in (("retire", False), ("restore", True), ("retire", False)):
        client.post(f"{step}/{change}")
        assert bool(receive(lead_record(), "a.xlsx").records()[0].inputs) == is_read
    assert client.post("/layouts", data={"layout": (io.BytesIO(b"texts = 5"), "x.toml")}).status_code == 400
    client.post("/layouts", data={"layout": (io.BytesIO(content), "again.toml")})
    assert receive(lead_record(), "a.xlsx").records()[0].layouts[0].name == "again"
