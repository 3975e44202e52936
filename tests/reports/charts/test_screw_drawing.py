import io
from itertools import combinations
from xml.etree import ElementTree

import pytest
from msgspec.structs import replace
from PIL import Image

import qa
from qa.limits import limits_of
from qa.requests.request import make_request
from qa.specification.entries import stated
from reports import Record, palette, render_pdf
from reports.charts.drawing import Dot, Drawing, Label, Line, Pen, text_width
from reports.charts.screw.marks import result_marks
from reports.documents.figures import record_figures
from reports.documents.screw import screw_figure
from reports.language import LANGUAGES, rendering_in
from reports.renderers.png import to_png
from reports.renderers.svg import to_svg
from standards.verdicts import Verdict
from tests.helpers import ROOT, pdf_text, readings, travel


@pytest.fixture(scope="module")
def example():
    return qa.inspect(ROOT / "examples" / "ball-screw.xlsx")


def limits(**fields):
    return limits_of(make_request(stated({"diameter": 32, **fields}, str), None))


def shown(record):
    return {mark.id: mark.verdict for mark in result_marks(record.results, record.spec)}


def assert_legible(drawing):
    """No text leaves the drawing or touches another."""
    boxes = {}
    for label in (shape for shape in drawing.around if isinstance(shape, Label) and not shape.is_upright):
        width = text_width(label.text, label.size, is_bold=label.is_bold)
        left = label.x - width * {"start": 0, "middle": 0.5, "end": 1}[label.anchor]
        boxes[label] = left, left + width, label.y - 0.2 * label.size, label.y + 0.7 * label.size
    for label, (left, right, bottom, top) in boxes.items():
        assert min(left, drawing.width - right, bottom + drawing.depth, drawing.height - top) > -0.01, label
        assert label.size >= 6 or label.text == "?", label
    for (label, a), (other, b) in combinations(boxes.items(), 2):
        assert a[1] <= b[0] or b[1] <= a[0] or a[3] <= b[2] or b[3] <= a[2], (label.text, other.text)


@pytest.mark.parametrize(
    ("fields", "there", "absent"),
    [
        ({"class": 5}, "t5 t6.1 t7.1 t8.1 t9 e vu v300 v2pi", "t6.2 t7.2 t8.2 e300"),
        ({"class": "C5"}, "t5max t6.2 t7.2 t8.2", "t5 t6.1 t7.1 t8.1"),
        ({"class": "C5", "runout_class": 5}, "t5 t6.1", "t6.2"),
        ({"class": 5, "require": "t7.2"}, "t6.1 t7.2", "t7.1"),
        ({"class": 5, "limits.t8.2": 4}, "t8.2", "t8.1"),
        ({"class": 7, "preload_code": 0}, "e v300 axial_play", "vu v2pi t9 t10 t11"),
    ],
)
def test_before_measuring_it_has_the_tests_of_the_order(fields, there, absent):
    marks = shown(limits(**fields))
    assert set(there.split()) <= set(marks)
    assert not set(absent.split()) & set(marks)
    assert set(marks.values()) == {"not-measured"}


def test_one_form_of_a_test_never_hides_the_failure_of_the_other(judge):
    record = judge(travel(), readings(("t8.1", 500, "µm"), ("t8.2", 1, "µm")))
    assert (shown(record)["t8.1"], shown(record)["t8.2"]) == ("fail", "pass")
    drawing = screw_figure(record.results, record.spec).draw(640)
    topmost = {(dot.x, dot.y): dot.pen.colour for dot in drawing.around if isinstance(dot, Dot) and dot.pen.colour}
    assert list(topmost.values()).count(palette.RED) == 1


def test_other_kinds_have_no_drawing():
    bush = qa.inspect(ROOT / "examples" / "bush.xlsx")
    assert screw_figure(bush.results, bush.spec) is None


@pytest.mark.parametrize("lang", LANGUAGES)
@pytest.mark.parametrize("width", [300, 499, 640])
def test_no_texts_collide(example, lang, width):
    verdicts = [Verdict.CONDITIONAL_FAIL, Verdict.CONDITIONAL_PASS, Verdict.NOT_MEASURED, Verdict.WAIVED] * 5
    every = [replace(one, required=True, verdict=verdicts.pop()) for one in example.results]
    jis = limits(**{"class": "C5"})
    with rendering_in(lang):
        for results, spec in ((example.results, example.spec), (every, example.spec), (jis.results, jis.spec)):
            assert_legible(screw_figure(results, spec).draw(width))
        for figure in record_figures(example):
            assert_legible(figure.draw(width))


def test_a_long_screws_ticks_fit_a_phone(judge):
    record = judge(travel(start=10_000, end=21_000, step=100), useful_travel=11_000)
    assert_legible(next(record_figures(record)).draw(300))


@pytest.mark.parametrize(("width", "finger"), [(300, 36), (640, 30)])
def test_each_mark_is_one_link(example, width, finger):
    drawing = screw_figure(example.results, example.spec).draw(width)
    svg = ElementTree.fromstring(to_svg(drawing, "screw", "The screw", lambda test: f"?a=1&test={test}"))
    links = [link for link in svg.iter("a") if link.get("tabindex") != "-1"]
    assert sorted(link.get("data-id") for link in links) == sorted(shown(example))
    shoulder = next(link for link in links if link.get("data-id") == "t8.1")
    assert (shoulder.get("href"), shoulder.get("aria-label")) == (
        "?a=1&test=t8.1",
        "Axial run-out, shoulder, t8.1, pass",
    )
    assert min(float(link.find("rect").get(side)) for link in links for side in ("width", "height")) >= finger
    assert svg.get("role") == "group"
    plain = ElementTree.fromstring(to_svg(drawing, "screw", "The screw"))
    assert (plain.get("role"), plain.find(".//a")) == ("img", None)


@pytest.mark.parametrize(("lang", "words"), [("en", "lu: useful travel"), ("de", "lu: Nutzweg")])
def test_a_certificates_first_page_has_it(screwqa, tmp_path, lang, words):
    files = ROOT / "examples" / "ball-screw.xlsx", "--issuer", ROOT / "examples" / "issuer.toml"
    screwqa("issue", *files, "--set", "customer=ACME", "--register", "r.sqlite", "--pdf", "a.pdf", "--lang", lang)
    assert words in pdf_text(tmp_path / "a.pdf", 1)


@pytest.mark.parametrize("path", sorted((ROOT / "tests" / "stored").glob("*/record.json")))
def test_a_stored_record_gets_it(path):
    assert "lu: " in pdf_text(render_pdf(Record.from_json(path.read_bytes())))


def test_a_picture_has_the_shapes_where_they_are_drawn():
    shapes = [Dot(5, 5, 3, Pen(None, fill=palette.RED)), Line([0, -5, 20, -5], Pen(palette.BLUE, 2, (5, 5)))]
    picture = Image.open(io.BytesIO(to_png(Drawing(20, 10, 10, (), shapes))))
    pixels = [picture.getpixel((3 * x, 3 * (10 - y))) for x, y in ((5, 5), (15, 5), (2, -5), (7, -5), (12, -5))]
    red, white, blue = (0xA6, 0x1C, 0x1C), (255, 255, 255), (0x17, 0x3A, 0x66)
    assert pixels == [red, white, blue, white, blue]
