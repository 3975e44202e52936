"""One simulated part, and the many ways in which people would save it. A seed picks one combination."""

import csv
import datetime as dt
import io
import math
import random
from dataclasses import dataclass

import openpyxl
import xlsxwriter

POSITIONS = range(0, 1201, 50)
# Planted: a slope of 25 µm/m, a bump of 12 µm in the middle, 3 µm of backlash, and a torque of 0.9 Nm at 450 mm.
DEVIATION = {way: [0.025 * x + 12 * (x == 600) - backlash for x in POSITIONS] for way, backlash in ((0, 0), (1, 3))}
TORQUE = [0.9 if x == 450 else round(0.8 + 0.02 * math.sin(x), 3) for x in POSITIONS]
EXPECTED = {"e": 30, "vu": 12, "v300": 12, "torque": 12.5, "t5": 18.5, "t8.1": 6}
SPEC = {
    "class": "5",
    "diameter": 32,
    "lead": 10,
    "useful_travel": 1200,
    "preload_torque": 0.8,
    "serial": "00123",
    "date": "2026-03-24",
}

# English, German, Spanish, Polish.
WORDS = {
    "position": ("position", "Sollposition", "posición", "położenie"),
    "deviation": ("deviation", "Abweichung", "desviación", "odchyłka"),
    "measured": ("actual position", "Istposition", "posición medida", "położenie zmierzone"),
    "torque": ("drag torque", "Drehmoment", "par", "moment"),
    "direction": ("direction", "Richtung", "sentido", "kierunek"),
    "forward": ("forward", "vorwärts", "ida", "w przód"),
    "reverse": ("reverse", "rückwärts", "vuelta", "wstecz"),
    "characteristic": ("characteristic", "Merkmal", "característica", "cecha"),
    "value": ("value", "Wert", "valor", "wartość"),
    "unit": ("unit", "Einheit", "unidad", "jednostka"),
    "field": ("field", "Feld", "campo", "pole"),
    "class": ("class", "Toleranzklasse", "clase", "klasa"),
    "diameter": ("diameter", "Nenndurchmesser", "diámetro", "średnica"),
    "lead": ("lead", "Steigung", "paso", "skok"),
    "useful_travel": ("useful travel", "Nutzweg", "carrera útil", "droga użyteczna"),
    "preload_torque": ("preload_torque", "Vorspannmoment", "par de precarga", "Tp0"),
    "serial": ("serial", "Seriennummer", "número de serie", "numer seryjny"),
    "date": ("date", "Datum", "fecha", "data"),
    "title": ("Test report", "Prüfprotokoll", "Informe de medición", "Protokół pomiarów"),
    "mean": ("Mean", "Mittelwert", "Media", "Średnia"),
    "day": ("24 March 2026", "24. März 2026", "24 de marzo de 2026", "24 marca 2026"),
}
# How many of each make one mm, one µm and one Nm.
POSITION_UNITS = {"mm": 1, "m": 1e-3, "inch": 1 / 25.4}
DEVIATION_UNITS = {"µm": 1, "um": 1, "μm": 1, "micron": 1, "mm": 1e-3, "µin": 1000 / 25.4}
TORQUE_UNITS = {
    "Nm": 1,
    "N·m": 1,
    "Ncm": 100,
    "N·mm": 1000,
    "mNm": 1000,
    "kgf·cm": 10.19716213,
    "lbf·in": 8.850745791,
    "ozf·in": 141.6119327,
}
ENCODINGS = (
    "utf-8",
    "utf-8-sig",
    "utf-16",
    "utf-16-le",
    "utf-16-be",
    "cp1252",
    "cp1250",
    "cp1251",
    "mac_roman",
    "gbk",
    "shift_jis",
)


@dataclass(frozen=True)
class Number:
    value: float
    unit: str = ""


