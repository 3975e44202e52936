"""Watches every test for a figure that the reader's ledger lacks, and for an open one that raises no question."""

import re

import pytest

from measurements import reader

# Written without the reader's own rule: a number, a bound or a range, with or without a common unit.
_NUMBER = r"[-+−]?\d+(?:[.,]\d+)?"
_FIGURE = re.compile(
    rf"(?:(?:[<>≤≥±]|max\.?|min\.?) ?)?{_NUMBER}(?: ?[~÷] ?{_NUMBER}| - {_NUMBER})?(?: ?(?:[µμum]m|in|Nm|N|HRC|°C|%))?"
)
_MOST_ROWS_WATCHED = 500


def is_figure(cell):
    if isinstance(cell, str):
        return bool(_FIGURE.fullmatch(cell.strip()))
    return isinstance(cell, int | float) and not isinstance(cell, bool)


def figures_of(sheet):
    return {
        (row, column) for row in range(len(sheet.rows)) for column, cell in enumerate(sheet.row(row)) if is_figure(cell)
    }


def faults_of(ledger, shares):
    sheet, figures = ledger.sheet, figures_of(ledger.sheet)
    name = f"{sheet.file} {sheet.title or ''}"
    areas = [entry.spot.area for entry in ledger.entries]
    faults = [
        f"{name}: row {row + 1}, column {column + 1} has no entry"
        for row, column in sorted(figures)
        if not any(row in area.rows and column in area.columns for area in areas)
    ]
    if (counted := sum(entry.figures for entry in ledger.entries)) < len(figures):
        faults.append(f"{name}: {counted} of {len(figures)} figures are counted")
    asked = {question for findings in shares.values() for question in findings.questions}
    unasked = (entry for entry in ledger.entries if entry.state == "open" and entry.question not in asked)
    return faults + [f"{name}: {entry.spot.address} is open, with no question" for entry in unasked]


@pytest.fixture(autouse=True)
def _every_figure_has_a_state(monkeypatch):
    watched, apply_layouts = [], reader.apply_layouts

    def watching(layouts, own_words, conventions, shares):
        ledgers = apply_layouts(layouts, own_words, conventions, shares)
        watched.extend((ledger, shares) for ledger in ledgers if len(ledger.sheet.rows) <= _MOST_ROWS_WATCHED)
        return ledgers

    monkeypatch.setattr(reader, "apply_layouts", watching)
    yield
    faults = [fault for ledger, shares in watched for fault in faults_of(ledger, shares)]
    assert not faults, faults
