"""A delivery's entries in words: what changed, for a person who has not seen it."""

import re
from collections.abc import Collection, Iterable, Iterator

from qa.deliveries.entering import COLUMN
from qa.deliveries.journal import (
    ATTACHMENT,
    COPY_OF,
    FAILED_SERIAL,
    FILE,
    FOLLOWS,
    LOT_REPORT,
    MEASUREMENTS,
    PART,
    WHY_CLOSED,
    Delivery,
    Entry,
    Upload,
)
from qa.deliveries.judging.parts import CHOSEN_ROWS, KNOWN_AS, OWNER, ROW_OWNER, TOGETHER
from qa.deliveries.judging.records import EYE, NOT_OK, OK
from qa.deliveries.judging.standing import CLASH
from qa.deliveries.judging.terms import DEFAULT, OUR, is_a_field
from qa.deliveries.readings import LENGTH, READING, REPORTED
from qa.judging.by_eye import CHECKS
from qa.kinds import KINDS
from qa.specification.fields import field_type
from reports.digits import NOTHING
from reports.language import translated
from reports.names import is_in_words, name_text
from reports.records.inspection import Record
from reports.wording import choice_text, person_text
from standards.phrases import Phrase, joined
from standards.verdicts import Verdict

LABELS = {
    "lot_size": Phrase("Quantity"),
    "gauge_unit": Phrase("The gauge shows"),
    "files_measured_by": Phrase("The files were measured by"),
    "inspection": Phrase("Sampling plan"),
    "reason": Phrase("Reason for the amendment"),
    WHY_CLOSED: Phrase("Reason for closing"),
}
_OF_THE_PROGRAM = (KNOWN_AS, CHOSEN_ROWS, TOGETHER, LOT_REPORT, "named_columns", "document", "lang", "issued_from")
_WORDS = {OK: Phrase("OK"), NOT_OK: Phrase("not OK"), "us": choice_text("us"), "supplier": choice_text("supplier")}
_TITLES = {name: of.title for kind in reversed(KINDS.values()) for name, of in kind.characteristics.items()}


def label_of(name: str) -> str:
    """What a value's name stands for."""
    prefix, rest = f"{name.partition('.')[0]}.", name.partition(".")[2]
    title = Phrase(_TITLES[rest]) if rest in _TITLES else name_text(rest)
    of_a_test = Phrase("{} ({})", title, rest) if rest in _TITLES and not is_in_words(rest) else title
    if prefix in (OUR, DEFAULT):
        return label_of(rest)
    if prefix == EYE:
        return CHECKS[rest]
    if prefix == READING:
        return of_a_test
    if prefix in (REPORTED, LENGTH):
        return Phrase("{}, {}", of_a_test, Phrase("supplier's figure") if prefix == REPORTED else Phrase("length"))
    return LABELS.get(name) or (
        Phrase(field_type(name).label) if is_a_field(name) else Phrase("How the files are read")
    )


def value_text(value: str) -> str:
    return _WORDS.get(value, value or NOTHING)


def subject_text(delivery: Delivery, subject: str) -> str:
    """The serial of a part, or the name of a file."""
    if subject.startswith(PART):
        return delivery.value("serial", subject) or delivery.value(KNOWN_AS, subject)
    return next((upload.name for upload in delivery.uploads if upload.subject == subject), "")


def changes_in(delivery: Delivery, entries: Iterable[Entry]) -> list[str]:
    """A line for each of the entries that a person would care about."""
    return [
        joined(" ", (line, Phrase("({})", person_text(entry.person)) if entry.person else ""))
        for entry in entries
        for line in _lines(delivery, entry)
    ]


def replaced_figures(delivery: Delivery) -> dict[tuple[str, str], list[str]]:
    """For each subject and name, the typed figures and checks that no longer count, oldest first."""
    replaced: dict[tuple[str, str], list[str]] = {}
    for entry in delivery.entries:
        in_force = delivery.value(entry.name, entry.subject).split("; ")
        if entry.name.startswith((READING, REPORTED, EYE)):
            gone = [figure for figure in entry.value.split("; ") if figure and figure not in in_force]
            replaced.setdefault((entry.subject, entry.name), []).extend(gone)
    return {key: list(dict.fromkeys(figures)) for key, figures in replaced.items() if figures}


def taken_back(delivery: Delivery, failed: Collection[Upload]) -> list[str]:
    """A line for each figure that was replaced, and each file that is no longer judged. Whoever issues should know."""
    lines: list[str] = []
    for (subject, name), figures in replaced_figures(delivery).items():
        serials = (
            entry.value for entry in delivery.entries if entry.subject == subject and entry.name in ("serial", KNOWN_AS)
        )
        whose = subject_text(delivery, subject) or next(filter(None, serials), "")
        before, now = joined(", ", map(value_text, figures)), value_text(delivery.value(name, subject))
        lines.append(Phrase("{}: {} → {}", joined(", ", (whose, label_of(name))), before, now))
    judged = {entry.subject for entry in delivery.entries if entry.name == "role" and entry.value == MEASUREMENTS}
    judged -= {upload.subject for upload in (*failed, *delivery.having(MEASUREMENTS))}
    for upload in delivery.uploads:
        if upload.subject in judged:
            lines.append(Phrase("{} is no longer judged.", upload.name))
    # These come last, since only the last lines are shown.
    lines += [Phrase("{} failed, and is no longer judged.", upload.name) for upload in failed]
    return lines


def with_names(reason: str, record: Record) -> str:
    """The reason, with a name before the id of each result that stands in the way of a pass."""
    for result in record.results:
        if (
            result.title
            and result.verdict != Verdict.PASS
            and (result.required or result.readings)
            and result.id in _TITLES
        ):
            name = translated(label_of(READING + result.id), record.lang)
            reason = re.sub(rf"(?<![\w.(']){re.escape(result.id)}(?![\w')]|\.\d)", name, reason, count=1)
    return reason


def _lines(delivery: Delivery, entry: Entry) -> Iterator[str]:
    name, whose = entry.name.removeprefix(CLASH), subject_text(delivery, entry.subject)
    if name in (*_OF_THE_PROGRAM, COPY_OF, FOLLOWS, FAILED_SERIAL) or name.startswith((COLUMN, ROW_OWNER)):
        return
    if name == "state":
        yield Phrase("The delivery was closed.") if entry.value else Phrase("The delivery was opened again.")
    elif name == "order":
        yield Phrase("Another order, or another revision of it, was chosen.")
    elif entry.subject.startswith(FILE) and name == OWNER:
        yield from (
            [Phrase("{} was given to a part.", whose)] if delivery.as_of(entry.id).value("role", entry.subject) else []
        )
    elif name == "role" and entry.value:
        yield Phrase("{} was attached.", whose) if entry.value == ATTACHMENT else Phrase("{} was added.", whose)
    elif name == "role":
        yield Phrase("{} was removed.", whose)
    elif name == entry.name or entry.value:
        before, after = delivery.as_of(entry.id - 1).value(name, entry.subject), entry.value.rpartition("\0")[2]
        yield Phrase("{}: {} → {}", joined(", ", (whose, label_of(name))), value_text(before), value_text(after))