class Writer:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.pick, self.maybe = self.random.choice, lambda share=0.5: self.random.random() < share
        self.language = self.random.randrange(4)
        self.container = self.pick(["openpyxl", "xlsxwriter", ",", ";", "\t", " "])
        self.blanks, self.workbook = self.container == " ", len(self.container) > 1
        self.mark = self.pick(".,")
        self.as_text = not self.workbook or self.maybe(0.3)
        self.thousands = self.pick(["", "", "\u00a0", ",."[self.mark == ","]]) * self.as_text
        self.minus, self.plus, self.exponent = self.pick("--−"), self.pick(["", "", "+"]), self.maybe(0.15)
        self.case = self.pick([str, str, str.upper, str.title])

    def word(self, name):
        return self.case(WORDS[name][self.language])

    def cell(self, cell):
        if not isinstance(cell, Number):
            return cell
        if not (self.as_text or cell.unit):
            return cell.value
        text = f"{abs(cell.value):.11e}" if self.exponent else f"{abs(cell.value):_.10f}".rstrip("0").rstrip(".")
        text = text.replace(".", self.mark).replace("_", self.thousands)
        return f"{self.minus if cell.value < 0 else self.plus}{text} {cell.unit}".strip()

    def table(self, columns, *, trace=True):
        """Columns are (heading, unit, cells)."""
        # With thousands marks, a table of whole numbers needs one fraction to be readable at all.
        if trace and (self.maybe(0.3) or self.thousands):
            columns = [*columns, ("Humidity", "", [Number(41.5)] * len(columns[0][2]))]
        self.random.shuffle(columns)
        place = self.pick(["heading", "heading", "heading", "row", "cell"][: 3 if self.blanks else 5])
        style = self.pick(["{} [{}]", "{} ({})", "{} / {}", "{}_{}", "{} in {}"])
        rows = [[style.format(name, unit) if unit and place == "heading" else name for name, unit, _ in columns]]
        if place == "row" and any(unit for _, unit, _ in columns):
            brackets = self.pick(["{}", "[{}]"])
            rows.append([brackets.format(unit) if unit else "" for _, unit, _ in columns])
        if place == "cell":
            columns = [
                (name, unit, [Number(one.value, unit) if unit else one for one in cells])
                for name, unit, cells in columns
            ]
        rows += map(list, zip(*(cells for _, _, cells in columns), strict=True))
        if trace and not self.blanks and self.maybe(0.15):
            return [list(row) for row in zip(*rows, strict=True)]
        if self.maybe(0.2):
            rows.insert(self.random.randrange(2, len(rows)), [])
        if trace and not self.blanks and self.maybe(0.4):
            rows += [[]] * self.maybe() + [
                [label, *[Number(99.5)] * (len(columns) - 1)] for label in ("Max", self.word("mean"))
            ]
        if not self.blanks and self.maybe(0.2):
            rows = [[*row[:1], "", *row[1:]] for row in rows]
        return rows + [["END"]] * self.maybe(0.2)

    def positions(self, order):
        unit = self.pick(list(POSITION_UNITS))
        return self.word("position"), unit, [Number(POSITIONS[index] * POSITION_UNITS[unit]) for index in order]

    def travel(self):
        measured = self.maybe(0.3)
        unit = "mm" if measured else self.pick(list(DEVIATION_UNITS))
        name, up = self.word("measured" if measured else "deviation"), list(range(len(POSITIONS)))

        def cells(way, order):
            return [Number(DEVIATION[way][i] * DEVIATION_UNITS[unit] + POSITIONS[i] * measured) for i in order]

        ways = self.word("forward"), self.word("reverse")
        layout = self.pick(["out and back", "column", "side by side"])
        if layout == "side by side":
            order = up[:: self.pick([1, -1])]
            return self.table(
                [self.positions(order), *((f"{name} {ways[way]}", unit, cells(way, order)) for way in (0, 1))]
            )
        columns = [self.positions(up + up[::-1]), (name, unit, cells(0, up) + cells(1, up[::-1]))]
        labels = (self.word("direction"), "", [ways[0]] * len(up) + [ways[1]] * len(up))
        return self.table(columns + [labels] * (layout == "column"))

    def torque(self):
        unit, up = self.pick(list(TORQUE_UNITS)), list(range(len(POSITIONS)))
        cells = [Number(sign * TORQUE[i] * TORQUE_UNITS[unit]) for sign in (1, -1) for i in up[::sign]]
        return self.table([self.positions(up + up[::-1]), (self.word("torque"), unit, cells)])

    def readings(self):
        names, unit = (
            (self.word("characteristic"), "", ["t5", self.pick(["t8", "t8.1", "T8"])]),
            self.pick(["µm", "mm"]),
        )
        cells = [Number(value * DEVIATION_UNITS[unit]) for value in (18.5, 6)]
        if self.maybe():
            return self.table([names, (self.word("value"), unit, cells)], trace=False)
        return self.table([names, (self.word("value"), "", cells), (self.word("unit"), "", [unit] * 2)], trace=False)

    def fields(self):
        style = self.pick(["one cell", "comment", "table", "two cells"][: 2 if self.blanks else 4])
        days = ["2026-03-24", "24.03.2026", "24/03/2026", "03/24/2026", WORDS["day"][self.language]]
        values = {
            "class": self.pick(["5", "P5", "IT5"]),
            "diameter": self.pick([Number(32), Number(32, "mm")]),
            "lead": Number(10),
            "useful_travel": self.pick([Number(1200), Number(1.2, "m")]),
            "preload_torque": self.pick([Number(0.8), Number(0.8, "Nm"), Number(80, "Ncm")]),
            "serial": "00123",
            "date": self.pick(days + [dt.datetime(2026, 3, 24)] * self.workbook),
        }
        if style == "table":
            return [
                [self.word("field"), self.word("value")],
                *([self.word(name), value] for name, value in values.items()),
            ]
        if style == "two cells":
            return [[self.word(name) + self.pick(["", ":"]), value] for name, value in values.items()]
        return [
            [f"{'# ' * (style == 'comment')}{self.word(name)}: {self.cell(value)}"] for name, value in values.items()
        ]

    def sheet(self, blocks):
        rows = [[self.word("title")], []] * self.maybe() + [[]] * self.random.randrange(3)
        for block in blocks:
            rows += [*block, []]
        indent = [""] * (0 if self.blanks else self.random.randrange(3))
        return [[*indent, *map(self.cell, row)] if row else [] for row in rows]

    def text(self, rows):
        stream, end = io.StringIO(), self.pick(["\n", "\r\n", "\r"])
        if self.blanks:
            gap = self.pick([" ", "   "])
            stream.writelines(gap.join(row) + end for row in rows)
        else:
            stream.write(f"sep={self.container}{end}" * self.maybe(0.15))
            width = max(map(len, rows)) * self.maybe()
            quoting = self.pick([csv.QUOTE_MINIMAL, csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
            writer = csv.writer(stream, delimiter=self.container, lineterminator=end, quoting=quoting)
            writer.writerows([*row, *[""] * (width - len(row))] for row in rows)
        text = stream.getvalue()
        able = [name for name in ENCODINGS if text.encode(name, "ignore").decode(name) == text]
        return text.encode(self.pick(able))

    def book(self, sheets):
        stream = io.BytesIO()
        if self.container == "openpyxl":
            book = openpyxl.Workbook()
            for rows in sheets:
                sheet = book.create_sheet()
                for row in rows:
                    sheet.append([cell if cell != "" else None for cell in row])
            book.save(stream)
        else:
            with xlsxwriter.Workbook(stream, {"in_memory": True, "default_date_format": "dd.mm.yyyy"}) as book:
                for rows in sheets:
                    sheet = book.add_worksheet()
                    for index, row in enumerate(rows):
                        sheet.write_row(index, 0, row)
        return stream.getvalue()


def files_of(seed):
    """The content of each file, by name."""
    writer = Writer(seed)
    tables = [writer.travel(), writer.torque(), writer.readings()]
    writer.random.shuffle(tables)
    blocks = [writer.fields(), *tables]
    # The fields go with a table, whose numbers settle what a mark in theirs means.
    groups = writer.pick([[blocks], [blocks[:2], blocks[2:3], blocks[3:]]])
    sheets = [writer.sheet(group) for group in groups]
    if writer.workbook:
        return {f"part.{writer.pick(['xlsx', 'xlsm', 'xls'])}": writer.book(sheets)}
    return {f"part{index}.{writer.pick(['csv', 'txt', 'dat'])}": writer.text(rows) for index, rows in enumerate(sheets)}


def save(files, folder):
    for name, content in files.items():
        (folder / name).write_bytes(content)
    return [folder / name for name in files]
