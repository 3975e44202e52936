"""Arrangements of tables and fields that the random forms do not make, column mappings, and order files."""

import pytest

import qa
from qa import InputError
from tests.helpers import SCREW, noted, part, question, result, save_csv, save_xlsx, torque, travel

HEAD = "position [mm],deviation [µm]\n"


def lines(pattern):
    """A row for each position. e is 10 µm by the column a, 20 µm by b, and 10 µm by the measured positions m."""
    return "".join(
        pattern.format(x=x, a=x / 100, b=x / 50, m=x + x / 1e5, n=-x / 1e5) + "\n" for x in range(0, 1001, 50)
    )


def mean_deviations(record):
    return [round(reading.value, 6) for reading in result(record, "e").readings]


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("Position,Run 1 [µm],Run 2 [µm]\n" + lines("{x},{a},{b}"), [15]),
        ("Position,Forward,Reverse\nmm,µm,µm\n" + lines("{x},{a},{b}"), [10, 20]),
        ("Position,Deviation [µm],\n,forward,reverse\n" + lines("{x},{a},{b}"), [10, 20]),
        ("Position,Deviation,\n,forward,reverse\n[mm],[µm],[µm]\n" + lines("{x},{a},{b}"), [10, 20]),
        ("Forward,,,Reverse,\nposition,error [µm],,position,error [µm]\n" + lines("{x},{a},,{x},{b}"), [10, 20]),
        ("pos fwd,dev fwd [µm],pos rev,dev rev [µm]\n" + lines("{x},{a},{x},{b}"), [10, 20]),
        ("Run 1\n" + HEAD + lines("{x},{a}") + "Run 2\n" + HEAD + lines("{x},{b}"), [15]),
        ("position,deviation [µm],dir\n" + lines("{x},{a},+") + lines("{x},{b},-"), [10, 20]),
        ("No.,Nominal (mm),Actual (mm),Error (µm),Remark\n" + lines("1,{x},{m:.3f},{a},ok"), [10]),
        ("Sollposition / position [mm];Abweichung / deviation [µm]\n" + lines("{x};{a}"), [10]),
        ("position [mm],deviation [µm],deviation limit [µm]\n" + lines("{x},{a},40"), [10]),
        ("position [mm],correction [mm]\n" + lines("{x},{n}"), [10]),
        ("# position [mm]\tdeviation [µm]\n" + lines("{x}\t{a}") + "# end of run\n", [10]),
        ("# position [mm] deviation [µm]\n" + lines("  {x:6} {a:8.2f}"), [10]),
        ("position deviation\nmm µm\n" + lines("{x} {a}"), [10]),
        (HEAD + lines("{x}, {a}").rstrip(), [10]),
        (HEAD + lines("{x},{a}") + "\nSpread of all,12\nChecked by Smith\n", [10]),
        ("position [mm]|deviation [µm]\n" + lines("{x}|{a}"), [10]),
        ("time,position [mm],deviation [µm]\n" + lines("2026-03-24 10:15:00,{x},{a}"), [10]),
    ],
    ids=range(19),
)
def test_arrangements(read, content, expected):
    assert mean_deviations(read(content)) == expected


def test_tables_and_fields_side_by_side(tmp_path):
    blocks = [part({**SCREW, "preload_torque": 0.8}), travel(), torque(lambda x: 0.9)]
    rows = [
        [cell for block in blocks for cell in (*(block[row] if row < len(block) else (None, None)), None)]
        for row in range(403)
    ]
    record = qa.inspect(save_xlsx(tmp_path / "a.xlsx", {"All": rows}))
    assert [result(record, name).value for name in ("e", "torque")] == pytest.approx([10, 12.5])
    assert (record.verdict, record.notes) == ("pass", ())


@pytest.mark.parametrize(
    "fields",
    [
        "Supplier: Smith, Ltd.\nLead: 5,08\nNutzweg [m] = 1\n",
        'Supplier,"Smith, Ltd.",,Lead,5.08,mm\nUseful travel,m,1\n',
        'supplier,lead [inch],useful_travel\n"Smith, Ltd.",0.2,1000\n\n',
        "field,value\nsupplier,Smith, Ltd.\nSteigung Ph,5,08\nlu,1 m\n",
    ],
)
def test_fields_around_a_table(read, fields):
    spec = read(fields + HEAD + lines("{x},{a}"), fields={}).spec
    assert [spec["supplier"], spec["lead"], spec["useful_travel"]] == ["Smith, Ltd.", 5.08, 1000]


