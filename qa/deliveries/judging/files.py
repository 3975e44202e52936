"""Reading a delivery's measurement files. Each is read once, and again only when the way to read it changes."""

import sqlite3
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

from measurements.containers.files import File
from measurements.containers.machines.pairing import TELLING_BYTES, descriptions_of
from measurements.reader import Read, read_files
from measurements.vocabulary.cells import text_of
from measurements.vocabulary.result_headings import PERHAPS_SAMPLE
from qa.certificates.submission import Submission
from qa.deliveries.bench import Bench
from qa.deliveries.journal import MEASUREMENTS, Delivery, Upload
from qa.deliveries.judging.parts import OWNER, ROW_OWNER, TOGETHER, Part, Share
from qa.deliveries.judging.terms import Terms
from qa.lots.judged import explained
from qa.register.contents import DamageError
from qa.sources import Source

# These may pass, or are the register's. They must not be remembered as a file's result.
NO_FAULT_OF_A_FILE = (DamageError, sqlite3.Error, MemoryError)


@dataclass(frozen=True)
class StoredSource:
    """A source whose files are still in the register."""

    uploads: tuple[Upload, ...]
    rows_of: str | None
    is_a_lot: bool
    measured_by: str
    instrument: str
    has_a_serial: bool

    def source(self, files: tuple[File, ...]) -> Source:
        return Source(files, self.rows_of, self.is_a_lot, self.measured_by, self.instrument)


def shares_of(bench: Bench, delivery: Delivery, terms: Terms) -> list[Share]:
    """What each file holds of each part."""
    groups, shares = groups_of(bench, delivery), []
    for group in groups:
        is_a_lot = is_read_as_a_lot(delivery, group, len(groups))
        key = group, is_a_lot, terms.reading_key, _set_aside(terms.submission)
        shares += bench.memories.others.recall(key, partial(_shares, bench, group, terms, is_a_lot))
    return shares


def is_read_as_a_lot(delivery: Delivery, group: tuple[Upload, ...], groups: int) -> bool:
    """Whether the file's columns 1, 2, 3 are parts: in a lot's only file, unless it was tied down otherwise."""
    said = delivery.values(group[-1].subject)
    is_tied_so = any(name.startswith(ROW_OWNER + PERHAPS_SAMPLE) for name in said)
    return is_tied_so or (groups == 1 and not delivery.is_of_one and OWNER not in said)


def sources_of(delivery: Delivery, part: Part) -> list[StoredSource]:
    """The part's files that can be read. Each is a source, but those that were given together are one."""
    sources: dict[object, StoredSource] = {}
    for index, share in enumerate(share for share in part.shares if not share.fault):
        said = delivery.values(share.upload.subject)
        usual = "" if "measured_by" in share.stated else delivery.value("files_measured_by")
        whose = said.get("measured_by", usual), said.get("instrument", "")
        key = (said[TOGETHER], *whose) if TOGETHER in said and share.rows_of is None else index
        earlier = sources.get(key) or StoredSource((), share.rows_of, share.is_a_lot, *whose, has_a_serial=False)
        uploads = tuple(dict.fromkeys((*earlier.uploads, *share.uploads)))
        sources[key] = replace(earlier, uploads=uploads, has_a_serial=earlier.has_a_serial or bool(share.serial))
    return list(sources.values())


def groups_of(bench: Bench, delivery: Delivery) -> list[tuple[Upload, ...]]:
    """The uploads that are read together: each alone, but a Q-DAS file of values behind its description."""
    uploads = tuple(delivery.having(MEASUREMENTS))
    descriptions = bench.memories.others.recall(uploads, partial(_descriptions, bench, uploads))
    by_name = {upload.name: upload for upload in uploads}
    return [
        (by_name[descriptions[upload.name]], upload) if upload.name in descriptions else (upload,)
        for upload in uploads
        if upload.name not in descriptions.values()
    ]


def read_group(
    bench: Bench, group: tuple[Upload, ...], terms: Terms, submission: Submission
) -> tuple[tuple[File, ...], Read]:
    """The files and what they hold, less what the submission sets aside. Raises InputError if they cannot be read."""

    # No other field has a say in the reading, so a faulty one cannot make a file unreadable.
    aside = _set_aside(submission)

    def read() -> tuple[tuple[File, ...], Read]:
        files = tuple(upload.file(bench.connection) for upload in group)
        found = read_files(files, replace(submission, fields=aside).request().options)
        found.check_understood()
        return files, found

    key = group, terms.reading_key, aside
    return bench.memories.files.recall(key, read, lambda made: sum(len(file.content) for file in made[0]))


def _set_aside(submission: Submission) -> tuple[tuple[str, str, str], ...]:
    return tuple(field for field in submission.fields if field[0] == "set_aside")


def _descriptions(bench: Bench, uploads: Sequence[Upload]) -> dict[str, str]:
    return descriptions_of({upload.name: upload.file(bench.connection).content[:TELLING_BYTES] for upload in uploads})


def _shares(bench: Bench, group: tuple[Upload, ...], terms: Terms, is_a_lot: bool) -> list[Share]:
    try:
        parts = read_group(bench, group, terms, terms.submission)[1].parts(is_a_lot=is_a_lot).findings
    except NO_FAULT_OF_A_FILE:
        raise
    except Exception as error:  # whatever goes wrong with one file is that file's result
        return [Share(group, None, is_a_lot, {}, explained(error))]
    return [
        Share(group, name, is_a_lot, {said.name: text_of(said.value.cell) for said in reversed(findings.statements)})
        for name, findings in parts.items()
    ]
