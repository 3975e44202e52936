"""The record of an inspection: immutable, complete, and the same after a trip through JSON.

What users have stored must always open. So a key is never renamed or removed, and a new one has a default.
"""

from typing import TYPE_CHECKING, Literal, NoReturn, Self

import msgspec
from msgspec import Struct

from reports.language import Language
from reports.records.plots import RevolutionPlot, TorquePlot, TravelPlot
from standards.verdicts import Verdict

if TYPE_CHECKING:
    import pandas as pd

FORMAT = 1
_NOT_IN_A_FRAME = ("readings", "supplier_limit", "supplier_verdict")

FieldValue = str | bool | int | float | tuple[str | float, ...]
Origin = Literal["flag", "order", "file", "default"]
# Empty where nobody has said.
MeasuredBy = Literal["us", "supplier", ""]
CalibrationStatus = Literal["in-calibration", "not-calibrated", "overdue", "retired", "out-of-tolerance", "no-day"]


class _FrozenDict(dict[str, FieldValue]):
    """Unlike a mapping proxy, this can be pickled and written as JSON."""

    def _refuse(self, *arguments: object, **keywords: object) -> NoReturn:
        raise TypeError("a record cannot be changed")

    __setitem__ = __delitem__ = __ior__ = clear = pop = popitem = setdefault = update = _refuse

    def __reduce__(self) -> tuple[type[Self], tuple[dict[str, FieldValue]]]:
        return type(self), (dict(self),)


class Reading(Struct, frozen=True):
    """One piece of evidence for a result, against its own limit."""

    value: float | None
    lower: float | None
    upper: float | None
    used: float | None
    verdict: Verdict
    origin: Literal["trace", "reading", "reported"]
    where: str
    measured_by: MeasuredBy = ""
    instrument: str = ""
    uncertainty: float | None = None
    # The day of its own measurement, which need not be the record's.
    date: str = ""


class Result(Struct, frozen=True, kw_only=True):
    """One characteristic, with the figures of the reading that governs. At the limit, `used` is 1 and `margin` is 0."""

    id: str
    title: str = ""
    value: float | None
    unit: str
    lower: float | None
    upper: float | None
    used: float | None = None
    margin: float | None = None
    # U for k = 2, the probability of conformance, and how far inside its limits the decision rule wants the value.
    uncertainty: float | None = None
    probability: float | None = None
    guard_band: float | None = None
    verdict: Verdict
    source: str
    reason: str = ""
    where: str = ""
    reported: bool = False
    required: bool = False
    readings: tuple[Reading, ...] = ()
    # The supplier's own tolerance, as its file has it, and its own verdict.
    supplier_limit: str = ""
    supplier_verdict: Verdict | None = None
    measured_by: MeasuredBy = ""
    instrument: str = ""


class Field(Struct, frozen=True):
    """How an entry of `spec` is shown, and where it came from."""

    name: str
    label: str
    group: Literal["identity", "part", "terms"]
    shown: str
    origin: Origin
    # The field from which it follows, such as the designation.
    implied_by: str = ""


class Difference(Struct, frozen=True):
    """A field that a source states otherwise than it was used. `used` is null where nothing took its place."""

    field: str
    stated: str
    stated_by: Origin
    place: str
    used: str | None
    used_from: Origin


class Question(Struct, frozen=True, kw_only=True):
    """Something in the files that a person must settle before the part can pass."""

    file: str
    sheet: str | None
    place: str
    text: str
    proposal: str | None
    # The flag or the line that answers it.
    answer: str


class SetAside(Struct, frozen=True):
    """Cells that were not judged, because a person said so. `by` is where they did."""

    file: str
    sheet: str | None
    place: str
    what: str
    by: str


class ColumnRead(Struct, frozen=True):
    """A column of the input and what it was taken for."""

    place: str
    heading: str
    meaning: str
    unit: str


class TableRead(Struct, frozen=True):
    """A table of the input and how it was read."""

    content: str
    sheet: str | None
    form: str
    rows: str
    count: int
    columns: tuple[ColumnRead, ...]


class Input(Struct, frozen=True):
    """A file that was read."""

    name: str
    sha256: str
    tables: tuple[TableRead, ...] = ()
    measured_by: MeasuredBy = ""
    instrument: str = ""
    # Its own day, inspector, place and temperature in words, where the part has several measurements.
    conditions: str = ""
    # It holds what was typed at the bench, and is nobody's file.
    typed: bool = False


# In place of a person's name. The command line has the rights of whoever can write the register, and knows no name.
COMMAND_LINE = "command line"


class Issuer(Struct, frozen=True):
    """Who issues a document. The logo is a PNG picture."""

    name: str
    address: str
    signatory: str
    role: str = ""
    logo: bytes | None = None
    number_format: str = ""

    def looks_like(self, other: "Issuer") -> bool:
        """Whether both give the same letterhead and signatory."""
        return msgspec.structs.replace(self, number_format=other.number_format) == other


