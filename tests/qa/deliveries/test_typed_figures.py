"""A typed figure never passes a bad part. In class 5 at 32 mm, t5 may be 32 µm, and e 40 µm over a metre."""

import json

import pytest

from measurements.containers.files import File
from qa.deliveries.readings import with_unit
from qa.layouts.saved import import_layout
from standards.phrases import InputError
from tests.deliveries import order, received, runout, trace
from tests.helpers import result

T5 = {"reading.t5": "20 µm"}


@pytest.mark.parametrize(
    ("typed", "verdict"),
    [
        *((typed, "pass") for typed in ("32", "31,9", "<5", "0.02 mm", "20; 30")),
        *((typed, "fail") for typed in ("33", ">50", "<50", "0,033mm", "20; 60", "1250")),
        (">5", "incomplete"),
    ],
)
def test_a_reading_beside_a_good_file(desk, typed, verdict):
    work = received(desk, 1, runout("A"))
    work.type("A", {"reading.t5": with_unit(typed, "µm")})
    assert (work.verdict, work.standing.obstacles) == (verdict, [])


@pytest.mark.parametrize("name", ["reading.t5", "reported.t5"])
@pytest.mark.parametrize("typed", ["6O", "n/a", "-", "1,250", "1.250", "-3", "2 Nm", "20 60", "1e3", "20; 6O", "²"])
def test_what_is_no_reading_is_kept_and_neither_passes_nor_is_issued(desk, name, typed):
    work = received(desk, 1, runout("A"))
    work.type("A", {name: with_unit(typed, "µm")})
    assert (work.verdict, work.part().outline.verdict, list(work.part().faults)) == ("incomplete",) * 2 + ([name],)
    with pytest.raises(InputError, match="Nothing was issued"):
        work.issue()


@pytest.mark.parametrize(
    "name", ["bore", "Date", "Total", "Remarks", "Weight", "Overall length", "t5 left", 'a;"b', "12"]
)
def test_a_drawing_dimension_of_any_name(desk, name):
    work = received(desk, 1, runout("A"), terms=order(f'[limits]\n{json.dumps(name)} = ["1 mm", "2 mm"]\n'))
    for typed, verdict in (("1,5 mm", "pass"), ("2.001 mm", "fail"), ("0.9 mm", "fail")):
        work.type("A", {f"reading.{name}": typed})
        assert (work.verdict, result(work.part().outline, "t5").value) == (verdict, 20)


@pytest.mark.parametrize(
    ("terms", "values", "verdict"),
    [
        # ISO 286: 25 g6 is from 24.980 to 24.993.
        ('designation = "SN 25x576"', {"reading.outer_diameter": "24,985 mm"}, "pass"),
        ('designation = "SN 25x576"', {"reading.outer_diameter": "24.985 mm; 24.994 mm"}, "fail"),
        ('designation = "SN 25x576"', {"reading.outer_diameter": "24.985 mm", "reading.hardness": "55 HRC"}, "fail"),
        ('designation = "SRE 25"', {"reading.bore": "25 mm"}, "pass"),
        ('designation = "SRE 25"', {"reading.bore": "25.1 mm"}, "fail"),
        # 35 % of 0.8 Nm is 0.28 Nm.
        (order(require="torque", preload_torque=0.8), {"reported.torque": "1,05 Nm"}, "pass"),
        (order(require="torque", preload_torque=0.8), {"reading.torque": "0.8 Nm; 1.1 Nm"}, "fail"),
        (order(require="torque", preload_torque=0.8), {"reading.torque": "50 Ncm"}, "fail"),
        (order(require="e"), {"reported.e": "-41 µm"}, "fail"),
        # t6.1 may be 25 µm over 125 mm, and in proportion over more.
        (order(require="t6.1"), {"reading.t6.1": "30 µm"}, "fail"),
        (order(require="t6.1"), {"reading.t6.1": "30 µm", "length.t6.1": "200 mm"}, "pass"),
        (order(require="t6.1"), {"reading.t6.1": "20 µm", "length.t6.1": "2OO"}, "incomplete"),
        (order(require="t6.1"), {"reading.t6.1": "20 µm", "length.t6.1": "80 mm; 200 mm"}, "incomplete"),
        (order(), {**T5, "eye.marking": "not-ok"}, "fail"),
        (order(), {"eye.marking": "ok"}, "incomplete"),
        (order(), {"reading.t5": "20"}, "incomplete"),
    ],
)
def test_other_figures_and_kinds(desk, terms, values, verdict):
    work = received(desk, 1, terms=terms)
    work.type(None, values)
    assert work.verdict == verdict


