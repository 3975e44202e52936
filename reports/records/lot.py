"""The records of a sampling plan and of a lot."""

from typing import Literal

from msgspec import Struct

from reports.language import Language
from reports.records.inspection import Certificate, MeasuredBy, Question
from reports.records.plots import Curve
from standards.sampling import Inspection
from standards.verdicts import Verdict

UNREADABLE = "unreadable"
PARTS_WORST_FIRST = (
    Verdict.FAIL,
    Verdict.CONDITIONAL_FAIL,
    UNREADABLE,
    Verdict.INCOMPLETE,
    Verdict.CONDITIONAL_PASS,
    Verdict.PASS,
)


class Risk(Struct, frozen=True):
    """A point of the operating characteristic. Both are shares of 1."""

    bad_share: float
    acceptance: float


class Plan(Struct, frozen=True, kw_only=True):
    """The lot is accepted with up to `accept` failed parts. Where all are inspected, no risk is left."""

    lot_size: int
    aql: float
    level: str
    letter: str
    inspection: Inspection
    reason: str
    sample_size: int
    accept: int
    reject: int
    inspects_all: bool
    risks: tuple[Risk, ...]


class Measured(Struct, frozen=True):
    id: str
    value: float
    unit: str
    lower: float | None
    upper: float | None
    used: float | None
    verdict: Verdict
    measured_by: MeasuredBy = ""


class Checked(Struct, frozen=True):
    """A check by eye."""

    id: str
    verdict: Verdict


class LotPart(Struct, frozen=True, kw_only=True):
    """One serial, by all its files. The verdict is a part's, or `unreadable`."""

    serial: str
    # The file or the subfolder; and the others of the same serial.
    name: str
    repeats: tuple[str, ...] = ()
    verdict: str
    reason: str
    date: str = ""
    best_class: str | None = None
    number: int | None = None
    results: tuple[Measured, ...] = ()
    by_eye: tuple[Checked, ...] = ()
    questions: tuple[Question, ...] = ()
    # The lead error from the start of the useful travel, much thinned.
    trace: Curve | None = None


class Lot(Struct, frozen=True, kw_only=True):
    format: Literal[1]
    number: int | None = None
    certificate: Certificate | None = None
    lang: Language
    verdict: Verdict
    reason: str
    item: str
    basis: str
    supplier: str
    part_number: str
    lot: str
    purchase_order: str
    customer: str = ""
    customer_address: str = ""
    delivery_note: str = ""
    received: str = ""
    # Of its parts. With an order they have one rule, and the same departures from the standard.
    decision_rules: tuple[str, ...] = ()
    departures: tuple[str, ...] = ()
    # That of the last measurement.
    date: str
    plan: Plan
    parts: tuple[LotPart, ...]
    # About a table of several parts, and about no one of them.
    questions: tuple[Question, ...] = ()
    notes: tuple[str, ...]
    software: str
