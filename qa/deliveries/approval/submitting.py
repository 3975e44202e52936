"""Submitting a delivery for approval, and sending it back. A later change takes a submission back by itself."""

import hashlib
from dataclasses import dataclass
from typing import Literal

import msgspec

from qa.certificates.issuing import lacks_of_issuer
from qa.deliveries.approval.handovers import Handover, add_handover, handovers_of
from qa.deliveries.approval.work import work_in
from qa.deliveries.bench import Bench
from qa.deliveries.issuing import ChangedError, Draft, all_lacks, draft_of
from qa.deliveries.journal import Delivery, find_delivery
from qa.deliveries.judging.standing import Standing, standing_of
from qa.register.contents import now
from qa.register.database import transaction
from reports.language import Language
from standards.phrases import InputError, Phrase, joined

_LONGEST_NOTE = 1000


@dataclass(frozen=True)
class Stage:
    """Where an open delivery stands since its last handover."""

    name: Literal["waiting", "changed", "sent back"]
    handover: Handover


def stage_of(bench: Bench, delivery: Delivery) -> Stage | None:
    """None unless the delivery was submitted since it was last opened."""
    handovers = handovers_of(bench.connection, delivery.number)
    if not handovers or any(
        entry.name == "state" and entry.id > handovers[-1].last_entry for entry in delivery.entries
    ):
        return None
    last = handovers[-1]
    if not last.is_submission:
        return Stage("sent back", last)
    return Stage("changed" if _has_changed(bench, delivery, last) else "waiting", last)


def is_waiting(bench: Bench, delivery: Delivery) -> bool:
    stage = stage_of(bench, delivery)
    return stage is not None and stage.name == "waiting"


def lacks_to_submit(draft: Draft) -> list[str]:
    """What issuing would lack, but for the letterhead, which an inspector cannot fill in."""
    return [lack for lack in all_lacks(draft) if lack not in lacks_of_issuer(None)]


def submit(bench: Bench, number: int, lang: Language | None, seen: str | None) -> None:
    """Hands the delivery to the approvers. `seen` begins with its `state_of` in that language, or else in English."""
    # The files are read before the register is locked, and are then remembered.
    draft_of(bench, number, lang or "en", None, is_signed=False)
    with transaction(bench.connection, writing=True):
        draft = draft_of(bench, number, lang or "en", None, is_signed=False)
        standing = draft.standing
        is_as_seen = seen is None or seen.split(".")[:3] == draft.state.split(".")[:3]
        if not (is_as_seen and standing.delivery.is_open):
            raise ChangedError("The delivery has changed since it was shown. Nothing was submitted.")
        if lacks := lacks_to_submit(draft):
            raise InputError(joined("\n - ", (Phrase("Nothing was submitted."), *lacks)))
        if not is_waiting(bench, standing.delivery):
            stood = standing.delivery.last_entry, _layout_revisions(bench), _results(standing)
            add_handover(bench.connection, Handover(number, True, "", lang or "", *stood, now(), bench.person))


def send_back(bench: Bench, number: int, note: str) -> None:
    """Returns the delivery to the inspectors. The note is kept even if they have changed it meanwhile."""
    note = " ".join(note.encode(errors="replace").decode().split())
    if not 0 < len(note) <= _LONGEST_NOTE:
        raise InputError("Say what is to be done, in up to {} characters.", _LONGEST_NOTE)
    with transaction(bench.connection, writing=True):
        delivery = find_delivery(bench.connection, number)
        if (stage := stage_of(bench, delivery)) is None:
            raise InputError("Delivery {} is not waiting for approval, so it cannot be sent back.", number)
        lang = stage.handover.lang
        add_handover(
            bench.connection, Handover(number, False, note, lang, delivery.last_entry, 0, "", now(), bench.person)
        )


def _has_changed(bench: Bench, delivery: Delivery, submission: Handover) -> bool:
    if any(entry.id > submission.last_entry for entry in work_in(delivery)):
        return True
    # A form that is taught leaves no entry. The files are read again only if one was.
    if _layout_revisions(bench) == submission.layout_revisions:
        return False
    return _results(standing_of(bench, delivery, "en")) != submission.results


def _layout_revisions(bench: Bench) -> int:
    return int(bench.connection.execute("SELECT count(*) FROM revisions WHERE sort = 'layout'").fetchone()[0])


def _results(standing: Standing) -> str:
    """A hash of what was found, which is the same in every language."""
    found = sorted(
        (part.part.key, str(part.verdict), repr((result.value, result.lower, result.upper)), str(result.verdict))
        for part in standing.parts
        if part.outline
        for result in part.outline.results
    )
    return hashlib.sha256(msgspec.json.encode(found)).hexdigest()[:16]
