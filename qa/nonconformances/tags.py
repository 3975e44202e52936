"""What stands against a part or a lot, and so what its tag says. In doubt the goods are on hold.

Tags, pages and commands all ask here, by `tag_of` once there is a document, and by `against_unissued` before.
"""

import sqlite3
from collections.abc import Collection, Iterator, Sequence
from typing import get_args

from qa.nonconformances import store
from qa.nonconformances.doubts import doubts_about
from qa.nonconformances.lineage import current, parts_under, versions_of
from qa.nonconformances.standing import FAILING, find_nonconformance, numbers_of_document
from qa.register import documents
from qa.register.database import transaction
from reports.documents.nonconformance import decision_text, number_of, title_of
from reports.records.inspection import Record
from reports.records.nonconformance import Nonconformance, Part, Release, Step, Tag
from reports.records.register import Entry
from reports.wording import clipped, verdict_text
from standards.phrases import Phrase, listed
from standards.verdicts import Verdict

# A release, and the reason for it.
_Finding = tuple[Release, str]
_STRICTEST_FIRST = get_args(Release)
_UNDECIDED = Phrase("waiting for a decision")
_IDENTITY = ("serial", "supplier", "part_number")
_LONGEST_DESCRIPTION = 40


def tag_of(connection: sqlite3.Connection, number: int) -> Tag:
    with transaction(connection):
        return _Tagger(connection).tag(documents.entry(connection, number))


def tags_of(connection: sqlite3.Connection, number: int) -> list[Tag]:
    """The document's tag; and behind a lot's, that of each part by its latest inspection."""
    with transaction(connection):
        tagger, entry = _Tagger(connection), documents.entry(connection, number)
        parts = [] if entry.serial or not entry.is_in_force else parts_under(connection, entry)
        return [tagger.tag(tagged) for tagged in (entry, *map(tagger.latest, parts))]


def against_unissued(
    connection: sqlite3.Connection, delivery: int, parts: Sequence[tuple[Record, int | None]]
) -> list[list[str]]:
    """What stands against each of a delivery's parts. Each is given by its record, and the document that it has had."""
    with transaction(connection):
        tagger = _Tagger(connection)
        return [list(dict.fromkeys(why for _, why in tagger.unissued(delivery, *part) if why)) for part in parts]


class _Tagger:
    """Reads each nonconformance once, however many parts a lot has."""

    def __init__(self, connection: sqlite3.Connection) -> None:
        self._connection = connection
        self._read: dict[int, Nonconformance] = {}

    def tag(self, entry: Entry) -> Tag:
        findings = list(self._findings(entry))
        release = min((release for release, _ in findings), key=_STRICTEST_FIRST.index)
        return Tag(entry, release, tuple(dict.fromkeys(why for said, why in findings if why and said == release)))

    def latest(self, entry: Entry) -> Entry:
        parts = (_part_in(found, entry) for found in self._about(entry))
        return max((entry, *(part.latest for part in parts if part)), key=lambda later: later.number)

    def unissued(self, delivery: int, record: Record, document: int | None) -> Iterator[_Finding]:
        earlier = current(self._connection, document) if document else None
        about = self._numbered(store.numbers_from(self._connection, delivery))
        about += self._about(earlier) if earlier else []
        reworked = record.follows.nonconformance if record.follows else None
        for found in (found for found in about if found.number != reworked):
            if earlier and (part := _part_in(found, earlier)):
                yield _of_a_part_under(found, part)
            elif found.description:
                yield "on-hold", _why(found, found.rest)
        serial, supplier, part_number = (str(record.spec.get(name, "")) for name in _IDENTITY)
        own = [earlier.number] if earlier else []
        own += [current(self._connection, record.follows.document).number] if record.follows else []
        for other in documents.ever_for(self._connection, serial, supplier, part_number) if serial else ():
            if other.number not in own:
                yield from self._of_another(other, {found.number for found in about}, is_newer=False)

    def _about(self, entry: Entry) -> list[Nonconformance]:
        return self._numbered(numbers_of_document(self._connection, entry.number))

    def _numbered(self, numbers: Sequence[int]) -> list[Nonconformance]:
        for number in set(numbers) - self._read.keys():
            self._read[number] = find_nonconformance(self._connection, number)
        return [self._read[number] for number in numbers]

    def _findings(self, entry: Entry) -> Iterator[_Finding]:
        if not entry.is_in_force:
            later = documents.newest_version(self._connection, entry.number)
            yield "on-hold", Phrase("Replaced by {}", number_of(later)) if later.is_in_force else Phrase("Withdrawn")
        elif not entry.serial:
            yield from self._of_a_lot(entry)
        elif (latest := self.latest(entry)) != entry:
            yield (
                "on-hold",
                Phrase("It was inspected again. The tag of document {} counts.", number_of(latest)),
            )
        else:
            yield from self._of_a_part(entry)

    def _of_a_lot(self, lot: Entry) -> Iterator[_Finding]:
        about = [found for found in self._about(lot) if found.description or lot.verdict != Verdict.PASS]
        about = [found for found in about if not found.is_void]
        said = [_of_the_whole(found) for found in about]
        said += [_by_verdict(lot)] if lot.verdict == Verdict.PASS or not about else []
        yield from said
        parts = [self.tag(self.latest(part)) for part in parts_under(self._connection, lot)]
        if apart := [tag.document.serial for tag in parts if tag.release in ("rejected", "on-hold")]:
            if len(apart) == len(parts):
                yield "on-hold", ""
            releases = {release for release, _ in said}
            yield "conceded" if "conceded" in releases else "accepted", Phrase("Except for: {}.", listed(apart))
        for tag in parts:
            yield from self._doubts(tag.document)
        # A report that is out of date no longer speaks for its lot.
        if documents.amended_parts(self._connection, lot.number):
            yield "on-hold", Phrase("Each part's own tag counts.")

    def _of_a_part(self, entry: Entry) -> Iterator[_Finding]:
        under = [(found, part) for found in self._about(entry) if (part := _part_in(found, entry))]
        for found, part in under:
            yield _of_a_part_under(found, part)
        if not any(part.decided or part.is_concerned for _, part in under):
            yield _by_verdict(entry)
        lots = store.lots_holding(self._connection, versions_of(self._connection, entry.number))
        decided = {found.document.number for found, _ in under if found.document and not found.is_void}
        for lot in (documents.entry(self._connection, number) for number in lots):
            if lot.is_in_force and lot.verdict != Verdict.PASS and lot.number not in decided:
                yield "on-hold", Phrase("Its lot is not accepted: {}.", number_of(lot))
        yield from self._doubts(entry)
        for other in documents.ever_for(self._connection, entry.serial, entry.supplier, entry.part_number):
            if other.number != entry.number:
                own = {found.number for found, _ in under}
                yield from self._of_another(other, own, is_newer=other.number > entry.number)

    def _doubts(self, entry: Entry) -> Iterator[_Finding]:
        return (("on-hold", doubt) for doubt in doubts_about(self._connection, entry))

    def _of_another(self, other: Entry, own: Collection[int], *, is_newer: bool) -> Iterator[_Finding]:
        """What another document of the same part brings against it, beside the nonconformances that are its `own`."""
        if other.replaced_by or self.latest(other) != other:
            return
        about = self._about(other)
        for found in about:
            if found.number not in own and (part := _part_in(found, other)):
                yield _of_the_serial_under(found, part, is_newer)
        if other.is_in_force and other.verdict in FAILING:
            is_pending = is_newer or any(found.waits_for for found in about)
            failure = Phrase("{} ({})", number_of(other), verdict_text(Verdict(other.verdict)))
            yield "on-hold" if is_pending else "accepted", Phrase("Also in force for this serial number: {}.", failure)


