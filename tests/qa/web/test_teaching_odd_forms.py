"""Forms are taught only by what the page offers, whatever the reader took their cells for."""

import pytest
from lxml import html

from tests.qa.web.odd_forms import FURTHER, TRIED_BY_A_USER, Columns, Form, Label, Part, text
from tests.qa.web.test_sheet_page import Sheet

FORMS = TRIED_BY_A_USER | FURTHER
# Class 5 allows a mean deviation of 40 µm over this travel, and a t5 of less than 50 µm.
GOOD, BAD = Part("K1", "Alder", 10, 12), Part("MB27", "Birch", 20, 95)


@pytest.fixture
def receive(client, tmp_path):
    def make(form, part):
        files = {f"{part.name}.{form.ending}": form.content(part)}
        terms = {"require": "e,vu,v300,t5", "preload_torque": form.preload_torque}
        return Sheet(client, tmp_path / "register.sqlite", files, **terms)

    return make


def follow(sheet, words):
    for link in sheet.page.xpath("//*[@id='choice']//a[normalize-space() = $words]/@href", words=words)[:1]:
        sheet.open(link.removeprefix(sheet.address))


def choose(sheet, form, chosen):
    """Sends the form with these choices, if it offers them all. Gives whether that was saved."""
    if not all(value in form.xpath(".//select[@name=$name]", name=name)[0].value_options for name, value in chosen):
        return False
    data = dict(form.form_values()) | dict(chosen)
    return sheet._show(sheet.client.post(form.action, data=data, follow_redirects=True)).status == 200


def teach_columns(sheet, lesson):
    sheet.open(f"?sheet={lesson.sheet}").point(lesson.text)
    follow(sheet, "Say what its column holds")
    follow(sheet, "The table runs along the rows" if lesson.across else "The table runs down the columns")
    chosen = [
        choice
        for index, item in lesson.meanings.items()
        for choice in zip((f"meaning.{index}", f"unit.{index}"), item.split(":"), strict=False)
    ]
    forms = [form for form in sheet.page.xpath("//*[@id='choice']//form") if dict(chosen).keys() <= set(form.fields)]
    return any(choose(sheet, form, chosen) for form in forms)


def teach_label(sheet, lesson):
    cells = sheet.open("?sheet=0").page.xpath("//table//span[@class='text']/text()")
    sheet.point(next(cell for cell in cells if cell.partition(":")[0] == lesson.text))
    for form in sheet.page.xpath("//*[@id='choice']//form[input[@name='word']/@value = $text]", text=lesson.text):
        stands = [("stands", lesson.stands)] if lesson.stands and form.xpath(".//select[@name='stands']") else []
        return choose(sheet, form, [("meaning", lesson.meaning), ("unit", lesson.unit), *stands])
    return False


def teach(sheet, lessons):
    """Gives each lesson in turn, and once more each that was refused."""
    for _ in range(2):
        lessons = [
            lesson
            for lesson in lessons
            if not (teach_columns if isinstance(lesson, Columns) else teach_label)(sheet, lesson)
        ]
    return sheet.open()


@pytest.mark.parametrize("order", [1, -1], ids=["in order", "backwards"])
@pytest.mark.parametrize("name", FORMS)
def test_a_form_is_taught_on_a_good_part_and_fails_the_next_with_no_question(receive, name, order):
    form = FORMS[name]
    first = teach(receive(form, GOOD), form.lessons[::order])
    for sheet, part, verdict in ((first, GOOD, "pass"), (receive(form, BAD), BAD, "fail")):
        assert sheet.questions == [], sheet.text
        [record] = sheet.records()
        assert (record.verdict, record.spec.get("serial")) == (verdict, getattr(part, form.serial)), sheet.text
        assert (sheet.value("e"), sheet.value("t5")) == pytest.approx((part.slope, part.runout))


