"""From an answer to the form's next layout. Nothing is saved unless the file then reads with it."""

import re
import sqlite3
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace

from measurements.containers.files import File
from measurements.layouts.stored import fixed_part
from measurements.options import StoredLayout
from measurements.vocabulary.headings import TRACE
from measurements.vocabulary.values import CellError
from measurements.vocabulary.words import squeeze
from qa.layouts.teaching.columns import is_read_so, items_for, lessons_for
from qa.layouts.teaching.fixed_texts import fixed_texts, form_title, outdated_texts
from qa.layouts.teaching.labels import values_of
from qa.layouts.teaching.lessons import DECIMAL_MARKS, Lessons, TableLesson, lessons_in, word_key
from qa.layouts.teaching.prompts import stop_in_words
from qa.layouts.teaching.study import Study, study_of
from qa.layouts.teaching.tables import Pointed
from qa.output import safe_name
from qa.register.database import transaction
from qa.register.layouts import in_force
from qa.register.revisions import Revision, add_revision, every_revision, file_of, history
from qa.requests.layout_files import title_of
from standards.phrases import InputError

_LONGEST_TITLE = 80
# What tells one part's file from the next in its name: digits, with a few letters before them.
_NUMBER_IN_A_NAME = re.compile(r"(?:(?<![^\W\d_])[^\W\d_]{1,3}-?)?\d[\d_ -]*")


@dataclass(frozen=True)
class Taught:
    """An answer that was tried, and the file as it then reads."""

    study: Study
    lessons: Lessons
    # The layout that these lessons take the place of.
    earlier: File | None
    # The form has no texts of its own, or its layout is one that was named for this delivery.
    is_for_one_delivery: bool


def tried(study: Study, more: Lessons) -> Taught:
    """What the form's lessons become with further ones. Raises InputError, saying why, if those do not serve."""
    return _best_of(study, [more], lambda after: True)


def tried_word(study: Study, more: Lessons) -> Taught:
    """As `tried`, for a label or a row's name. These may be taught before the trace that the file still stops at."""
    has_a_trace = any(table.section == TRACE for layout in study.layouts for table in layout.tables)
    return _checked(study, more, lambda after: True, may_stop=bool(study.stop) or not has_a_trace)


def tried_columns(study: Study, table: Pointed, chosen: Mapping[int, tuple[str, str]], decimal: str = "") -> Taught:
    """As `tried`, for the meaning and the unit that were chosen for each of a table's columns."""
    items, index = items_for(table, chosen), study.index_of(table.spot.sheet)
    mark = decimal if decimal in DECIMAL_MARKS else ""
    ways = [replace(lessons, decimal=mark) for lessons in lessons_for(table, items, study.layouts)]
    if not _texts_for(study, ()):
        # Only a mapping that goes by no text can be saved with an order.
        ways = sorted(ways, key=lambda lessons: not lessons.tables or bool(lessons.tables[0].below))
    return _best_of(study, ways, lambda after: is_read_so(after.layouts[index], table, items))


def save_lessons(connection: sqlite3.Connection, taught: Taught, supplier: str, person: str) -> Revision:
    """Stores the next revision of the form's layout, or its first.

    Call it in the writing transaction in which the layouts were read. Then no lesson from another browser is lost.
    """
    revisions = every_revision(connection, "layout")
    name = taught.earlier.name if taught.earlier else None
    earlier = next((revision for revision in in_force(revisions) if revision.title == name), None)
    title = earlier.title if earlier else _new_title(taught.study, supplier, {revision.title for revision in revisions})
    return add_revision(connection, "layout", taught.lessons.as_file(title), person, of=earlier.id if earlier else "")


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
            refusal = refusal or error
            continue
        if len(taught.study.questions) <= len(study.questions):
            break
    if not serving:
        raise refusal or InputError("These columns have no headings to be known by. Set them aside for this part.")
    return min(serving, key=lambda taught: len(taught.study.questions))


def _checked(study: Study, more: Lessons, has_worked: Callable[[Study], bool], *, may_stop: bool = False) -> Taught:
    taught = _with_more(study, more)
    after = taught.study
    if after.stop and not may_stop and not (_stops_elsewhere(study, after) and has_worked(after)):
        raise InputError(
            "The file cannot be read in this way, so nothing was saved. {}", stop_in_words(after, after.stop)
        )
    if after.unjudged and not (study.unjudged or study.stop or (may_stop and after.stop)):
        reason = stop_in_words(after, after.unjudged)
        raise InputError("The file cannot be read in this way, so nothing was saved. {}", reason)
    if not has_worked(after):
        raise InputError("The columns cannot be read in this way, so nothing was saved. Check them against the cells.")
    if _reading_of(after) == _reading_of(study):
        raise InputError("This changes nothing in how the file is read, so nothing was saved.")
    return taught


