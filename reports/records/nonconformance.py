"""A nonconformance as it stands, with its steps; and what a tag says."""

from typing import Literal, get_args

from msgspec import Struct

from reports.records.register import Entry

Decision = Literal["return", "rework", "scrap", "sort", "use-as-is"]
DECISIONS: tuple[Decision, ...] = get_args(Decision)
# What a decision is for: everything, all that was still undecided, or the parts that it names.
Scope = Literal["whole", "rest", "parts"]
Awaited = Literal["decision", "inspection", "telling", "answer", "closing"]
Release = Literal["rejected", "on-hold", "conceded", "accepted"]
StepSort = Literal["attached", "told", "decided", "reinspecting", "reinspected", "answered", "closed", "reopened"]


class KeptFile(Struct, frozen=True):
    name: str
    sha256: str


class Step(Struct, frozen=True, kw_only=True, omit_defaults=True):
    """One thing that was done. Each sort fills the keys that it needs."""

    sort: StepSort
    id: int = 0
    made: str = ""
    person: str = ""
    # What was asked of the supplier, the reason of a decision, the answer, or a closing note.
    text: str = ""
    # The day by which the supplier is to answer, or that of the answer.
    day: str = ""
    decision: Decision | None = None
    scope: Scope | None = None
    # The documents of the parts that it is about, as they were in force then.
    parts: tuple[int, ...] = ()
    # A decision also holds for what has no failed document: a lot's other parts, or goods with no document at all.
    with_rest: bool = False
    # Of a new inspection.
    delivery: int | None = None
    document: int | None = None
    files: tuple[KeptFile, ...] = ()


class Part(Struct, frozen=True, kw_only=True):
    """A part under a nonconformance. Its documents are each the last of their amendments."""

    first: Entry
    # That of its last inspection after rework, or else the first.
    latest: Entry
    # Whether it needs a decision of its own. A good part of a rejected lot does not.
    is_concerned: bool
    decided: Step | None
    has_passed_again: bool

    @property
    def decision(self) -> Decision | None:
        return self.decided.decision if self.decided else None

    @property
    def is_undecided(self) -> bool:
        return self.is_concerned and not self.decided

    @property
    def awaits_inspection(self) -> bool:
        return self.decision == "rework" and self.first.is_in_force and not self.has_passed_again


class Nonconformance(Struct, frozen=True, kw_only=True):
    number: int
    raised: str
    raised_by: str
    # What is wrong, if it was raised by hand.
    description: str
    supplier: str
    delivery: int | None
    # The last amendment of the document that it was raised for.
    document: Entry | None
    parts: tuple[Part, ...]
    # Whether more than its failed parts must be decided, and the decision on that.
    has_a_rest: bool
    rest: Step | None
    # None once it is closed.
    waits_for: Awaited | None
    # The day by which an answer is still owed.
    due: str
    is_overdue: bool
    steps: tuple[Step, ...]

    @property
    def is_of_a_lot(self) -> bool:
        return bool(self.document and not self.document.serial)

    @property
    def is_undecided(self) -> bool:
        return (self.has_a_rest and not self.rest) or any(part.is_undecided for part in self.parts)

    @property
    def is_void(self) -> bool:
        """Whether an amendment or a withdrawal has left nothing to decide."""
        return not (self.has_a_rest or any(part.is_concerned for part in self.parts))

    def steps_of(self, *sorts: StepSort) -> list[Step]:
        return [step for step in self.steps if step.sort in sorts]


class Nonconformances(Struct, frozen=True):
    nonconformances: tuple[Nonconformance, ...]


class Tag(Struct, frozen=True):
    document: Entry
    release: Release
    # Why, and by which nonconformance.
    reasons: tuple[str, ...]
