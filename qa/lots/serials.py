"""Which of a lot's files are of one part, and what keeps a failure among them from being lost."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from msgspec.structs import replace as changed

from measurements.vocabulary.words import fold
from qa.lots.judged import Judged
from qa.specification.spec import Spec
from reports.records.lot import UNREADABLE
from standards.phrases import Phrase, joined, listed
from standards.verdicts import Verdict

BY_IT_ALONE = "That is by {} alone, and no other file of this serial number can lift it."


@dataclass(frozen=True)
class SameSerial:
    """The files, subfolders and rows of one part, each as it was judged alone."""

    members: tuple[Judged, ...]
    # The names of those that only repeat a member.
    copies: tuple[str, ...]


def by_serial(judged: Sequence[Judged]) -> list[SameSerial]:
    """The parts, in the order in which they first appear. With no serial, only the copies of a file are one part."""
    by_part: dict[object, list[Judged]] = {}
    for index, alone in enumerate(judged):
        identity = fold(alone.part.serial) or (alone.hashes and (alone.hashes, alone.rows_of)) or index
        by_part.setdefault(identity, []).append(alone)
    return list(map(_without_copies, by_part.values()))


def _without_copies(same: Sequence[Judged]) -> SameSerial:
    members: list[Judged] = []
    copies = []
    # A subfolder comes before the copy of one of its files, and `a.csv` before `a - Copy.csv`.
    for alone in sorted(same, key=lambda alone: (-len(alone.hashes), len(alone.part.name))):
        if any(alone.rows_of == member.rows_of and set(alone.hashes) <= set(member.hashes) for member in members):
            copies.append(alone.part.name)
        else:
            members.append(alone)
    return SameSerial(tuple(sorted(members, key=_place_among_its_own)), tuple(copies))


def _place_among_its_own(alone: Judged) -> tuple[object, ...]:
    """An order that holds when a file is renamed, or a table gains a row: the record must then stay the same."""
    is_shared = alone.rows_of is not None
    return is_shared, alone.fine is None, [] if is_shared else sorted(alone.hashes), alone.part.name


def as_counted(same: SameSerial, together: Judged | None, spec: Spec) -> Judged:
    """The part as the lot counts it. What fails alone fails, even if another file would change its terms."""
    kept = together or same.members[0]
    failed = next((alone for alone in same.members if fails_alone(alone, kept, spec)), None)
    if failed and kept.part.verdict != Verdict.FAIL:
        words = Phrase(BY_IT_ALONE, failed.part.name)
        trouble = kept.part.reason if kept.part.verdict == UNREADABLE else ""
        kept = replace(failed, part=changed(failed.part, reason=joined(" ", (failed.part.reason, words, trouble))))
    others = [alone.part.name for alone in same.members if alone.part.name != kept.part.name]
    notes = [Phrase("These are copies, and count once: {}.", listed(same.copies))] if same.copies else []
    return replace(
        kept,
        part=changed(kept.part, repeats=(*others, *same.copies)),
        notes=(*notes, *kept.notes),
        table_questions=tuple(question for alone in same.members for question in alone.table_questions),
    )


def fails_alone(alone: Judged, together: Judged, spec: Spec) -> bool:
    """Whether it fails; but not only by an entered temperature, which beside a file of ours is that of our bench."""
    failed = [result for result in alone.part.results if result.verdict == Verdict.FAIL]
    is_corrected = spec.answer("correct_temperature") and spec.number("temperature") is not None
    if failed and is_corrected and any(result.measured_by == "us" for result in together.part.results):
        return any(result.id not in ("e", "e300") or result.measured_by == "us" for result in failed)
    return alone.part.verdict == Verdict.FAIL
