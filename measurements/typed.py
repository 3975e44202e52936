"""What a person typed, kept as a file. Each row says what it is, so no name or text in it is taken for another."""

import csv
import io
import re
from collections.abc import Mapping, Sequence
from dataclasses import astuple, dataclass

from measurements.containers.files import File
from measurements.containers.sheet import Sheet
from measurements.findings import Findings, Reading
from measurements.options import Options
from measurements.questions import Question
from measurements.reader import Read, read_files
from measurements.vocabulary.conventions import Conventions
from measurements.vocabulary.values import Statement, Value
from standards.phrases import Phrase, quoted

_HEADINGS = ("typed", "name", "value", "unit", "length")
_FIELD, _FIGURE = "field", "figure"
_NUMBER = re.compile(r"([<>≤≥]?)([+-]?\d+(?:\.\d+)?)")
_POINT = Conventions(given_mark=".")


@dataclass(frozen=True)
class Figure:
    characteristic: str
    # A number with a decimal point, and perhaps a sign such as <. Any other text is a question.
    value: str
    unit: str
    length: str


def typed_file(name: str, fields: Mapping[str, str], figures: Sequence[Figure]) -> File:
    stream = io.StringIO()
    rows = [*((_FIELD, *field) for field in fields.items()), *((_FIGURE, *astuple(figure)) for figure in figures)]
    csv.writer(stream, delimiter=";").writerows([_HEADINGS, *rows])
    return File(name, stream.getvalue().encode())


def typed_in(file: File) -> tuple[dict[str, str], list[Figure]]:
    """The fields and the figures that `typed_file` was given."""
    rows = list(csv.reader(io.StringIO(file.content.decode(), newline=""), delimiter=";"))
    fields = {cells[0]: cells[1] for sort, *cells in rows if sort == _FIELD}
    return fields, [Figure(*cells) for sort, *cells in rows if sort == _FIGURE]


def read_typed(files: Sequence[File]) -> Read:
    """What the files hold. No layout, words, columns or decimal mark of a supplier has a say in it."""
    options = Options(decimal_mark=".")
    if not all(file.content.startswith(";".join(_HEADINGS).encode()) for file in files):
        return read_files(files, options)
    findings = Findings()
    for file in files:
        _add(findings, file)
    return Read((), (), (), {None: findings}, (), options)


def _add(findings: Findings, file: File) -> None:
    fields, figures = typed_in(file)
    sheet = Sheet(file.name, None, [*map(astuple, figures), *fields.items()], is_typed=True)

    def value(row: int, text: str, unit: str | None = None) -> Value:
        return Value(text, sheet.name, unit, _POINT, sheet.spot(row, 1))

    for row, (name, text) in enumerate(fields.items(), len(figures)):
        findings.statements.append(Statement(name, value(row, text)))
    for row, figure in enumerate(figures):
        if not (number := _NUMBER.fullmatch(figure.value)):
            words = "{} is no number. Type it again, with a semicolon between two readings."
            findings.questions.append(Question(sheet.spot(row, 1), Phrase(words, quoted(figure.value, 20))))
            continue
        findings.readings.append(
            Reading(
                figure.characteristic,
                value(row, number[2], figure.unit or None),
                value(row, figure.length) if figure.length else None,
                bound=None if not number[1] else "at_most" if number[1] in "<≤" else "at_least",
                written=figure.characteristic,
                # Its name was chosen from a list, and is no other spelling of a test.
                is_something_else=True,
            )
        )
