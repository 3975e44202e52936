"""What reading a part's files yields."""

from collections.abc import Iterable
from dataclasses import dataclass, field, fields
from typing import Literal

from measurements.containers.sheet import Spot
from measurements.evaluation.traces import Trace
from measurements.questions import Question
from measurements.vocabulary.products import Product
from measurements.vocabulary.values import Statement, Value
from measurements.vocabulary.verdicts import Mark


@dataclass(frozen=True)
class Reading:
    """One value of a table of results. Its unit is settled by whoever knows the characteristic."""

    name: str
    value: Value
    length: Value | None = None
    nominal: Value | None = None
    lower: Value | None = None
    upper: Value | None = None
    fit: Value | None = None
    # What a feature's size adds to the tolerance of its position, under a material condition.
    bonus: Value | None = None
    # The file gives it only for information.
    is_reference: bool = False
    # Lower and upper are limits of size, not deviations from the nominal.
    of_size: bool = False
    # The tolerance states no unit of its own, and has the value's.
    borrows_unit: bool = False
    # The value was written as a bound, such as <5.
    bound: Literal["at_most", "at_least"] | None = None
    # The name as the file has it, and the forms of the test that it fits, between which the order chooses.
    written: str = ""
    forms: tuple[str, ...] = ()
    # Of a name that is no standard one for certain: the tests that might fit, and whether it is plainly something else.
    fitting: tuple[tuple[str, ...], ...] = ()
    is_something_else: bool = False
    # Its unit comes from a title or a line of units, and not from its own row or column.
    has_far_unit: bool = False
    # The heading of its column, where neither that nor the row states a unit.
    title: str = ""
    # The supplier's own requirement, as written, and verdict.
    requirement: str = ""
    verdict: Mark | None = None

    @property
    def is_listed(self) -> bool:
        """Whether it comes from a machine's format, such as Q-DAS."""
        return self.value.spot is not None and self.value.spot.sheet.listing is not None


def is_of_a_zone(reading: Reading) -> bool:
    """Whether the tolerance starts at zero, as a position's does. A size's bonus is what it gives to another."""
    return not any(value and value.quantity()[0] for value in (reading.nominal, reading.lower))


@dataclass(frozen=True)
class Series:
    """The traces of one table: travel and revolution in µm, torque in Nm or force in N."""

    kind: str
    axis: str
    quantity: str
    traces: tuple[Trace, ...]
    spot: Spot
    in_steps: bool = False

    @property
    def place(self) -> str:
        return self.spot.sheet.place(self.spot.area.rows[0], self.spot.area.columns[0])


@dataclass(frozen=True)
class Description:
    """A title, a size or a model that says what the part is."""

    value: Value
    product: Product


@dataclass(frozen=True)
class ColumnUse:
    place: str
    title: str
    meaning: str
    unit: str


@dataclass(frozen=True)
class TableUse:
    """How a table was read."""

    file: str
    sheet: str | None
    form: str
    content: str
    rows: str
    count: int
    columns: tuple[ColumnUse, ...]


@dataclass(frozen=True)
class Aside:
    """Cells that a person has set aside, and where they said so."""

    spot: Spot
    what: str
    by: str


@dataclass(frozen=True)
class Provenance:
    """What is known of a file besides its content."""

    name: str
    # Files that were given together have one number.
    source: int = 0
    # As a person said them.
    measured_by: str = ""
    instrument: str = ""
    # It has no measurements of any part, so its fields are about the files that came with it.
    is_a_cover: bool = False


def file_of(value: Value) -> str:
    return value.spot.sheet.file if value.spot else ""


def is_typed(value: Value) -> bool:
    return value.spot is not None and value.spot.sheet.is_typed


@dataclass
class Findings:
    """Filled region by region."""

    statements: list[Statement] = field(default_factory=list)
    # The labels that name no field.
    unknown: list[Value] = field(default_factory=list)
    descriptions: list[Description] = field(default_factory=list)
    series: list[Series] = field(default_factory=list)
    readings: list[Reading] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)
    aside: list[Aside] = field(default_factory=list)
    uses: list[TableUse] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    # Empty until the findings of a part's sources are put together.
    files: list[Provenance] = field(default_factory=list)

    @property
    def has_measurements(self) -> bool:
        return bool(self.series or self.readings)

    def of_kind(self, kind: str) -> list[Series]:
        return [series for series in self.series if series.kind == kind]

    def traces(self, kind: str) -> list[Trace]:
        return [trace for series in self.of_kind(kind) for trace in series.traces]


def together(shares: Iterable[Findings]) -> Findings:
    whole = Findings()
    for share in shares:
        for attribute in fields(Findings):
            getattr(whole, attribute.name).extend(getattr(share, attribute.name))
    return whole