def test_fields_below_a_table(read):
    record = read(HEAD + lines("{x},{a}") + "Temperature,21.5\nInspector:,Smith\n")
    assert (record.spec["temperature"], record.spec["inspector"], mean_deviations(record)) == (21.5, "Smith", [10])


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("Müller & Söhne", "cp1252"),
        ("Müller & Söhne", "mac_roman"),
        ("Husillos Muñoz", "cp1252"),
        ("Śruby i Wałki Łódź", "cp1250"),
        ("ООО Привод", "cp1251"),
        ("精密传动有限公司", "gbk"),
        ("日本ボールねじ工業", "shift_jis"),
    ],
)
def test_a_name_in_an_old_code_page(read, name, encoding):
    content = f"Supplier: {name}\nposition [mm],deviation [um]\n" + lines("{x},{a}")
    assert read(content.encode(encoding)).spec["supplier"] == name


def test_a_code_page_that_is_in_doubt_earns_a_note(read):
    assert noted(
        read(("Supplier: Dębica\nposition,deviation [um]\n" + lines("{x},{a}")).encode("cp1250")), "check the spelling"
    )


def test_a_loggers_clock_is_a_time(read):
    rows = "".join(f"10:{15 + second // 60}:{second % 60:02}.5;0,9\n" for second in range(61))
    found = result(read("Zeit;Drehmoment [Nm]\n" + rows, fields={**SCREW, "preload_torque": 0.8}), "torque")
    assert (found.value, found.verdict) == (pytest.approx(12.5), "pass")


def test_a_cmm_table_of_another_make(read):
    content = (
        "No.;Name;Nominal;+Tol;-Tol;Actual;Dev;Unit\n1;Seat "
        "A;25;0,004;-0,009;25,006;0,006;mm\n2;Angle;30;1;-1;30,5;0,5;°\n"
    )
    record = read(content, fields={"kind": "other"})
    assert [(one.id, one.unit, one.verdict) for one in record.results] == [
        ("Seat A", "mm", "fail"),
        ("Angle", "deg", "pass"),
    ]


@pytest.mark.parametrize(
    ("content", "columns", "expected"),
    [
        (lines("{x} {m}"), "position:mm,measured:mm", [10]),
        (lines("7;{x};{a}"), "-,position,deviation:µm", [10]),
        (lines("{x},{n},{b}"), "position:mm,correction-forward:mm,deviation-reverse:um", [10, 20]),
        ("Lead: 10\nA;B\n" + lines("{x};{a}"), "position:mm,deviation:um", [10]),
        ("A;B [µm]\n" + lines(";;{x};;{a}"), "position:mm,deviation:um", [10]),
        ("A;B [µm]\n" + lines("{x};{a}"), "position,deviation", [10]),
        ("position,deviation\n" + lines("{x},{a}"), "position:mm,deviation:um", [10]),
        ("position,deviation [µm],deviation [µm]\n" + lines("{x},{a},{b}"), "position:mm,-,deviation:um", [20]),
        (HEAD + lines("{x},{a}"), "position:mm,correction:um", [-10]),
    ],
    ids=range(9),
)
def test_columns(read, content, columns, expected):
    assert mean_deviations(read(content, columns=columns)) == expected


def test_a_bad_first_row_is_not_taken_for_a_heading(read):
    record = read("-50,overflow\n" + lines("{x},{a}"), columns="position:mm,deviation:um")
    assert question(record, "line 1, column 2", "'overflow' is not a number")


@pytest.mark.parametrize(
    "columns",
    [
        ["position:mm,deviation:um", "position:mm,torque:Nm"],
        ["T*.dat=position:mm,torque:Nm", "position:mm,deviation:um"],
    ],
)
def test_a_mapping_for_each_file(tmp_path, columns):
    files = save_csv(tmp_path / "lead.dat", travel()[1:]), save_csv(tmp_path / "torque.dat", torque()[1:])
    assert qa.inspect(*files, columns=columns, fields={**SCREW, "preload_torque": 0.8}).verdict == "pass"


