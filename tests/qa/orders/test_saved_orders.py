"""Orders in the register: taken in, imported, edited and exported without a change of meaning."""

import hashlib
from dataclasses import replace

import pytest

from measurements.containers.files import File, load
from qa.limits import limits_of
from qa.orders import saved
from qa.orders.folder import take_in
from qa.orders.terms import terms_of
from qa.register.database import opened
from qa.register.revisions import file_of, history
from qa.requests.request import make_request
from standards.phrases import InputError
from tests.helpers import ROOT

ODD = """\
"limits.Ø 12, left: a" = ["11,98 mm", "12,0 mm"]
Klasse = C5
lead = 0,2 in
Nutzweg = "1.000"
diameter = "Ø32"
waive = ["t5"]
require = []
decimal = "comma"
columns = ["a*.csv=position:mm,deviation:um", "b.csv=position:mm,torque:Nm"]
[words]
"Delta" = "deviation:um"
[limits]
e = [-30, 10]
"""


@pytest.fixture
def register(tmp_path):
    with opened(tmp_path / "register.sqlite", create=True) as connection:
        yield connection


def meaning(file):
    request = make_request((), file)
    limits = limits_of(request)
    mappings = [replace(mapping, place="") for mapping in request.options.mappings]
    return limits.spec, limits.results, mappings, request.options.own_words, request.options.decimal_mark


def spec(register, order):
    return meaning(file_of(register, order))[0]


def test_a_file_keeps_its_id_and_title_and_never_undoes_an_edit(register, tmp_path):
    (tmp_path / "x axis.toml").write_text("class = 5")
    (tmp_path / "b.toml").write_text("# Order: Y axis\nclass = 3")
    first, second = saved.saved_orders(register, tmp_path)
    assert (first.id, first.title, second.title) == (
        hashlib.sha256(b"x axis.toml").hexdigest()[:16],
        "x axis",
        "Y axis",
    )
    saved.save_order(register, "x axis", {"class": "7"}, "Ann", of=first.id)
    saved.set_retired(register, "y AXIS", "Ann", is_retired=True)
    written = register.total_changes
    first, second = saved.saved_orders(register, tmp_path)
    assert (spec(register, first)["class"], second.is_retired, register.total_changes) == ("7", True, written)
    (tmp_path / "x axis.toml").write_text("class = 1")
    first, _ = saved.saved_orders(register, tmp_path)
    assert (first.number, spec(register, first)["class"]) == (3, "1")


def test_a_broken_file_or_folder_stops_nothing(register, tmp_path):
    (tmp_path / "bad.toml").write_text("class = 6")
    (tmp_path / "empty.toml").write_text("")
    (tmp_path / "good.toml").write_text("class = 5")
    assert [fault.split(".")[0] for fault in take_in(register, tmp_path)] == ["bad", "empty"]
    assert "cannot be read" in take_in(register, tmp_path / "good.toml")[0]
    assert [order.title for order in saved.saved_orders(register, tmp_path / "none")] == ["good"]


@pytest.mark.parametrize(
    "file",
    [
        File("odd.toml", ODD.encode()),
        File("slack.toml", b"limits.a,b = 3\nclass = Cp5"),
        File("sheet.csv", b"class;T5\nlead;5,08\nuseful_travel;1.000\n"),
        load(ROOT / "tests/stored/format-1/order.toml"),
    ],
    ids=lambda file: file.name,
)
@pytest.mark.parametrize("title", ["Axis, 2: x", "a.toml"])
def test_an_order_means_the_same_when_imported_edited_and_exported(register, file, title):
    order = saved.import_order(register, file, title, "Ann")
    assert meaning(file_of(register, order)) == meaning(file)
    assert saved.import_order(register, File("e.toml", saved.exported(register, order)), "", "Bob") == order
    edited = saved.save_order(register, title, {"place": "1,5"}, "Bob", of=order.id)
    fields, *rest = meaning(File("e.toml", saved.exported(register, edited)))
    assert fields.pop("place") == "1,5"
    assert (fields, *rest) == meaning(file)


def test_a_taken_title_and_a_stale_edit_are_refused_and_no_change_is_no_revision(register):
    order = saved.save_order(register, "X", {"class": "5", "lead": "5,08"}, "Ann")
    with pytest.raises(saved.TitleError):
        saved.import_order(register, File("a.toml", b"class = 3"), "x", "Ann")
    assert saved.save_order(register, "X", {"lead": "5.080 mm"}, "Bob", of=order.id, based_on=1) == order
    saved.save_order(register, "X", {"lead": ""}, "Bob", of=order.id, based_on=1)
    with pytest.raises(saved.ChangedMeanwhileError):
        saved.save_order(register, "X", {"class": "3"}, "Ann", of=order.id, based_on=1)
    assert [spec(register, each).get("lead") for each in history(register, "order", order.id)] == [5.08, None]
    with pytest.raises(InputError, match="no revision 3"):
        saved.find_order(register, "X", 3)


@pytest.mark.parametrize(
    ("typed", "mark", "kept"), [("3,5", ".", 3.5), ("-30, 10", ",", (-30, 10)), ("-1,125; 2,5", ",", (-1.125, 2.5))]
)
def test_a_typed_comma_is_a_decimal_mark(register, typed, mark, kept):
    order = saved.save_order(register, "X", {"limits.e": typed, "remarks": "2,5"}, "", mark=mark)
    assert spec(register, order)["limits.e"] == kept


@pytest.mark.parametrize(("typed", "mark"), [("1,000", "."), ("1.000", ",")])
def test_a_number_that_may_be_a_thousand_is_refused(register, typed, mark):
    with pytest.raises(InputError, match="could mean 1 or 1000"):
        saved.save_order(register, "X", {"useful_travel": typed}, "", mark=mark)


def test_text_stays_text(register):
    text = 'a"\nclass = 0\n# \\ \x7f {} [x]'
    order = saved.save_order(register, "X\nclass = 1", {"remarks": text, "part_number": "007"}, "")
    assert terms_of(file_of(register, order)).fields == {"remarks": text, "part_number": "007"}


def test_the_reading_is_a_further_revision(register):
    order = saved.import_order(register, File("odd.toml", ODD.encode()), "", "")
    order = saved.save_reading(register, order.id, ["position:mm,measured:mm"], None, "Ann")
    options = make_request((), file_of(register, order)).options
    assert (order.number, len(options.mappings), options.decimal_mark, len(options.own_words)) == (2, 1, ",", 1)
