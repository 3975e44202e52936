"""How a delivery stands. It is shown, and never stored."""

from typing import Literal

from msgspec import Struct

from reports.language import Language
from reports.records.inspection import Record
from reports.records.lot import Lot
from standards.verdicts import Verdict


class DeliveredPart(Struct, frozen=True, kw_only=True):
    # Its serial, or else its file's name.
    name: str
    verdict: Verdict
    # Without its traces. None if it cannot be judged.
    record: Record | None


class Overview(Struct, frozen=True, kw_only=True):
    number: int
    lang: Language
    status: Literal["open", "waiting-for-decision", "closed", "discarded"]
    # Of an open one that was submitted for approval. One that was sent back has a note.
    stage: Literal["waiting", "changed", "sent back"] | None = None
    note: str = ""
    # What `deliveries issue --seen` takes.
    state: str
    verdict: Verdict
    # What must be settled before it can be issued.
    obstacles: tuple[str, ...]
    # The number of the lot's document, or of the only part's.
    document: int | None
    printed_number: str = ""
    files: tuple[str, ...]
    attachments: tuple[str, ...]
    parts: tuple[DeliveredPart, ...]
    lot: Lot | None
