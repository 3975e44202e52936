"""Simulated parts with planted errors, and ways to save them."""

import csv
import io
import json
from pathlib import Path

import numpy as np
import openpyxl
from pypdf import PdfReader

ROOT = Path(__file__).parent.parent
CASES = ROOT / "tests" / "cases"
TRAVEL = ("position [mm]", "deviation [µm]")
TORQUE = ("position [mm]", "torque [Nm]")
REVOLUTION = ("angle [deg]", "deviation [µm]")
READINGS = ("characteristic", "value", "unit", "length [mm]", "nominal", "lower", "upper")

# ep 40, vup 34, v300p 23, v2πp 8; with Tp0 = 0.8 Nm the torque may depart by 35 %.
SCREW = {"class": 5, "diameter": 32, "lead": 10, "useful_travel": 1000, "thread_length": 1200}


def points(shape, start=0, end=1000, step=10):
    x = np.linspace(start, end, round(abs(end - start) / step) + 1)
    return [(round(float(at), 9), round(float(shape(at)), 9)) for at in x]


def travel(shape=lambda x: 0.01 * x, **where):
    """By default, e is +10 µm over 1000 mm and nothing else is wrong."""
    return [TRAVEL, *points(shape, **where)]


def torque(shape=lambda x: 0.8, start=0, end=1000, step=5):
    """Out and back, with the return pass logged as negative."""
    return [TORQUE, *points(shape, start, end, step), *points(lambda x: -shape(x), end, start, step)]


def readings(*rows):
    return [READINGS, *rows]


def part(fields):
    return [("field", "value"), *fields.items()]


def save_csv(path, rows, encoding="utf-8", **dialect):
    with path.open("w", newline="", encoding=encoding) as stream:
        csv.writer(stream, **dialect).writerows(rows)
    return path


def save_order(path, fields):
    path.write_text("".join(f"{name} = {json.dumps(value)}\n" for name, value in fields.items()), encoding="utf-8")
    return path


def save_xlsx(path, sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(list(row))
    book.save(path)
    return path


def result(record, name):
    return next(one for one in record.results if one.id == name)


def verdicts(record, *names):
    return [result(record, name).verdict for name in names]


def noted(record, words):
    return any(words in note for note in record.notes)


def question(record, place, words=""):
    """The question at this place, such as `line 3, column 2` or `cell B7`, that has these words."""
    found = [one for one in record.questions if one.place == place and words in one.text]
    assert found, f"no question at {place} says {words!r}: {[(one.place, one.text) for one in record.questions]}"
    return found[0]


def pdf_text(pdf, pages=None):
    """Of a file or its bytes, on one line; of its first pages only, if their number is given."""
    reader = PdfReader(io.BytesIO(pdf) if isinstance(pdf, bytes) else pdf)
    return " ".join(" ".join(page.extract_text() for page in reader.pages[:pages]).split())


def keys_of(old, new):
    """`new` without the keys that were added since `old`."""
    if isinstance(old, dict):
        return {key: keys_of(value, new[key]) for key, value in old.items()}
    return [keys_of(*pair) for pair in zip(old, new, strict=True)] if isinstance(old, list) else new