def test_a_mapping_leaves_understood_files_alone(tmp_path):
    files = save_csv(tmp_path / "lead.dat", travel()[1:]), save_csv(tmp_path / "torque.csv", torque())
    assert (
        qa.inspect(*files, columns="position:mm,deviation:um", fields={**SCREW, "preload_torque": 0.8}).verdict
        == "pass"
    )


@pytest.mark.parametrize(
    "kept",
    [
        'columns = "position:mm,measured:mm"',
        'columns = ["position:mm", "measured:mm"]',
        '[columns]\n"*.csv" = "position:mm,measured:mm"',
    ],
)
def test_an_order_keeps_a_mapping(read, kept):
    assert mean_deviations(read(lines("{x} {m}"), order=kept)) == [10]
    assert mean_deviations(read(HEAD + lines("{x},{b}"), order=kept)) == [20]


def test_a_kept_mapping_may_not_overrule_a_written_unit(read):
    with pytest.raises(InputError, match=r"line 1, column 2: .* says mm, but order\.toml, line 1 says um"):
        read("A;B [mm]\n" + lines("{x};{a}"), order='columns = "position:mm,deviation:um"')


def test_an_order_keeps_a_suppliers_words(read):
    order = '[words]\n"位置" = "position:mm"\n"Delta L" = "deviation:um"\n"Spindel-Nr." = "serial"\n"Rundlauf" = "t5"\n'
    content = "Spindel-Nr.: 007\nDELTA L;位置\n" + lines("{a};{x}") + "\nMerkmal;Wert [µm]\nRundlauf;33\n"
    record = read(content, order=order)
    assert (mean_deviations(record), record.spec["serial"], result(record, "t5").verdict) == ([10], "007", "fail")
    assert mean_deviations(read("Delta L [mm];位置\n" + lines("{n};{x}"), order=order)) == [-10]


@pytest.mark.parametrize(
    ("name", "content", "encoding"),
    [
        ("o.toml", 'class = "C5"\nlead = 5.08\nuseful_travel = 1000\nsupplier = "Müller"\n', "utf-8-sig"),
        ("o.toml", 'class = "C5"\r\nlead = "0.2 in"\r\nuseful_travel = "1 m"\r\nsupplier = "Müller"\r\n', "utf-16"),
        ("o.toml", "Klasse = C5  # JIS\nSteigung = 5,08\nNutzweg [mm] = 1.000 mm\nLieferant = „Müller“\n", "cp1252"),
        ("o.txt", "class: C5\nlead: 5.08\nuseful travel: 1000\nsupplier: Müller\n", "utf-8"),
        ("o.csv", "Feld;Wert\nKlasse;C5\nSteigung;5,08\nNutzweg;1.000\nLieferant;Müller\n", "cp1252"),
    ],
)
def test_orders_as_people_save_them(tmp_path, name, content, encoding):
    (tmp_path / name).write_bytes(content.encode(encoding))
    spec = qa.inspect(save_csv(tmp_path / "a.csv", travel()), order=tmp_path / name).spec
    assert [spec[key] for key in ("standard", "lead", "useful_travel", "supplier")] == [
        "jis-b1192",
        5.08,
        1000,
        "Müller",
    ]


def test_an_order_as_a_workbook(tmp_path):
    trace = save_csv(tmp_path / "a.csv", travel())
    assert qa.inspect(trace, order=save_xlsx(tmp_path / "o.xlsx", {"Part": part(SCREW)})).verdict == "pass"
    with pytest.raises(InputError, match="row 2: 'clas' is not a field"):
        qa.inspect(trace, order=save_xlsx(tmp_path / "o.xlsx", {"Part": part({"clas": 5})}))


@pytest.mark.parametrize(
    ("order", "words"),
    [
        ("class = 5\nclass = 7", "line 2: .*once"),
        ("class = 5\nuseful travel 1000", "line 2: .*name = value"),
        ('class = 5\nsupplier = "open', "line 2"),
        ("class = 5\n\nusefull_travel = 1000", "line 3: .*Did you mean 'useful_travel'"),
        ("[limits]\ne = [10, -30]", "line 2: the lower"),
        ("[limits]\ne = 30\nlead = 5", r"line 3: .*above \[limits\]"),
        ('[words]\nDelta = "deviaton"', "line 2: .*Did you mean 'deviation'"),
    ],
)
def test_a_bad_order_names_its_line(read, order, words):
    with pytest.raises(InputError, match=rf"^order\.toml, {words}"):
        read(HEAD, order=order)