def exported_layout(sheet):
    page = html.fromstring(sheet.client.get("/layouts").text)
    return sheet.client.get(page.xpath("//a[. = 'Export']/@href")[0]).text


@pytest.mark.parametrize(("name", "serial"), [("a serial like a heading", "K1"), ("a serial of letters", "Alder")])
def test_a_serial_is_neither_proposed_nor_kept_though_its_label_is_never_taught(receive, name, serial):
    form = FORMS[name]
    sheet = teach(receive(form, GOOD), form.lessons[:1])
    assert serial not in sheet.page.xpath("string(//form[@class='proposal'])")
    assert serial not in exported_layout(teach(sheet, form.lessons[1:2]))
    later = receive(form, BAD)
    assert (later.questions, later.value("t5")) == ([], BAD.runout)


def titled(lines):
    """A form with a title, these lines, and a trace that is understood."""
    head = ["Position [mm]", "Deviation [um]"]
    return Form("csv", lambda part: text([["Hallam gauge room"], *lines(part), [], head, *part.points()]), ())


def test_a_label_whose_figure_has_no_unit_is_not_saved_without_one(receive):
    sheet = receive(titled(lambda part: [["Whip", part.runout]]), GOOD).read_so(meaning="t5")
    assert (sheet.status, "Choose the unit of 'Whip'" in sheet.text) == (400, True)
    assert sheet.read_so(meaning="t5", unit="µm").value("t5") == GOOD.runout


def test_a_question_about_a_unit_leads_to_where_it_is_chosen(receive):
    sheet = receive(titled(lambda part: [[], ["Characteristic", "Value"], ["t5", part.runout]]), GOOD)
    sheet.open(sheet.questions[0].xpath(".//a[. = 'Choose a meaning']/@href")[0].removeprefix(sheet.address))
    assert (sheet.read_so(**{"unit.1": "µm"}).questions, sheet.value("t5")) == ([], GOOD.runout)


def test_a_label_that_is_left_unfilled_takes_no_other_cell(receive):
    form = titled(lambda part: [["Mark", "Whip"], [part.serial, part.runout]])
    teach(receive(form, GOOD), [Label("Mark", "serial", stands="below"), Label("Whip", "t5", "µm", "below")])
    [record] = receive(form, Part("", "Birch", 20, 95)).records()
    assert (record.verdict, record.spec.get("serial")) == ("fail", None)


def test_a_label_that_is_set_aside_takes_no_other_figure_with_it(receive):
    form = titled(lambda part: [["Jig", part.runout if part is BAD else ""], [3]])
    assert teach(receive(form, GOOD), [Label("Jig", "-", stands="below")]).questions == []
    assert "'95'" in receive(form, BAD).questions[0].text_content()


@pytest.mark.parametrize(
    ("first", "later", "asked"), [("off", "off", 0), ("off", "on", 1), ("", "✓", 1), ("☐", "☐", 1)]
)
def test_that_they_are_not_steps_holds_for_the_form_while_it_says_the_same(receive, first, later, asked):
    form = titled(lambda part: [[], ["Incremental", first if part is GOOD else later]])
    assert receive(form, GOOD).press("No, they are not steps").questions == []
    assert len(receive(form, BAD).questions) == asked


@pytest.mark.parametrize(
    "line",
    [["", "Diameter", 25], ["", "Diameter: 25"], ["", "Result", "rejected"], ["rejected"], [3, "NG"], [3, "scrap"]],
    ids=str,
)
def test_a_label_that_is_set_aside_hides_nothing_that_speaks_against_the_next_part(receive, line):
    form = titled(lambda part: [["Whip", 9], [], ["Jig", *(line if part.name == "Birch" else [3])]])
    assert teach(receive(form, GOOD), [Label("Whip", "t5", "µm"), Label("Jig", "-")]).records()[0].verdict == "pass"
    assert receive(form, Part("K2", "Birch", 10, 12)).records()[0].verdict == "incomplete"
