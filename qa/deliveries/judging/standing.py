"""How a delivery stands: each part's verdict, the lot's, and what must be settled before either can be issued."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

from msgspec.structs import replace as changed

from measurements.vocabulary.words import fold
from qa.deliveries.bench import Bench
from qa.deliveries.journal import Delivery
from qa.deliveries.judging.characteristics import faults_of
from qa.deliveries.judging.files import shares_of
from qa.deliveries.judging.parts import Part, Share, parts_of
from qa.deliveries.judging.records import Inspected, inspected
from qa.deliveries.judging.requirements import lifted_plan, unmet
from qa.deliveries.judging.severity import severity_of
from qa.deliveries.judging.terms import Terms, check_quantity, fault_of_our_fields, terms_of
from qa.limits import limits_of
from qa.lots.judged import Judged, unreadable_part
from qa.lots.judgement import judge_lot
from qa.requests.request import spec_of
from reports.language import Language, translated
from reports.records.inspection import Limits, Record
from reports.records.lot import Lot
from standards.phrases import InputError, Phrase
from standards.verdicts import Verdict

# It is followed by a value's name, and holds a second value that somebody typed without having seen the first.
CLASH = "clash."
_NAMELESS = Phrase("No serial number")
_TWO_VALUES = Phrase("Two values were typed for the same thing. Choose the one that counts.")


@dataclass(frozen=True)
class PartStanding:
    part: Part
    inspected: Inspected
    # What is wrong with a typed figure, by its name.
    faults: Mapping[str, str]
    # What keeps its record from being the whole truth.
    obstacles: Sequence[str]

    @property
    def outline(self) -> Record | None:
        return self.inspected.outline

    @property
    def has_measurements(self) -> bool:
        return bool(self.part.shares or self.inspected.submission.sources or self.inspected.submission.checks)

    @property
    def title(self) -> str:
        serial = str(self.outline.spec.get("serial", "")) if self.outline else ""
        return serial or self.part.serial or (self.part.shares and self.inspected.judged.part.name) or _NAMELESS

    @property
    def verdict(self) -> Verdict:
        return no_better_than_incomplete(self.outline.verdict if self.outline else Verdict.INCOMPLETE, self.obstacles)


@dataclass(frozen=True)
class Standing:
    delivery: Delivery
    terms: Terms
    parts: Sequence[PartStanding]
    # The files that cannot be read, and are of no known part.
    unread: Sequence[Share]
    limits: Limits | None
    # None for a delivery of one part, and for one of none.
    lot: Lot | None
    # What is wrong with the order or the delivery's fields.
    problem: str

    @property
    def only_part(self) -> PartStanding | None:
        return self.parts[0] if self.delivery.is_of_one and len(self.parts) == 1 else None

    @property
    def has_measurements(self) -> bool:
        return bool(self.unread) or any(part.has_measurements for part in self.parts)

    def part(self, key: str) -> PartStanding | None:
        return next((part for part in self.parts if part.part.key == key), None)

    @property
    def obstacles(self) -> list[str]:
        """What must be settled first. Nothing is issued or reported with a value or a file left out."""
        found = [self.problem, fault_of_our_fields(self.delivery), _TWO_VALUES if _has_a_clash(self.delivery) else ""]
        found += [obstacle for part in self.parts if not self.problem for obstacle in part.obstacles]
        return list(dict.fromkeys(filter(None, found)))

    @property
    def verdict(self) -> Verdict:
        whole = self.lot or self.only_part
        return no_better_than_incomplete(whole.verdict if whole else Verdict.INCOMPLETE, self.obstacles or self.unread)


def standing_of(bench: Bench, delivery: Delivery, lang: Language) -> Standing:
    terms, limits, lot, problem = terms_of(bench, delivery, lang), None, None, ""
    try:
        check_quantity(delivery.value("lot_size"))
        request = terms.submission.request()
        limits = bench.memories.others.recall(
            (terms.reading_key, *terms.submission.fields, lang), partial(limits_of, request)
        )
    except InputError as error:
        problem = error.message
    # With faulty terms every file would be called unreadable, for a fault that is not its own.
    found, unread = parts_of(delivery, [] if problem else shares_of(bench, delivery, terms))
    marks = Counter(mark for part in found for mark in _marks_of(part))
    parts = [_part_standing(bench, delivery, terms, part, marks) for part in found]
    parts.sort(key=lambda part: _counting_order(part.title))
    standing = Standing(delivery, terms, parts, unread, limits, lot, problem)
    if problem or standing.only_part or not (parts or unread):
        return standing
    judged = [*map(_for_the_lot, parts), *(unreadable_part(share.upload.name, share.fault) for share in unread)]
    try:
        judge = partial(judge_lot, judged, severity=partial(severity_of, bench, delivery), lang=lang)
        lot = judge(spec_of(request))
        return replace(standing, lot=lot, problem=lifted_plan(terms, lot, judge))
    except InputError as error:
        return replace(standing, problem=error.message)


def _part_standing(bench: Bench, delivery: Delivery, terms: Terms, part: Part, marks: Counter[object]) -> PartStanding:
    found = inspected(bench, delivery, terms, part)
    faults = faults_of(part.values, found.outline)
    name = part.serial or _NAMELESS

    def obstacles() -> Iterator[str]:
        yield from (share.fault for share in part.shares if share.fault)
        yield from (Phrase("{}: {}", name, fault) for fault in faults.values())
        if found.problem and not faults:
            yield Phrase("{}: {}", name, found.problem)
        yield from (Phrase("{}: {}", name, words) for words in unmet(bench, delivery, terms, part, found))
        if any(value.startswith(CLASH) for value in part.values):
            yield _TWO_VALUES
        if part.serial and marks[fold(part.serial)] > 1:
            yield Phrase("Two parts have the serial number {}. Correct one, or remove it.", part.serial)
        elif any(marks[mark] > 1 for mark in _marks_of(part)):
            yield Phrase("Two parts have the same files, such as {}. Remove one.", part.shares[0].upload.name)

    return PartStanding(part, found, faults, list(obstacles()))


def _marks_of(part: Part) -> Iterator[object]:
    """What no two parts may have in common: a serial, or all their files."""
    if part.serial:
        yield fold(part.serial)
    if part.shares:
        yield frozenset((share.upload.sha256, share.rows_of) for share in part.shares)


def _for_the_lot(part: PartStanding) -> Judged:
    judged = part.inspected.judged
    if part.outline is None or part.verdict == part.outline.verdict:
        return judged
    reason = translated(part.obstacles[0], part.outline.lang)
    return replace(judged, part=changed(judged.part, verdict=part.verdict.value, reason=reason))


def no_better_than_incomplete(verdict: Verdict, obstacles: Sequence[object]) -> Verdict:
    return Verdict.INCOMPLETE if obstacles and verdict in (Verdict.PASS, Verdict.CONDITIONAL_PASS) else verdict


def _has_a_clash(delivery: Delivery) -> bool:
    return any(name.startswith(CLASH) for values in delivery.subjects.values() for name in values)


def _counting_order(title: str) -> list[str]:
    """A key by which A9 comes before A10."""
    return [piece.zfill(20) if piece.isdigit() else piece for piece in re.split(r"(\d+)", title.casefold())]
