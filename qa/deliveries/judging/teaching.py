"""Answering the questions about one of a delivery's files: for its form, for this delivery, or for a part."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass

from measurements.containers.files import File
from qa.deliveries.bench import Bench
from qa.deliveries.entering import Edit, enter
from qa.deliveries.journal import LAYOUT, MEASUREMENTS, Delivery, Upload, find_delivery, write
from qa.deliveries.judging.files import groups_of, is_read_as_a_lot, read_group
from qa.deliveries.judging.standing import PartStanding, standing_of
from qa.deliveries.judging.terms import Terms, order_of
from qa.deliveries.receiving import set_order
from qa.deliveries.uploads import find_upload, store
from qa.inspection import read_source
from qa.layouts.teaching.answering import Taught, save_lessons, take_back
from qa.layouts.teaching.lessons import Lessons, Said, lessons_in
from qa.layouts.teaching.prompts import ForTheseParts
from qa.layouts.teaching.study import Case, Study, study_of
from qa.orders.saved import save_reading
from qa.register.database import transaction
from qa.register.layouts import in_force
from qa.register.revisions import every_revision
from qa.sources import ReadSource, Source
from qa.specification.fields import ANSWERS, FIELDS
from reports.language import Language, translated
from reports.names import name_text
from standards.phrases import InputError, Phrase

_OF_THIS_DELIVERY = Phrase("As taught for this delivery")


@dataclass(frozen=True)
class FileAtHand:
    delivery: Delivery
    upload: Upload
    study: Study
    # The parts that it is of, by the serial or the sample in it. A file of one part has it under None.
    parts: Mapping[str | None, PartStanding]

    @property
    def lessons(self) -> Lessons:
        return lessons_in(self.study.taught_by.file) if self.study.taught_by else Lessons()

    @property
    def is_taught_for_the_delivery(self) -> bool:
        return bool(self.study.taught_by and self.study.taught_by.insisted)

    @property
    def can_go_into_the_order(self) -> bool:
        """Whether what was taught is only a mapping and a decimal mark, which is what an order keeps."""
        lessons = self.lessons
        is_plain = not (lessons.texts or lessons.words or any(table.below for table in lessons.tables))
        return is_plain and bool(lessons.tables or lessons.decimal) and bool(self.delivery.value("order"))

    def key_of(self, name: str | None) -> str:
        """The delivery's key for a part that the file names."""
        return self.parts[name].part.key if name in self.parts else ""

    def answers(self) -> Iterator[Said]:
        """What was answered about its parts."""
        for part in self.parts.values():
            for field, text in ((name, item) for name in ANSWERS for item in _items(part, name)):
                shown = {"slips": name_text(text), "set_aside": text.rpartition("!")[2]}.get(field, "")
                subject = Phrase(FIELDS[field].label)
                subject = Phrase("{}: {}", part.title, subject) if len(self.parts) > 1 else subject
                yield Said(f"{part.part.key} {field} {text}", subject, shown)


def file_at_hand(bench: Bench, number: int, upload_id: int, lang: Language) -> FileAtHand:
    delivery = find_delivery(bench.connection, number)
    upload, standing = find_upload(delivery, upload_id), standing_of(bench, delivery, lang)
    if upload not in delivery.having(MEASUREMENTS):
        raise InputError("{} is an attachment, and is not read.", upload.name)
    groups = groups_of(bench, delivery)
    group = next(group for group in groups if upload in group)
    parts = {share.rows_of: part for part in standing.parts for share in part.part.shares if share.uploads == group}
    case = Case(
        [member.file(bench.connection) for member in group],
        standing.terms.submission,
        {name: part.inspected.submission.fields for name, part in parts.items()},
        {name: _other_sources(bench, standing.terms, part, group) for name, part in parts.items()},
        is_a_lot=is_read_as_a_lot(delivery, group, len(groups)),
    )
    return FileAtHand(delivery, upload, study_of(case), parts)


def answer(
    bench: Bench, number: int, upload: int, lang: Language, decide: Callable[[Study], Taught | ForTheseParts]
) -> Taught | ForTheseParts:
    """Saves what `decide` makes of the file as it reads now, with all that anybody has taught until now."""
    with transaction(bench.connection, writing=True):
        file = _open_file(bench, number, upload, lang)
        decided = decide(file.study)
        if isinstance(decided, ForTheseParts):
            _enter_for_parts(bench, file, decided)
        elif decided.is_for_one_delivery:
            name = decided.earlier.name if decided.earlier else translated(_OF_THIS_DELIVERY, lang)
            _replace_layout(bench, file.delivery, decided.earlier, decided.lessons.as_file(name))
        else:
            stated = (share.stated.get("supplier", "") for part in file.parts.values() for share in part.part.shares)
            save_lessons(bench.connection, decided, file.delivery.value("supplier") or next(stated, ""), bench.person)
    return decided


