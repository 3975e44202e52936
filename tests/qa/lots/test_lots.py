import json
import os
import re
import shutil
from pathlib import Path

import aqdefreader
import openpyxl
import pytest

from qa.lots import issuing, workers
from tests.helpers import ROOT, part, pdf_text, readings, save_csv, save_xlsx, travel

# A lot of 26 to 50 has a sample of 8, of which 1 may fail.
SAMPLED = ("--lot-size", 40, "--aql", 6.5)
IDENTITY = {"customer": "C", "date": "2026-03-24", "instrument": "Gauge", "temperature": 20}


def verdicts(found):
    return {one["serial"] or one["name"]: one["verdict"] for one in found["parts"]}


def test_plan(bench, screwqa):
    plan = json.loads(screwqa("plan", "--lot-size", 400, "--json")[1])
    assert (plan["letter"], plan["sample_size"], plan["accept"], plan["inspection"]) == ("H", 50, 1, "normal")
    assert "of lots with 7.56 % bad parts, one in ten" in screwqa("plan", "--set", "lot_size=400")[1]
    assert "Measure every part, 9 in all" in screwqa("plan", "--lot-size", 9)[1]


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("", "--lot-size"),
        ("--lot-size 0", "cannot be 0"),
        ("--lot-size 2.5", "whole number"),
        ("--lot-size 150001", "to 150000"),
        ("--lot-size 50 --aql 2", "1.5, 2.5"),
        ("--lot-size 50 --level IV", "S-1"),
        ("--lot-size 50 --inspection reduced", "normal or tightened"),
    ],
)
def test_no_such_plan(bench, screwqa, flags, words):
    status, _, errors = screwqa("plan", *flags.split())
    assert (status, words in errors) == (2, True)


@pytest.mark.parametrize(
    ("runouts", "flags", "status", "words"),
    [
        ([20] * 3, (), 0, "3 pass"),
        ([20, 20, 33], (), 1, "1 fail"),
        ([20] * 7 + [33], SAMPLED, 0, "allows 1 to fail"),
        ([20] * 6 + [33] * 2, SAMPLED, 1, "2 fail"),
        ([20] * 9 + [33] * 2, SAMPLED, 1, "allows 1 to fail"),
        ([20] * 7, SAMPLED, 3, "short of its sample: measure 1 more"),
        ([33] * 2, SAMPLED, 1, "2 fail"),
        ([20] * 7 + ["?"], SAMPLED, 0, "1 neither"),
        ([20] * 6 + ["?"], SAMPLED, 3, "measure 1 more"),
        ([20] * 8 + ["?"], SAMPLED, 0, "1 neither"),
        ([20] * 6 + [33, "?"], SAMPLED, 3, "could still make the lot fail"),
        ([20, 20, 0.02], (), 3, "could still make the lot fail"),
        (
            [20] * 7 + [33],
            ("--lot-size", 8, "--aql", 6.5, "--level", "III", "--inspection", "tightened"),
            1,
            "allows 0",
        ),
        ([20] * 3, ("--lot-size", 2), 3, "more parts than the lot size"),
        ([20, 31], ("--set", "decision_rule=ilac-g8", "--set", "uncertainty.t5=2"), 3, "1 neither"),
    ],
)
def test_the_lots_verdict(deliver, lot, runouts, flags, status, words):
    found = lot(deliver(*runouts), *flags)
    assert (found["status"], len(found["parts"])) == (status, len(runouts))
    assert words in found["reason"]


def test_a_broken_file_stops_no_other_on_all_cores(deliver, lot):
    deliver(*[20] * 12, 40)
    Path("in/broken.xlsx").write_bytes(b"PK\x03\x04 cut short")
    found = lot("in", "--reports", "out", "--pdf", "lot.pdf")
    assert list(verdicts(found).values()).count("pass") == 12
    assert (found["verdict"], verdicts(found)["broken.xlsx"], len(list(Path("out").iterdir()))) == (
        "fail",
        "unreadable",
        13,
    )
    assert "broken.xlsx unreadable" in pdf_text(Path("lot.pdf"))


class Fatal(str):
    """Ends the process that unpickles it."""

    def __reduce__(self):
        return os._exit, (1,)


def test_nor_does_one_that_kills_its_process(deliver, lot, monkeypatch):
    pooled = workers._pooled
    monkeypatch.setattr(os, "sched_getaffinity", lambda process: {0, 1}, raising=False)
    monkeypatch.setattr(workers, "_FEWEST_FOR_A_POOL", 2)
    monkeypatch.setattr(
        workers,
        "_pooled",
        lambda sources, *rest: pooled([Fatal() if one.name == "0.csv" else one for one in sources], *rest),
    )
    assert verdicts(lot(deliver(20, 20, 20))) == {"0.csv": "unreadable", "in-1": "pass", "in-2": "pass"}


