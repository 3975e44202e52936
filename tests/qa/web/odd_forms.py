"""Made-up forms in odd words, each with what a person knows of it. A part has a serial, a name, a slope and a t5."""

import io
from collections.abc import Callable
from dataclasses import dataclass

from openpyxl import Workbook
from reportlab.pdfgen.canvas import Canvas


@dataclass(frozen=True)
class Part:
    serial: str
    # A text with no digit that differs from part to part.
    name: str
    slope: int
    runout: int

    def points(self, scale=1):
        return [(x, round(self.slope * x / 1000 * scale, 6)) for x in range(0, 1001, 40)]


@dataclass(frozen=True)
class Label:
    text: str
    meaning: str
    unit: str = ""
    # None for the name of a row.
    stands: str | None = "beside"


@dataclass(frozen=True)
class Columns:
    """The text to point at, and each column's meaning and unit."""

    text: str
    meanings: dict[int, str]
    across: bool = False
    sheet: int = 0


@dataclass(frozen=True)
class Form:
    ending: str
    content: Callable[[Part], bytes]
    lessons: tuple[Label | Columns, ...]
    # Which of the part's texts it gives as the serial.
    serial: str = "serial"
    preload_torque: str = ""


def text(rows, delimiter=","):
    return "".join(delimiter.join(map(str, row)) + "\n" for row in rows).encode()


def workbook(**sheets):
    book = Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(list(row))
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def pdf(rows):
    canvas = Canvas(stream := io.BytesIO())
    for down, row in enumerate(rows):
        for across, cell in enumerate(row):
            canvas.drawString(60 + 150 * across, 800 - 16 * down, str(cell))
    canvas.save()
    return stream.getvalue()


def across(names, points):
    return [(name, *series) for name, series in zip(names, zip(*points, strict=True), strict=True)]


def trace(heading, **more):
    return Columns(heading, {0: "position:mm", 1: "deviation:µm"}, **more)


# fmt: off
TRIED_BY_A_USER = {
    "a serial like a heading": Form("csv", lambda part: text([
        ["Acme QC form 7"], ["Unit ident", part.serial], [], ["Wobble shaft", part.runout], [],
        ["Stn", "Dlt"], *part.points(),
    ]), (trace("Stn"), Label("Wobble shaft", "t5", "µm"), Label("Unit ident", "serial"))),
    "a trace like a list of parts": Form("csv", lambda part: text([
        ["Serial", part.serial], ["Wobble shaft", part.runout], [], ["Place no", "Dlt err"], *part.points(),
    ]), (trace("Place no"), Label("Wobble shaft", "t5", "µm"))),
}
FURTHER = {
    "labels above": Form("csv", lambda part: text([
        ["Vreteno Brno zkusebna"], ["Kus", "Hazeni", "Mistr"], [part.serial, part.runout, part.name], [],
        ["Misto", "Uchylka"], *part.points(),
    ], ";"), (Label("Kus", "serial", stands="below"), Label("Hazeni", "t5", "µm", "below"), trace("Misto"))),
    "labels stacked over their values": Form("csv", lambda part: text([
        ["Orsomittaus Oy"], [], ["Tunniste"], [part.serial], ["Heitto"], [part.runout], [],
        ["Kohta", "Poikkeama"], *part.points(),
    ]), (trace("Kohta"), Label("Tunniste", "serial", stands="below"), Label("Heitto", "t5", "µm", "below"))),
    "a trace across": Form("csv", lambda part: text([
        ["Kulskruv provbank"], ["Individ", part.serial], ["Kast", part.runout], [],
        *across(("Lage", "Avvik"), part.points()),
    ], ";"), (trace("Lage", across=True), Label("Individ", "serial"), Label("Kast", "t5", "µm"))),
    "results over a trace": Form("csv", lambda part: text([
        ["Vidali mil olcum formu"], ["Parca kimligi", part.serial], [],
        ["Ozellik", "Sinir", "Bulunan"], ["Salgi", 100, part.runout], ["Omuz salgisi", 100, 2], [],
        ["Konum", "Sapma"], *part.points(),
    ], ";"), (
        trace("Konum"), Columns("Ozellik", {0: "characteristic", 1: "upper_limit:µm", 2: "value:µm"}),
        Label("Salgi", "t5", stands=None), Label("Omuz salgisi", "-", stands=None), Label("Parca kimligi", "serial"),
    )),
    "labels beside a trace": Form("xlsx", lambda part: workbook(Lap=[
        ["Golyosorso meresi lap"], [], ["Hely", "Elteres", None, "Azonosito", part.serial],
        [*part.points()[0], None, "Utes", part.runout], *part.points()[1:],
    ]), (trace("Hely"), Label("Azonosito", "serial"), Label("Utes", "t5", "µm"))),
    "two sheets": Form("xlsx", lambda part: workbook(
        Voorblad=[["Keuringsstaat Van Dam"], ["Kenmerk", part.serial], ["Keurder", part.name], [],
                  ["Slingering", part.runout / 1000]],
        Spoed=[["Plek", "Afw"], *part.points(0.001)],
    ), (
        Label("Kenmerk", "serial"), Label("Slingering", "t5", "mm"),
        Columns("Plek", {0: "position:mm", 1: "deviation:mm"}, sheet=1),
    )),
    "a PDF": Form("pdf", lambda part: pdf([
        ["Fusos Lusitanos boletim"], [], ["Peca marcada", part.serial], ["Empeno", part.runout], [],
        ["Cota", "Afast"], *part.points(),
    ]), (trace("Cota"), Label("Peca marcada", "serial"), Label("Empeno", "t5", "µm"))),
    "a serial of letters": Form("csv", lambda part: text([
        ["Hallam gauge room"], ["Stamped as", part.name], ["Shaft wobble", part.runout], [],
        ["Item", "Reading"], *part.points(),
    ]), (trace("Item"), Label("Shaft wobble", "t5", "µm"), Label("Stamped as", "serial")), serial="name"),
    "headings like codes": Form("csv", lambda part: text([
        ["Стенд контроля винтов"], ["Клеймо", part.serial, "Биение", part.runout], [],
        ["CH1", "CH2"], *part.points(),
    ], ";"), (trace("CH1"), Label("Клеймо", "serial"), Label("Биение", "t5", "µm"))),
    "a trace headed like results": Form("csv", lambda part: text([
        ["Brightwater lead bench"], ["Tag: " + part.serial], [], ["Sample", "Result"], *part.points(), [],
        ["Whip", part.runout],
    ]), (trace("Sample"), Label("Tag", "serial", stands=None), Label("Whip", "t5", "µm"))),
    "a label under the trace": Form("xlsx", lambda part: workbook(Phieu=[
        ["Phiếu đo trục vít"], ["Mã trục", part.serial], [], ["Điểm", "Lệch"], *part.points(),
        ["Độ đảo"], [part.runout],
    ]), (trace("Điểm"), Label("Mã trục", "serial"), Label("Độ đảo", "t5", "µm", "below"))),
    "two sheets headed alike": Form("xlsx", lambda part: workbook(
        Vandring=[["Skrueprove Aarhus"], ["Emne", part.serial], ["Slag", part.runout], [], ["Sted", "Tal"],
                  *part.points()],
        Moment=[["Sted", "Tal"], *((x, 50 + x % 3) for x in range(0, 1001, 100))],
    ), (
        trace("Sted"), Columns("Sted", {0: "position:mm", 1: "torque:Ncm"}, sheet=1),
        Label("Emne", "serial"), Label("Slag", "t5", "µm"),
    ), preload_torque="0.51"),
}
# fmt: on