def _of_the_serial_under(found: Nonconformance, part: Part, is_newer: bool) -> _Finding:
    """What a nonconformance means for another inspection of its part. No measurement undoes a scrapping."""
    release, why = _of_a_part_under(found, part)
    step = part.decided or found.rest
    if release == "rejected":
        may_come_back = step and step.decision != "scrap" and not (found.waits_for or is_newer)
        return "accepted" if may_come_back else "on-hold", why
    # A fault that was measured can be measured away, and damage cannot.
    return "accepted" if release == "conceded" and not found.description else release, why


def _part_in(found: Nonconformance, entry: Entry) -> Part | None:
    """The part that the document is of. Between its first and its latest, an inspection is known by the serial."""
    same = (part for part in found.parts if entry.number in (part.first.number, part.latest.number))
    between = (part for part in found.parts if part.first.number < entry.number < part.latest.number)
    return next(same, None) or next((part for part in between if part.latest.serial == entry.serial), None)


def _by_verdict(entry: Entry) -> _Finding:
    if entry.verdict == Verdict.PASS:
        return "accepted", ""
    return ("rejected", "") if entry.verdict == Verdict.FAIL else ("on-hold", Phrase("Conformity is not shown."))


def _of_a_part_under(found: Nonconformance, part: Part) -> _Finding:
    step = part.decided or (None if part.is_concerned else found.rest)
    is_good = part.latest.verdict == Verdict.PASS
    if step and step.decision in ("return", "scrap") and (part.decided or not found.is_void):
        return "rejected", _why(found, step)
    if part.has_passed_again:
        return "accepted", Phrase("{}: {}", title_of(found.number), Phrase("passed after rework"))
    if part.decision == "use-as-is":
        return "accepted" if is_good and not found.description else "conceded", _why(found, step)
    if part.decision == "sort" and not is_good:
        return "rejected", _why(found, step)
    if part.decided or part.is_concerned or (found.description and found.is_undecided and part.first.withdrawal):
        return "on-hold", _why(found, step)
    is_lot_rejected = found.document is not None and found.document.verdict == Verdict.FAIL
    return ("on-hold", _why(found, None)) if found.is_undecided and is_lot_rejected else ("accepted", "")


def _of_the_whole(found: Nonconformance) -> _Finding:
    if found.is_undecided:
        return "on-hold", _why(found, None)
    decisions = {part.decision for part in found.parts if part.decided}
    if found.rest and found.rest.decision == "use-as-is":
        return "conceded", _why(found, found.rest)
    if found.rest and {found.rest.decision, *decisions} <= {"return", "scrap"}:
        return "rejected", _why(found, found.rest)
    return "on-hold", Phrase("{}: {}", title_of(found.number), Phrase("Each part's own tag counts."))


def _why(found: Nonconformance, step: Step | None) -> str:
    title, fault = title_of(found.number), clipped(" ".join(found.description.split()), _LONGEST_DESCRIPTION)
    return Phrase(
        "{}: {}", Phrase("{} ({})", title, fault) if fault else title, decision_text(step) if step else _UNDECIDED
    )
