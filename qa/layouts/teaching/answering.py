"""From an answer to the form's next layout. Nothing is saved unless the file then reads with it."""

import sqlite3
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace

from measurements.vocabulary.values import CellError
from qa.layouts.teaching.columns import is_read_so, items_for, lessons_for
from qa.layouts.teaching.fixed_texts import fixed_texts, form_title
from qa.layouts.teaching.lessons import DECIMAL_MARKS, Lessons, lessons_in
from qa.layouts.teaching.prompts import stop_in_words
from qa.layouts.teaching.study import Study, study_of
from qa.layouts.teaching.tables import Pointed
from qa.output import safe_name
from qa.register.database import transaction
from qa.register.layouts import in_force
from qa.register.revisions import Revision, add_revision, every_revision, file_of, history
from standards.phrases import InputError, Phrase

_LONGEST_TITLE = 80
_NO_TEXTS = Phrase(
    "This form has no text of its own by which its next file could be known. Name its columns, or answer for this part."
)


@dataclass(frozen=True)
class Taught:
    """An answer that was tried, and the file as it then reads."""

    study: Study
    # Without fixed texts they can be no layout, and are for this delivery only.
    lessons: Lessons


def tried(study: Study, more: Lessons) -> Taught:
    """What the form's lessons become with further ones. Raises InputError, saying why, if those do not serve."""
    return _best_of(study, [more], lambda after: True)


def tried_columns(study: Study, table: Pointed, chosen: Mapping[int, tuple[str, str]], decimal: str = "") -> Taught:
    """As `tried`, for the meaning and the unit that were chosen for each of a table's columns."""
    items, index = items_for(table, chosen), study.index_of(table.spot.sheet)
    mark = decimal if decimal in DECIMAL_MARKS else ""
    ways = (replace(lessons, decimal=mark) for lessons in lessons_for(table, items))
    return _best_of(study, ways, lambda after: is_read_so(after.layouts[index], table, items))


def lessons_of(study: Study) -> Lessons:
    return lessons_in(study.taught_by.file) if study.taught_by else Lessons()


def save_lessons(
    connection: sqlite3.Connection, before: Study, lessons: Lessons, supplier: str, person: str
) -> Revision:
    """Stores the next revision of the form's layout, or its first.

    Call it in the writing transaction in which `before` was read. Then no lesson from another browser is lost.
    """
    revisions = every_revision(connection, "layout")
    sha256 = before.taught_by.file.sha256 if before.taught_by else ""
    earlier = next((revision for revision in in_force(revisions) if revision.sha256 == sha256), None)
    title = earlier.title if earlier else _new_title(before, supplier, {revision.title for revision in revisions})
    return add_revision(connection, "layout", lessons.as_file(title), person, of=earlier.id if earlier else "")


def take_back(connection: sqlite3.Connection, layout_id: str, key: str, person: str) -> None:
    """Stores the layout's next revision without the lesson of this key, if it still has that."""
    with transaction(connection, writing=True):
        for last in history(connection, "layout", layout_id)[-1:]:
            lessons = lessons_in(file_of(connection, last))
            if lessons.without(key) != lessons:
                file = lessons.without(key).as_file(last.title)
                add_revision(connection, "layout", file, person, of=last.id, is_retired=bool(last.is_retired))


def _best_of(study: Study, ways: Iterable[Lessons], has_worked: Callable[[Study], bool]) -> Taught:
    """The first way that serves and leaves no more questions than there were; else the one that leaves fewest."""
    serving, refusal = [], None
    for more in ways:
        try:
            serving.append(taught := _checked(study, more, has_worked))
        except InputError as error:
            refusal = error if refusal is None or error.message != _NO_TEXTS else refusal
            continue
        if len(taught.study.questions) <= len(study.questions):
            break
    if not serving:
        raise refusal or InputError(_NO_TEXTS)
    return min(serving, key=lambda taught: len(taught.study.questions))


def _checked(study: Study, more: Lessons, has_worked: Callable[[Study], bool]) -> Taught:
    taught = _with_more(study, more)
    after = taught.study
    if after.stop and not (_stops_elsewhere(study, after) and has_worked(after)):
        raise InputError(
            "The file cannot be read in this way, so nothing was saved. {}", stop_in_words(after, after.stop)
        )
    if after.unjudged and not (study.unjudged or study.stop):
        reason = stop_in_words(after, after.unjudged)
        raise InputError("The file cannot be read in this way, so nothing was saved. {}", reason)
    if not has_worked(after):
        raise InputError("The columns cannot be read in this way, so nothing was saved. Check them against the cells.")
    if _reading_of(after) == _reading_of(study):
        raise InputError("This changes nothing in how the file is read, so nothing was saved.")
    return taught


def _with_more(study: Study, more: Lessons) -> Taught:
    submission, lessons = study.case.submission, lessons_of(study).with_more(more)
    if not lessons.texts:
        named = (*more.words, *(table.below for table in more.tables))
        lessons = replace(lessons, texts=fixed_texts(study.layouts, named))
    if lessons.texts:
        earlier = study.taught_by.file if study.taught_by else None
        file = lessons.as_file(earlier.name if earlier else form_title(study.layouts) or study.case.files[-1].name)
        kept = [file, *(layout for layout in submission.kept_layouts if layout != earlier)]
        submission = replace(submission, kept_layouts=kept)
    elif more.words or any(table.across for table in more.tables):
        raise InputError(_NO_TEXTS)
    else:
        columns = [table.columns for table in more.tables]
        submission = replace(
            submission, columns=columns or submission.columns, decimal=more.decimal or submission.decimal
        )
    return Taught(study_of(replace(study.case, submission=submission)), lessons)


def _stops_elsewhere(before: Study, after: Study) -> bool:
    """Whether the answer has mended one table, and the reading now stops at another. Both cannot be named at once."""
    spot = after.stop.value.spot if isinstance(after.stop, CellError) else None
    earlier = before.stop.value.spot if isinstance(before.stop, CellError) else None
    if not (spot and earlier):
        return False
    layout = after.layouts[after.index_of(spot.sheet)]
    tables = [layout.table_at(place.area.rows[0], place.area.columns[0]) for place in (spot, earlier)]
    return after.index_of(earlier.sheet) != after.index_of(spot.sheet) or tables[0] is not tables[1]


def _reading_of(study: Study) -> object:
    """All that a lesson may change."""
    return (
        str(study.stop),
        [(question.spot.place, question.text) for question in study.questions],
        [(found.part, found.result.id, found.result.value, found.result.verdict) for found in study.found],
        [(entry.spot.place, entry.state, entry.what) for ledger in study.ledgers for entry in ledger.entries],
        [dict(table.columns) for layout in study.layouts for table in layout.tables],
        [
            (pair.label_at, pair.label.field, pair.label.unit)
            for layout in study.layouts
            for pair in layout.pairs
            if pair.label.field
        ],
    )


def _new_title(study: Study, supplier: str, taken: set[str]) -> str:
    """The supplier and the form's own title; failing both, the file's name."""
    named = ", ".join(dict.fromkeys(filter(None, (supplier.strip(), form_title(study.layouts)))))
    stem = (named or study.case.files[-1].name.rpartition(".")[0] or study.case.files[-1].name)[:_LONGEST_TITLE]
    stem = stem.replace(".toml", " toml")
    used = {safe_name(title).casefold() for title in taken}
    titles = (stem if count == 1 else f"{stem} ({count})" for count in range(1, len(used) + 2))
    return next(title for title in titles if safe_name(title).casefold() not in used)