def test_what_is_no_part(deliver, store, lot):
    deliver(20, 21)
    for name in ("~$0.xlsx", ".hidden.csv", "Thumbs.db", "order.toml"):
        Path("in", name).write_text("x")
    Path("in/two").mkdir()
    save_csv(Path("in/two/a.csv"), [*part({"serial": "sub", **IDENTITY}), (), *readings(("t5", 20, "µm"))])
    save_csv(Path("in/two/b.csv"), travel())
    outputs = (
        "--pdf",
        "in/l.pdf",
        "--xlsx",
        "in/l.xlsx",
        "--dfq",
        "in/l.dfq",
        "--reports",
        "in/two",
        "--register",
        "in/r",
    )
    first = store("in", *outputs[:6], "--reports", "in/pdfs", *outputs[8:])
    Path("in/l.json").write_text(json.dumps({"format": 1}))
    assert verdicts(first) == verdicts(lot("in")) == {"in-0": "pass", "in-1": "pass", "sub": "pass"}
    assert "holds no measurement file" in lot("in/pdfs")["errors"]
    assert lot("in", "--dfq", "in/0.csv")["status"] == 2


def test_a_serial_seen_twice_counts_once_by_its_worse_verdict(deliver, lot):
    deliver(*[20] * 7)
    save_csv(Path("in/again.csv"), [*part({"serial": "IN-0"}), (), *readings(("t5", 40, "µm"))])
    found = lot("in", *SAMPLED)
    assert (found["verdict"], len(found["parts"]), len(found["parts"][0]["repeats"])) == ("incomplete", 7, 1)
    assert found["parts"][0]["verdict"] == "fail"


def test_copies_of_a_file_with_no_serial_are_one_part(deliver, lot):
    for name in ("a", "b"):
        save_csv(Path(deliver(), f"{name}.csv"), readings(("t5", 20, "µm")))
    assert len(lot("in")["parts"]) == 1


def test_a_parts_file_has_no_say_in_the_plan(deliver, lot):
    save_csv(Path(deliver(), "a.csv"), [*part({"lot_size": 1, "level": "3rd floor"}), (), *readings(("t5", 20, "µm"))])
    assert lot("in", "--lot-size", 40)["verdict"] == "incomplete"


def test_a_serial_cannot_lead_out_of_the_reports_folder(deliver, lot, tmp_path):
    Path("out").mkdir()
    Path("out/mine.pdf").write_bytes(b"%PDF-mine")
    for index, serial in enumerate(
        ("../up", str(tmp_path / "absolute"), "a/b", "a\\b", "..", "CON", "mine", "x" * 500)
    ):
        save_csv(Path(deliver(), f"{index}.csv"), [*part({"serial": serial}), (), *readings(("t5", 20, "µm"))])
    lot("in", "--reports", "out")
    assert [pdf.parent for pdf in Path().rglob("*.pdf")] == [Path("out")] * 9
    assert Path("out/mine.pdf").read_bytes() == b"%PDF-mine"


WIDE = [
    ("Serial", "No.", "t5 [µm]", "Rundlauf t6.1 [mm]"),
    ("A", 1, 20, 0.01),
    ("B", 2, 20, 0.03),
    ("C", 3, "?", 0.01),
]
TABLES = {
    "wide": WIDE,
    "units below": [("Seriennummer", "t5", "t6.1"), ("", "µm", "µm"), ("A", 20, 10), ("B", 20, 30), ("C", "?", 10)],
    "limits and means": [(*WIDE[0], "t5 limit [µm]"), *((*row, 99) for row in WIDE[1:]), ("Mean", "", 20, 0.0167)],
    "merged serials": [
        ("Serial", "t5 [µm]"),
        ("Tolerance", 32),
        ("A", 20),
        ("", 21),
        ("B", 20),
        ("", 40),
        ("C", 1),
        ("", -1),
    ],
    "a serial twice": [*WIDE[:2], ("B", 2, 20, 0.01), *WIDE[2:]],
    "long": [
        ("serial", "characteristic", "value", "unit"),
        *(("A", "t5", 20, "µm"), ("B", "t5", 20, "µm"), ("", "t6.1", 30, "µm"), ("C", "t5", "?", "µm")),
    ],
}


@pytest.mark.parametrize("layout", TABLES)
@pytest.mark.parametrize("name", ["rows.xlsx", "rows.csv"])
def test_a_table_with_rows_for_each_serial_is_a_lot(deliver, lot, layout, name):
    rows = [("Lot:", "L9"), (), *TABLES[layout]]
    save_xlsx(Path(name), {"Rows": rows}) if name.endswith("x") else save_csv(Path(name), rows)
    found = lot(name)
    assert (verdicts(found), found["lot"]) == ({"A": "pass", "B": "fail", "C": "incomplete"}, "L9")
    [asked] = found["parts"][2]["questions"]
    assert re.search(r"\d+", asked["place"])[0] == str(len(rows) - (layout == "limits and means"))
    shutil.move(name, deliver())
    assert verdicts(lot("in")) == verdicts(found)


