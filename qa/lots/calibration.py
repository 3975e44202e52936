"""A lot of which some parts were measured with an instrument that was not in calibration."""

from collections.abc import Sequence
from dataclasses import dataclass

from msgspec.structs import replace

from qa.instruments.tracing import PASSES
from qa.lots.judgement import lot_verdict
from reports.language import translated
from reports.records.lot import Lot, LotPart
from standards.phrases import Phrase, joined
from standards.verdicts import Verdict

_WITHHELD = Phrase("A part that would pass by such a measurement has no document, and counts as incomplete.")


@dataclass(frozen=True)
class Issuable:
    lot: Lot
    # The places of the parts that get no document.
    withheld: frozenset[int]
    # Why nothing of the lot can be issued. Empty if it can.
    lapses: Sequence[str]


def issuable(lot: Lot, lapses: Sequence[Sequence[str]]) -> Issuable:
    """The lot as it can be issued. `lapses` are those of its first parts, in their order.

    A rejected lot is rejected whatever its other parts are, and so is issued without those that would pass unproven.
    """
    withheld = frozenset(place for place, found in enumerate(lapses) if found and lot.parts[place].verdict in PASSES)
    if withheld and lot.verdict != Verdict.FAIL:
        return Issuable(
            lot, frozenset(), [*dict.fromkeys(text for place in sorted(withheld) for text in lapses[place])]
        )

    def worded(text: str) -> str:
        return translated(text, lot.lang, in_words=True)

    def count_of(parts: Sequence[LotPart]) -> str:
        return worded(lot_verdict(parts, lot.plan, len(lot.questions), is_mixed=False)[1])

    parts = list(lot.parts)
    for place in withheld:
        parts[place] = replace(
            parts[place], verdict=Verdict.INCOMPLETE.value, reason=worded(joined(" ", lapses[place]))
        )
    notes = [*dict.fromkeys(text for found in lapses for text in found), *([_WITHHELD] if withheld else [])]
    reason = lot.reason.replace(count_of(lot.parts), count_of(parts), 1) if withheld else lot.reason
    return Issuable(
        replace(lot, parts=tuple(parts), reason=reason, notes=(*map(worded, notes), *lot.notes)), withheld, []
    )
