"""Simulated forms that the reader does not know, each with a planted value."""

import io

from openpyxl import Workbook

TERMS = {"class": "5", "diameter": "32", "lead": "10", "useful_travel": "1000", "thread_length": "1200"}


def lead_record(serial="A-7", slope=12, runout=14, title="Nordvik Linear, lead test record"):
    """A workbook whose mean travel deviation is `slope` µm. Class 5 allows 40."""
    book = Workbook()
    sheet = book.active
    sheet.title = "Record"
    sheet.append([title])
    sheet.merge_cells("A1:D1")
    sheet.append(["Spindle tag", serial])
    sheet.append(["Wobble [µm]", runout])
    sheet.append([])
    sheet.append(["Station", "Head A", "Head B"])
    for index in range(101):
        sheet.append([10 * index, round(slope * index / 100, 2), 500 + index % 3])
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def rows(*lines):
    return "\n".join(lines).encode() + b"\n"


def trace(slope, pattern="{x};{y}"):
    return [pattern.format(x=100 * step, y=round(slope * step / 10, 1)) for step in range(11)]
