"""Whose work a delivery is: who is named as having inspected it, and who may therefore not approve it."""

import datetime as dt
from collections.abc import Iterator
from itertools import takewhile

from qa.deliveries.approval.handovers import handovers_of
from qa.deliveries.bench import Bench
from qa.deliveries.entering import COLUMN
from qa.deliveries.journal import COPY_OF, FAILED_SERIAL, LOT_REPORT, WHY_CLOSED, Delivery, Entry
from qa.deliveries.judging.parts import KNOWN_AS, OWNER, ROW_OWNER
from qa.deliveries.judging.standing import CLASH, Standing
from qa.people.roles import REFUSALS
from qa.people.settings import needs_a_second_person
from qa.register import documents
from qa.register.revisions import every_revision
from reports.records.inspection import COMMAND_LINE, Approval, Signoff
from standards.phrases import Phrase

# Opening, closing and issuing. None of it bears on a result.
_OF_THE_OFFICE = ("state", "reason", CLASH + "reason", "document", "lang", "issued_from", LOT_REPORT)
_OF_A_DISCARD = (WHY_CLOSED, CLASH + WHY_CLOSED, FAILED_SERIAL)
_OWN_WORK = Phrase("You have worked on this delivery, so a second person must approve it.")


def approval_for(bench: Bench, standing: Standing) -> Approval | None:
    """What the documents would say of people if this person issued them. None where nobody signs in."""
    if not bench.person:
        return None
    approved = None if why_not_approve(bench, standing) else Signoff(bench.person, dt.date.today().isoformat())
    return Approval(inspected=inspectors_of(bench, standing.delivery), approved=approved)


def why_not_approve(bench: Bench, standing: Standing) -> str:
    """Why this person cannot issue the delivery. Empty if they can."""
    if not bench.is_approver:
        return REFUSALS["approver"]
    if bench.person in ("", COMMAND_LINE) or not needs_a_second_person(bench.connection):
        return ""
    inspectors = (signoff.name for signoff in inspectors_of(bench, standing.delivery))
    return _OWN_WORK if bench.person in (*inspectors, *_teachers_of(bench, standing)) else ""


def inspectors_of(bench: Bench, delivery: Delivery) -> tuple[Signoff, ...]:
    """Who entered anything or submitted it, in the order in which they began, each with their last day."""
    acts = [(signoff.name, signoff.day) for signoff in _of_copied_documents(bench, delivery)]
    acts += [(entry.person, entry.made[:10]) for entry in work_in(delivery)]
    handovers = handovers_of(bench.connection, delivery.number)
    acts += [(handover.person, handover.made[:10]) for handover in handovers if handover.is_submission]
    days: dict[str, str] = {}
    for name, day in acts:
        days[name] = max(day, days.get(name, ""))
    return tuple(Signoff(name, day) for name, day in days.items() if name)


def work_in(delivery: Delivery) -> list[Entry]:
    """The entries that bear on the result, without those that opening to amend and issuing make by themselves."""
    work, is_issuing = [], False
    for entry in takewhile(lambda entry: entry.name != COPY_OF, reversed(delivery.entries)):
        # Issuing ties each part to its files, just before it notes the first document.
        is_a_tie = entry.name in (KNOWN_AS, OWNER) or entry.name.startswith(ROW_OWNER)
        is_issuing = entry.name == "document" or (is_issuing and is_a_tie)
        if not (is_issuing or entry.name in (*_OF_THE_OFFICE, *_OF_A_DISCARD) or entry.name.startswith(COLUMN)):
            work.append(entry)
    return work[::-1]


def _of_copied_documents(bench: Bench, delivery: Delivery) -> Iterator[Signoff]:
    """Those who inspected for the document that the delivery is a copy of, and for the ones that it replaces."""
    number = int(delivery.value(COPY_OF) or 0) or None
    while number and (certificate := documents.stored(bench.connection, number).certificate):
        yield from certificate.approval.inspected if certificate.approval else ()
        number = certificate.replaces


def _teachers_of(bench: Bench, standing: Standing) -> set[str]:
    """Who has changed, since the delivery was received, a form by which one of its files is read."""
    used = {layout.sha256 for part in standing.parts if part.outline for layout in part.outline.layouts}
    if not used:
        return set()
    revisions = every_revision(bench.connection, "layout")
    forms = {revision.id for revision in revisions if revision.sha256 in used}
    received = dt.datetime.fromisoformat(standing.delivery.entries[0].made)
    since = (revision for revision in revisions if dt.datetime.fromisoformat(revision.made) >= received)
    return {revision.person for revision in since if revision.id in forms}