def _texts_for(study: Study, taught: Iterable[str]) -> tuple[str, ...]:
    """The fixed texts of the form's layout, as it is or would be. There are none if it is kept for one delivery."""
    layout = study.taught_by
    if layout and (layout.texts or any(mapping.is_for(sheet) for mapping in layout.mappings for sheet in study.sheets)):
        return layout.texts
    return fixed_texts(study.layouts, taught)


def _with_more(study: Study, more: Lessons) -> Taught:
    layout, words = study.taught_by, (*more.words, *(table.below for table in more.tables))
    texts = _texts_for(study, words)
    # What was taught for the delivery goes with it, when the form turns out to have texts of its own.
    lessons = replace(lessons_in(layout.file) if layout else Lessons(), texts=texts)
    layout = layout if layout and layout.texts == texts else None
    if not texts:
        more = replace(more, tables=tuple(_for_such_files(study, table) for table in more.tables))
    taught = _read_with(study, lessons.with_more(more), layout)
    steady = _without_values(taught.lessons, study, taught.study, words)
    return taught if steady == taught.lessons else _read_with(study, steady, layout)


def _without_values(lessons: Lessons, before: Study, after: Study, taught: Iterable[str]) -> Lessons:
    """The lessons without the words and fixed texts that came from a wrong guess, and may be this one part's."""
    lessons = lessons.without(*map(word_key, values_of(after.layouts)))
    outdated = outdated_texts(before.layouts, after.layouts)
    kept = [text for text in lessons.texts if fixed_part(text) not in outdated]
    if len(kept) == len(lessons.texts):
        return lessons
    texts = tuple(dict.fromkeys((*kept, *fixed_texts(after.layouts, taught))))
    return replace(lessons, texts=texts or lessons.texts)


def _read_with(study: Study, lessons: Lessons, layout: StoredLayout | None) -> Taught:
    """The file as it reads with these lessons in place of the layout."""
    submission, earlier = study.case.submission, layout.file if layout else None
    file = lessons.as_file(
        earlier.name if earlier else form_title(study.layouts) or title_of(study.case.files[-1].name)
    )
    is_named = not lessons.texts or bool(layout and layout.insisted)
    others = [other for other in (submission.layouts if is_named else submission.kept_layouts) if other != earlier]
    submission = (
        replace(submission, layouts=[file, *others]) if is_named else replace(submission, kept_layouts=[file, *others])
    )
    return Taught(study_of(replace(study.case, submission=submission)), lessons, earlier, is_named)


def _for_such_files(study: Study, table: TableLesson) -> TableLesson:
    """The lesson, for files with a name like this one. Bare columns of torque must not be read as a deviation."""
    if table.below or (table.sheet and len(study.sheets) > 1):
        return table
    stem, dot, ending = re.sub(r"[][*?=]", "?", study.case.files[-1].name).rpartition(".")
    return replace(table, sheet=_NUMBER_IN_A_NAME.sub("*", stem) + dot + ending)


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
            (pair.label_at, pair.row, pair.label.field, pair.label.unit)
            for layout in study.layouts
            for pair in layout.pairs
            if pair.label.field or pair.is_placed
        ],
        # While the reading stops, there are no results to show what a label was taught.
        study.stop
        and [study.own_words.get(squeeze(pair.label.text)) for layout in study.layouts for pair in layout.pairs],
    )


def _new_title(study: Study, supplier: str, taken: set[str]) -> str:
    """The supplier and the form's own title; failing both, the file's name."""
    title = form_title(study.layouts)
    named = title if supplier.casefold() in title.casefold() else ", ".join(filter(None, (supplier, title)))
    stem = (named or study.case.files[-1].name.rpartition(".")[0] or study.case.files[-1].name)[:_LONGEST_TITLE]
    stem = stem.replace(".toml", " toml")
    used = {safe_name(title).casefold() for title in taken}
    titles = (stem if count == 1 else f"{stem} ({count})" for count in range(1, len(used) + 2))
    return next(title for title in titles if safe_name(title).casefold() not in used)
