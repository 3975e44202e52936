"""What the register says of a document."""

from typing import Literal

from msgspec import Struct


class Entry(Struct, frozen=True):
    """`date` is that of the measurement. A document is in force until it has a `replaced_by`."""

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


class Loss(Struct, frozen=True):
    """The numbers from `first` to `last` went out, and were not in the backup that was `restored` on that day."""

    first: int
    last: int
    restored: str


class Listing(Struct, frozen=True):
    documents: tuple[Entry, ...]
    lost: tuple[Loss, ...] = ()


class Verification(Struct, frozen=True):
    status: Literal["in-force", "replaced", "lost", "unknown"]
    reason: str
    document: Entry | None