@pytest.mark.parametrize(
    ("row", "place", "words"),
    [(("", 4, 99, 0.01), "line 4, columns 2 to 4", "'99'"), (("D", 4, 20, 0, "01"), "line 4, column 5", "'01'")],
)
def test_no_row_of_such_a_table_is_lost(deliver, lot, row, place, words):
    found = lot(save_csv(Path("rows.csv"), [*WIDE[:2], ("B", 2, 20, 0.01), row]))
    [asked] = found["questions"]
    assert (found["status"], asked["place"], words in asked["text"]) == (3, place, True)


def test_a_part_from_such_a_table_can_be_amended(deliver, store, screwqa):
    assert store(save_xlsx(Path("rows.xlsx"), {"Part": part(IDENTITY), "Rows": WIDE[:3]}))["errors"] == ""
    amended = json.loads(screwqa("register", "amend", 2, "--set", "limits.t6.1=30", "--reason", "Agreed", "--json")[1])
    assert (amended["spec"]["serial"], amended["verdict"]) == ("B", "pass")


def documents(screwqa):
    return [
        (one["serial"], one["replaced_by"]) for one in json.loads(screwqa("register", "list", "--json")[1])["documents"]
    ]


def test_an_interrupted_lot_is_stored_once(deliver, store, screwqa, monkeypatch):
    calls, issue_record = [], issuing.issue_record

    def interrupted(*arguments, **keywords):
        calls.append(1)
        if len(calls) == 3:
            raise KeyboardInterrupt
        return issue_record(*arguments, **keywords)

    monkeypatch.setattr(issuing, "issue_record", interrupted)
    assert store(deliver(20, 21, 22))["status"] not in (0, 1)
    assert len(documents(screwqa)) == 2
    assert [store("in", "--pdf", "lot.pdf", "--reports", "out")["number"] for _ in range(2)] == [4, 4]
    assert documents(screwqa) == [("in-0", None), ("in-1", None), ("in-2", None), ("", None)]
    assert [screwqa("verify", pdf)[0] for pdf in ("lot.pdf", "out/in-2.pdf")] == [0, 0]
    commands = (("show", 4), ("export", 4), ("check",), ("amend", 4, "--reason", "x"))
    assert [screwqa("register", *command)[0] for command in commands] == [0, 0, 0, 0]
    assert store(deliver(20, 21, 22, 23))["certificate"]["replaces"] == 8


def test_what_a_lot_lacks_is_named_before_any_number_is_used(deliver, store):
    deliver(20)
    save_csv(Path("in/z.csv"), [*part({"serial": "Z"}), (), *readings(("t5", 20, "µm"))])
    found = store("in")
    assert (found["status"], Path("register.sqlite").exists()) == (2, False)
    assert "for Z: customer, date, instrument, temperature" in found["errors"]


def test_the_suppliers_history_switches_the_inspection(deliver, store, lot, screwqa):
    def plan(*flags):
        return json.loads(screwqa("plan", "--order", "order.toml", *SAMPLED, "--json", *flags)[1])

    store(deliver(33, 34, name="a"), *SAMPLED)
    store(deliver(33, 34, 35, name="a"), *SAMPLED)
    assert plan()["inspection"] == "normal"
    second = store(deliver(33, 34, name="b"), *SAMPLED)
    assert (plan()["sample_size"], plan()["reason"]) == (13, "2 of 5 or fewer consecutive lots were rejected.")
    assert [plan(*flags)["inspection"] for flags in (("--supplier", "Other"), ("--part-number", "P2"))] == [
        "normal"
    ] * 2
    assert store("b", *SAMPLED) == second
    assert "measure 5 more" in lot(deliver(*[20] * 8, name="good"), *SAMPLED)["reason"]
    for name in "cdefg":
        store(deliver(33, 34, name=name), *SAMPLED)
    assert plan()["inspection"] == "stopped"
    deliver(*[20] * 13, name="good")
    assert [lot("good", *SAMPLED, *flags)["verdict"] for flags in ((), ("--inspection", "tightened"))] == [
        "incomplete",
        "pass",
    ]


