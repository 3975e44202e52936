"""What the register says of a document."""

from typing import Literal

from msgspec import Struct


class Withdrawal(Struct, frozen=True):
    """When, why and by whom a document was taken out of force. `along_with` is the lot's report that took it along."""

    made: str
    reason: str
    person: str
    along_with: int | None


class Entry(Struct, frozen=True):
    """`date` is that of the measurement. A document is in force until it has a `replaced_by` or a `withdrawal`."""

    number: int
    issued: str
    verdict: str
    serial: str
    supplier: str
    part_number: str
    lot: str
    purchase_order: str
    date: str
    replaces: int | None
    replaced_by: int | None
    # Its number in the issuer's own format, if there was one.
    printed_number: str = ""
    withdrawal: Withdrawal | None = None
    # Those of `replaces` and `replaced_by`.
    printed_replaces: str = ""
    printed_replaced_by: str = ""

    @property
    def is_in_force(self) -> bool:
        return not (self.replaced_by or self.withdrawal)

    @property
    def shown_number(self) -> str:
        return self.printed_number or str(self.number)


class Loss(Struct, frozen=True):
    """The numbers from `first` to `last` went out, and were not in the backup that was `restored` on that day."""

    first: int
    last: int
    restored: str


class Listing(Struct, frozen=True):
    documents: tuple[Entry, ...]
    lost: tuple[Loss, ...] = ()


class Verification(Struct, frozen=True):
    status: Literal["in-force", "replaced", "withdrawn", "lost", "unknown"]
    reason: str
    document: Entry | None