@pytest.mark.parametrize(
    "content",
    [
        "Merkmal;Messwert [µm];;\nt5;20;45;22\n",
        "characteristic,value,value B,unit\nt5,20,45,um\n",
        "Merkmal;zulässig [µm];gemessen [µm]\nRundlauf t5;32;45\n",
        "Item;Result;Unit\nt5;0,045;mm\nSichtprüfung;i.O.;\n",
        "serial;t5 [µm];t6 [µm]\nA1;45;12\n",
    ],
)
def test_no_reading_is_lost(read, content):
    assert result(read(content), "t5").value == 45


@pytest.mark.parametrize(
    ("headings", "cells", "bounds"),
    [
        ("Nominal;Tolerance", "25;±0,01", (24.99, 25.01)),
        ("Nominal;Toleranz", "25;+0,02/-0,01", (24.99, 25.02)),
        ("Nominal;Tolerance", "25;0,01", (None, None)),
        ("Nominal;Tolerance", ";max. 25,01", (None, 25.01)),
        ("Nominal;LSL;USL", "25;24,99;25,02", (24.99, 25.02)),
        ("Nominal;+TOL;-TOL", "25;0,01;0,01", (24.99, 25.01)),
        ("Nominal;+TOL;-TOL", "25;0,015;0,002", (25.002, 25.015)),
        ("Nominal;Tol. sup. [µm];Tol. inf. [µm]", "25;0;-13", (24.987, 25)),
        ("Nominal;Spec", "25;x", (None, None)),
    ],
)
def test_ways_to_state_a_tolerance(read, headings, cells, bounds):
    found = result(read(f"Characteristic;{headings};Actual [mm]\nD1;{cells};25,0051\n"), "D1")
    assert (found.lower, found.upper) == bounds


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("Position [mm];Abweichung (Ist-Soll) [µm]\n" + lines("{x};{a}"), [10]),
        ("Position [mm];Abweichung (Soll-Ist) [µm]\n" + lines("{x};{a}"), [-10]),
        ("Position [mm];Deviation (laser) [µm]\n" + lines("{x};{a}"), [10]),
        ("位置 Position (mm);误差 Error (µm)\n" + lines("{x};{a}"), [10]),
        ("Position;Error + [µm];Error - [µm]\n" + lines("{x};{a};{b}"), [10, 20]),
        ("Position;Deviation;Unit\n" + lines("{x};{a};µm"), [10]),
        ("No.  Position  Error\n     (mm)  (um)\n" + lines("1  {x}  {a}"), [10]),
        (HEAD + lines("{x},{a}").replace("500,", HEAD + "500,"), [10]),
    ],
    ids=range(8),
)
def test_more_headings(read, content, expected):
    record = read(content)
    assert (mean_deviations(record), record.verdict) == (expected, "pass")


def test_a_cumulative_column_is_a_rival_until_the_order_chooses(read):
    content = "Position [mm];Abweichung [µm];Summenfehler [µm]\n" + lines("{x};0.5;{a}")
    assert question(read(content), "lines 2 to 22, column 2", "'Abweichung [µm]' was not read")
    assert mean_deviations(read(content, order='[words]\nAbweichung = "-"')) == [10]
    assert mean_deviations(read(content, order='columns = "position,-,deviation"')) == [10]


@pytest.mark.parametrize("row", ["24.03.2026;10:{m}:{s:02},5;0,9", "1;2026-03-24 10:{m}:{s:02};0,9"])
def test_a_log_with_the_date_in_it(read, row):
    rows = "".join(row.format(m=15 + second // 60, s=second % 60) + "\n" for second in range(61))
    assert (
        result(read("Tag;Uhrzeit;Md [Nm]\n" + rows, fields={**SCREW, "preload_torque": 0.8}), "torque").verdict
        == "pass"
    )