@pytest.mark.parametrize("quantity", [1, 2])
def test_an_unreadable_file_keeps_the_delivery_from_passing(desk, quantity):
    work = received(desk, quantity, *map(runout, "AB"[:quantity]))
    assert work.verdict == "pass"
    work.drop(File("broken.xlsx", b"PK\x03\x04"))
    assert work.verdict == "incomplete"


def test_no_way_of_reading_a_suppliers_file_touches_typed_figures(desk):
    terms = order('decimal = "comma"\ncolumns = "position:mm,deviation:um"\n[words]\nt5 = "-"\n')
    import_layout(desk.connection, File("form.toml", b'texts = ["t5"]\n[words]\nt5 = "t6.1"\n'), "")
    work = received(desk, 1, terms=terms)
    work.type(None, {"reading.t5": "0.033 mm"})
    assert (work.verdict, result(work.part().outline, "t5").value) == ("fail", pytest.approx(33))


@pytest.mark.parametrize("text", ['NG-5 rejected; "x"', "FAIL", "n/a", "a\nb", "Date:", "t5 60 µm", "=1+1"])
def test_any_text_is_an_instrument_or_an_inspector(desk, text):
    work = received(desk, 1, **{"our.instrument": text, "our.inspector": text})
    work.type(None, T5)
    spec = work.part().outline.spec
    assert (work.verdict, spec["instrument"], spec["inspector"]) == ("pass", text, text)


@pytest.mark.parametrize("values", [{"our.date": "03/04/2026"}, {"our.temperature": "warm"}, {"lot_size": "1.000"}])
def test_a_field_that_cannot_be_used_is_not_passed_over(desk, values):
    work = received(desk, 1, runout("A"))
    work.type("A", T5)
    work.set(values)
    assert (work.verdict, next(iter(values.values())) in work.standing.obstacles[0]) == ("incomplete", True)


@pytest.mark.parametrize("whose", ["", "supplier"])
@pytest.mark.parametrize("stated", [None, 20])
def test_our_temperature_never_corrects_the_suppliers_trace(desk, whose, stated):
    file, terms = trace("A", 45, temperature=stated), order(correct_temperature=True)
    work = received(desk, 1, file, terms=terms, files_measured_by=whose, **{"our.temperature": "22"})
    work.type("A", T5)
    assert (work.verdict, result(work.part().outline, "e").value) == ("fail", pytest.approx(45))


def test_a_default_never_outranks_a_file(desk):
    files = trace("A", 45), trace("B", temperature=None, customer=None), trace("C", temperature="hot")
    defaults = {"default.temperature": "22", "default.customer": "Other"}
    work = received(desk, 3, *files, terms=order(correct_temperature=True), **defaults)
    stated = [(shown.outline.spec.get("temperature"), shown.outline.spec["customer"]) for shown in work.standing.parts]
    assert stated == [(20, "Buyer"), (22, "Other"), (None, "Buyer")]
    with pytest.raises(InputError, match="nothing that can be entered"):
        work.set({"default.designation": "SN 25x576"})


def test_a_file_cannot_take_the_name_of_the_typed_readings(desk):
    work = received(desk, 1, runout("A", name="Typed readings"), files_measured_by="supplier")
    work.type("A", T5)
    assert [reading.measured_by for reading in result(work.part().outline, "t5").readings] == ["supplier", "us"]