@pytest.mark.parametrize("lang", ["en", "pl"])
def test_the_lot_report(deliver, screwqa, lang):
    for index, slope in enumerate((0.01, 0.05)):
        save_csv(
            Path(deliver(), f"{index}.csv"),
            [*part({"serial": f"=<b>精{index}"}), (), *travel(lambda x, slope=slope: slope * x)],
        )
    status, output, _ = screwqa(
        "lot", "in", "--order", "order.toml", *SAMPLED, "--pdf", "l.pdf", "--xlsx", "l.xlsx", "--lang", lang
    )
    text, book = pdf_text(Path("l.pdf")), openpyxl.load_workbook("l.xlsx")
    assert (status, "=<b>精1" in output, "=<b>精1" in text, "ISO 2859-1" in text, "±ep" in text) == (
        3,
        True,
        True,
        True,
        True,
    )
    row = book.worksheets[1][3]
    assert (row[0].value, row[0].data_type, row[3].value, len(book.worksheets)) == (
        "=<b>精1",
        "s",
        pytest.approx(50),
        3,
    )


@pytest.mark.parametrize("supplier", ["Müller\nK0100 9", "Śruby 精密"])
def test_aqdefreader_reads_the_same_values_and_limits(deliver, lot, supplier):
    deliver(20.125, 33)
    shutil.copy(ROOT / "examples" / "ball-screw.xlsx", "in")
    found = lot("in", "--dfq", "lot.dfq", "--supplier", supplier, "--part-number", "P-1")
    [read] = aqdefreader.read_dfq_file("lot.dfq").get_parts()
    assert (read.get_data("K1001"), read.get_data("K1022")) == ("P-1", " ".join(supplier.split()))
    ours, theirs = {}, {}
    for one in (one for judged in found["parts"] for one in judged["results"]):
        ours.setdefault((one["id"], one["unit"], one["lower"], one["upper"]), []).append(one["value"])
    for one in read.get_characteristics():
        limits = (None if (bound := one.get_data(key)) is None else float(bound) for key in ("K2110", "K2111"))
        theirs[one.get_data("K2002"), one.get_data("K2142"), *limits] = [each.value for each in one.get_measurements()]
    assert theirs == ours
    assert theirs["t5", "µm", None, 32] == [20.125, 33, 21]


def test_a_title_block_with_a_serial_is_no_table_of_parts(deliver, lot):
    title = [("Serial", "Supplier", "Lead [mm]"), ("A1", "ACME", 10), ()]
    save_csv(Path(deliver(), "a.csv"), [*title, *readings(("t5", 20, "µm")), (), *travel()])
    assert verdicts(lot("in")) == {"A1": "pass"}


def test_the_lot_report_states_its_rule_and_its_departures(deliver, lot):
    lot(deliver(60), "--set", "limits.t5=100", "--pdf", "l.pdf")
    for words in ("Simple acceptance", "agreed limit of ≤ 100 µm", "Not required here", "Customer ACME"):
        assert words in pdf_text(Path("l.pdf"))


def test_an_amended_part_takes_its_lots_report_out_of_force(deliver, store, screwqa):
    store(deliver(20, 21), "--pdf", "l.pdf")
    screwqa("register", "amend", 1, "--set", "limits.t5=5", "--reason", "Wrong limit")
    assert (screwqa("verify", "l.pdf")[0], store("in")["status"]) == (3, 2)
    assert store("in", "--set", "limits.t5=5")["certificate"]["replaces"] == 3


def test_deliveries_whose_serials_start_anew_are_different_lots_and_parts(deliver, store, screwqa):
    rows = save_xlsx(Path("rows.xlsx"), {"Part": part(IDENTITY), "Rows": WIDE[:3]})
    assert [store(rows, "--set", f"purchase_order={order}")["certificate"]["replaces"] for order in (1, 2)] == [
        None
    ] * 2
    [supplier] = json.loads(screwqa("audit", "--json")[1])["suppliers"]
    assert (supplier["lots"]["rejected"], supplier["parts"]["accepted"]) == (2, 2)


def test_a_further_row_does_not_store_the_others_again(deliver, store, screwqa):
    for rows in (WIDE[:3], [*WIDE[:3], ("D", 4, 20, 0.01)]):
        store(save_xlsx(Path("rows.xlsx"), {"Part": part(IDENTITY), "Rows": rows}))
    assert documents(screwqa) == [("A", None), ("B", None), ("", 5), ("D", None), ("", None)]


def test_a_lot_may_be_named_like_a_symbol(deliver, lot):
    assert lot(save_csv(Path("a.csv"), [("lot", "L1"), (), *readings(("t5", 20, "µm"))]))["lot"] == "L1"


def test_a_suppliers_dfq_is_neither_passed_over_nor_replaced(deliver, lot):
    theirs = Path(deliver(20), "theirs.dfq")
    theirs.write_bytes(content := b"K0100 1\r\nK1001/1 X\r\nK2002/1 t5\r\n99\r\n")
    found = lot("in")
    assert (found["verdict"], verdicts(found)["theirs.dfq"]) == ("incomplete", "incomplete")
    assert (lot("in", "--dfq", theirs)["status"], theirs.read_bytes()) == (2, content)