def take_lesson_back(bench: Bench, number: int, upload: int, lang: Language, key: str) -> None:
    with transaction(bench.connection, writing=True):
        file = _open_file(bench, number, upload, lang)
        if (layout := file.study.taught_by) and layout.insisted:
            left = file.lessons.without(key)
            _replace_layout(
                bench, file.delivery, layout.file, left.as_file(layout.file.name) if any(left.said()) else None
            )
        elif layout:
            revisions = in_force(every_revision(bench.connection, "layout"))
            for revision in (revision for revision in revisions if revision.title == layout.file.name):
                take_back(bench.connection, revision.id, key, bench.person)


def take_answer_back(bench: Bench, number: int, upload: int, lang: Language, key: str) -> None:
    with transaction(bench.connection, writing=True):
        for part in _open_file(bench, number, upload, lang).parts.values():
            for field in ANSWERS:
                left = [text for text in _items(part, field) if f"{part.part.key} {field} {text}" != key]
                if left != _items(part, field):
                    enter(bench, number, [Edit(part.part.subject, field, ",".join(left))])


def save_with_order(bench: Bench, number: int, upload: int, lang: Language) -> None:
    """Saves the delivery's mapping in its order. The delivery follows, unless the order has other changes too."""
    with transaction(bench.connection, writing=True):
        file = _open_file(bench, number, upload, lang)
        revisions = order_of(bench, file.delivery)
        if not (revisions and file.can_go_into_the_order and file.study.taught_by):
            raise InputError("Nothing here can be saved with the order.")
        (judged_by, newest), lessons = revisions, file.lessons
        order = file.study.request.order
        mappings = {kept.pattern: kept.text for kept in (order.options.mappings if order else ()) if kept.pattern}
        mappings |= {table.sheet: table.columns for table in lessons.tables}
        texts = [f"{pattern}={columns}" for pattern, columns in mappings.items()] if lessons.tables else []
        saved = save_reading(bench.connection, newest.id, texts, lessons.decimal or None, bench.person)
        if judged_by == newest:
            set_order(bench, number, saved)
            _replace_layout(bench, file.delivery, file.study.taught_by.file, None)


def _other_sources(
    bench: Bench, terms: Terms, part: PartStanding, group: tuple[Upload, ...]
) -> tuple[list[ReadSource], list[ReadSource]]:
    """The part's sources that can be read, before these uploads and behind them, as its record has them."""
    before: list[ReadSource] = []
    behind: list[ReadSource] = []
    submission = part.inspected.submission
    with suppress(InputError):
        for share in (share for share in part.part.shares if share.uploads != group and not share.fault):
            files, read = read_group(bench, share.uploads, terms, submission)
            source = ReadSource(Source(files, share.rows_of, share.is_a_lot), read)
            (before if share.upload.id < group[-1].id else behind).append(source)
        behind += [read_source(source, submission.request()) for source in submission.sources]
    return before, behind


def _open_file(bench: Bench, number: int, upload: int, lang: Language) -> FileAtHand:
    file = file_at_hand(bench, number, upload, lang)
    if not file.delivery.is_open:
        raise InputError("This delivery is closed, so nothing was saved.")
    return file


def _items(part: PartStanding, field: str) -> list[str]:
    return [text.strip() for text in part.part.values.get(field, "").split(",") if text.strip()]


def _enter_for_parts(bench: Bench, file: FileAtHand, given: ForTheseParts) -> None:
    parts = [file.parts[name] for name in given.parts if name in file.parts]
    if not parts:
        raise InputError("The file is of no part yet. First say what its columns hold.")
    edits = []
    for part in parts:
        earlier = [] if given.field == "count_hidden" else _items(part, given.field)
        edits.append(Edit(part.part.subject, given.field, ",".join(dict.fromkeys((*earlier, *given.text.split(","))))))
    enter(bench, file.delivery.number, edits)


def _replace_layout(bench: Bench, delivery: Delivery, earlier: File | None, later: File | None) -> None:
    """Puts another layout in place of one that the delivery keeps for itself."""
    outdated = [upload for upload in delivery.having(LAYOUT) if earlier and upload.sha256 == earlier.sha256]
    write(bench.connection, delivery.number, [(upload.subject, "role", "") for upload in outdated], bench.person)
    if later:
        store(bench, find_delivery(bench.connection, delivery.number), later, LAYOUT)
