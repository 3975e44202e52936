"""Amending a lot from what the register holds: its report and all its parts, together or not at all."""

import sqlite3
from collections import deque
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import partial

from msgspec.structs import replace as changed

from measurements.containers.files import File
from measurements.options import Options
from measurements.reader import Read, read_files
from qa.certificates.amendments import Amendment, check_amendable, check_reason, check_stays_signed
from qa.certificates.issuing import issue_record
from qa.certificates.signing import Sign
from qa.certificates.submission import Submission, stored_submission
from qa.inspection import inspect_part, read_source
from qa.instruments.tracing import lapses_of, no_pass
from qa.lots.calibration import issuable
from qa.lots.issuing import complete_issuer, report_in_force, store_lot
from qa.lots.judged import Judged, judged_part, table_questions
from qa.lots.judgement import judge_lot
from qa.lots.plans import Mark, as_asked, inspection_in, marks_of
from qa.lots.workers import MOST_TABLES_KEPT
from qa.register import documents
from qa.register.database import transaction
from qa.requests.request import spec_of
from qa.sources import Reader, named_apart
from qa.specification.entries import entered_statements
from qa.specification.fields import ANSWERS, LOT_FIELDS
from reports.language import translated
from reports.records.inspection import Approval, Issuer
from reports.records.lot import Lot, LotPart
from standards.phrases import InputError
from standards.sampling import Inspection


@dataclass(frozen=True)
class _Part:
    """A part as it is judged now, and the document that it replaces."""

    judged: Judged
    submission: Submission
    replaces: int


def amend_lot(
    connection: sqlite3.Connection,
    earlier: Lot,
    given: Submission,
    issuer: Issuer | None,
    sign: Sign | None,
    reason: str,
    approval: Approval | None,
) -> tuple[Lot, bytes]:
    """The lot's new report and its PDF. Each part is judged again from its stored files, with what is `given`."""
    number = earlier.number or 0
    check_reason(Amendment(number, reason))
    check_amendable(connection, number)
    check_stays_signed(earlier, is_signed=sign is not None)
    _check_is_of_the_lot(given)
    # The files are read before the register is locked.
    reader = _remembering_reader()
    parts = [_judged_again(connection, part, given, reader) for part in earlier.parts if part.number]
    lot = _lot_of(connection, earlier, parts)
    issuer = complete_issuer(lot, [part.judged for part in parts], issuer)
    with transaction(connection, writing=True):
        check_amendable(connection, number)
        if (other := report_in_force(connection, lot)) not in (None, number):
            raise InputError(
                "Under these names the lot has a report already, document {}. Withdraw the one that is wrong.",
                documents.entry(connection, other or 0).shown_number,
            )
        lapses = [lapses_of(connection, part.judged.record()) for part in parts]
        found = issuable(lot, lapses)
        # A part that got no new document would leave its old one in force.
        if found.lapses or found.withheld:
            raise no_pass(found.lapses or lapses[min(found.withheld)])
        lot, issued = found.lot, []
        for row, part in zip(lot.parts, parts, strict=False):
            amendment = Amendment(part.replaces, reason)
            document = issue_record(
                connection,
                part.judged.record(),
                part.submission,
                issuer,
                sign,
                amendment,
                approval,
                is_raised_later=True,
            )
            issued.append(changed(row, number=document.entry.number))
        lot = changed(lot, parts=(*issued, *lot.parts[len(issued) :]))
        return store_lot(connection, lot, issuer, sign, reason, number, approval)


def _check_is_of_the_lot(given: Submission) -> None:
    names = {statement.name for statement in entered_statements(given.fields)}
    if given.files or names & {"serial", *ANSWERS}:
        raise InputError(
            "Files, a serial number and answers belong to one part. Amend that part's document, or judge the lot again."
        )


def _remembering_reader() -> Reader:
    """A reader that reads a table once for all the parts that share it."""
    kept: deque[tuple[Sequence[File], Options, Read]] = deque(maxlen=MOST_TABLES_KEPT)

    def read(files: Sequence[File], options: Options) -> Read:
        for known_files, known_options, found in kept:
            if (known_files, known_options) == (files, options):
                return found
        kept.append((files, options, read_files(files, options)))
        return kept[-1][2]

    return read


def _judged_again(connection: sqlite3.Connection, part: LotPart, given: Submission, reader: Reader) -> _Part:
    newest = documents.newest_version(connection, part.number or 0)
    if newest.withdrawal:
        raise InputError(
            "The document of {} was withdrawn, so the lot cannot be amended as it is. Judge the lot again.", part.serial
        )
    submission = given.over(stored_submission(connection, newest.number))
    request = submission.request()
    sources = [read_source(source, request, reader) for source in named_apart(submission.sources)]
    record = inspect_part(sources, request, submission.checks, submission.enclosures)
    judged = judged_part(record, part.name, None, table_questions(record, sources), keeps_record=True)
    return _Part(replace(judged, part=changed(judged.part, repeats=part.repeats)), submission, newest.number)


def _lot_of(connection: sqlite3.Connection, earlier: Lot, parts: Sequence[_Part]) -> Lot:
    """The lot of these parts. What could not be read has no document, and follows them as it was."""
    requests = [part.submission.request() for part in parts]
    specs = list(map(spec_of, requests))
    stated = ("supplier", "part_number", "lot", "purchase_order", *LOT_FIELDS)
    given = [{name: spec.given[name].value for name in stated if name in spec.given} for spec in specs]
    # A part that was amended by itself must not give the lot its names or its plan.
    usual = max(range(len(parts)), key=lambda index: given.count(given[index]), default=None)
    if usual is None:
        raise InputError("None of the files can be read.")
    judged = [*(part.judged for part in parts), *(Judged(part) for part in earlier.parts if not part.number)]
    return judge_lot(judged, specs[usual], partial(_severity, connection, earlier), requests[usual].lang)


def _severity(
    connection: sqlite3.Connection, earlier: Lot, supplier: str, part_number: str, marks: Collection[Mark]
) -> tuple[Inspection, str]:
    """The severity that it had; or, if it moves to another history and none was asked for, what that gives."""
    if (supplier, part_number) == (earlier.supplier, earlier.part_number):
        return earlier.plan.inspection, earlier.plan.reason
    if earlier.plan.reason == translated(as_asked("normal")[1], earlier.lang):
        return as_asked(earlier.plan.inspection)
    marks = {*marks, *marks_of(earlier.lot, earlier.purchase_order, earlier.parts)}
    return inspection_in(connection, supplier, part_number, marks)