class Traceability(Struct, frozen=True, kw_only=True):
    """How an instrument of ours stood on a day on which it measured, and the calibration that says so, if one does."""

    instrument: str
    description: str
    measured: str
    status: CalibrationStatus
    calibrated: str = ""
    due: str = ""
    certificate_number: str = ""
    laboratory: str = ""


class Signoff(Struct, frozen=True):
    """Who did something, and on which day. The name is "command line" for what came that way."""

    name: str
    day: str


class Approval(Struct, frozen=True, kw_only=True):
    """Who inspected, each with the last day of their work, and who approved. Only a draft lacks the latter."""

    inspected: tuple[Signoff, ...] = ()
    approved: Signoff | None = None


class Certificate(Struct, frozen=True, kw_only=True):
    """What makes a record an issued document. An amendment has the number that it replaces, why, and what changed."""

    title: Literal["inspection-certificate-3.1", "measurement-certificate", "inspection-report", "lot-report"]
    issued: str
    issuer: Issuer
    # None if it was issued on a page where nobody signs in.
    approval: Approval | None = None
    signed: bool = False
    replaces: int | None = None
    reason: str = ""
    changes: tuple[str, ...] = ()
    # The other documents that were in force for its serial on the day of issue.
    others: tuple[int, ...] = ()
    traceability: tuple[Traceability, ...] = ()
    # Its number in the issuer's format; and for each document that it names and that has one, its count with that.
    printed_number: str = ""
    cited_numbers: tuple[tuple[int, str], ...] = ()


class Follows(Struct, frozen=True):
    """Of an inspection after rework: the nonconformance, and the document of the inspection before it."""

    nonconformance: int
    document: int
    # That document's number as it prints it.
    shown_number: str


class Limits(Struct, frozen=True, kw_only=True):
    """What a specification asks for, before anything is measured."""

    format: Literal[1]
    basis: str
    spec: dict[str, FieldValue]
    results: tuple[Result, ...]
    departures: tuple[str, ...]
    differences: tuple[Difference, ...]
    notes: tuple[str, ...]
    software: str


class Record(Struct, frozen=True, kw_only=True):
    """All that is known of one inspection. Every report is made from this alone."""

    format: Literal[1]
    # Both are null until the record is issued.
    number: int | None = None
    certificate: Certificate | None = None
    # The language of its texts.
    lang: Language = "en"
    verdict: Verdict
    reason: str = ""
    best_class: str | None
    # What the part is, and what it was judged against.
    item: str = ""
    basis: str = ""
    edition: str = ""
    spec: dict[str, FieldValue]
    fields: tuple[Field, ...] = ()
    differences: tuple[Difference, ...] = ()
    departures: tuple[str, ...] = ()
    results: tuple[Result, ...]
    questions: tuple[Question, ...] = ()
    set_aside: tuple[SetAside, ...] = ()
    notes: tuple[str, ...]
    inputs: tuple[Input, ...]
    order: Input | None = None
    layouts: tuple[Input, ...] = ()
    # Photos, scans and certificates that are kept with it, and were not judged.
    attachments: tuple[Input, ...] = ()
    follows: Follows | None = None
    software: str
    travel: TravelPlot | None = None
    revolution: RevolutionPlot | None = None
    torque: TorquePlot | None = None

    def __post_init__(self) -> None:
        msgspec.structs.force_setattr(self, "spec", _FrozenDict(self.spec))

    def to_json(self) -> str:
        return to_json(self)

    @classmethod
    def from_json(cls, text: str | bytes) -> Self:
        """Raises ValueError for a text that is not a record of a format that this release knows."""
        try:
            return msgspec.json.decode(text, type=cls)
        except msgspec.DecodeError as error:
            newer = " It may be from a newer release of screwqa." if "$.format" in str(error) else ""
            raise ValueError(f"Not a screwqa record of format {FORMAT}: {error}.{newer}") from None

    def to_frame(self) -> "pd.DataFrame":
        """The results, one row each."""
        import pandas as pd  # as slow to import as a whole inspection

        columns = [name for name in Result.__struct_fields__ if name not in _NOT_IN_A_FRAME]
        frame = pd.DataFrame([[getattr(result, name) for name in columns] for result in self.results], columns=columns)
        figures = ("value", "lower", "upper", "used", "margin", "uncertainty", "probability", "guard_band")
        verdicts = [result.verdict.value for result in self.results]
        return frame.astype(dict.fromkeys(figures, float)).assign(verdict=verdicts)


def to_json(document: Struct) -> str:
    """One line for each key, and for each item of a list: a trace would else take thousands."""
    lines = []
    for key, value in msgspec.structs.asdict(document).items():
        items = [f"\n    {_encoded(item)}" for item in value] if isinstance(value, tuple) else []
        lines.append(f'  "{key}": ' + (f"[{','.join(items)}\n  ]" if items else _encoded(value)))
    return "{\n" + ",\n".join(lines) + "\n}"


def _encoded(value: object) -> str:
    return msgspec.json.format(msgspec.json.encode(value), indent=0).decode()
