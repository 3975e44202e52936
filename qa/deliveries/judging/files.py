"""Reading a delivery's measurement files. Each is read once, and again only when the way to read it changes."""

from collections.abc import Sequence
from functools import partial

from measurements.containers.files import File
from measurements.containers.machines.pairing import TELLING_BYTES, descriptions_of
from measurements.reader import Read, read_files
from measurements.vocabulary.cells import text_of
from qa.certificates.submission import Submission
from qa.deliveries.bench import Bench
from qa.deliveries.journal import MEASUREMENTS, Delivery, Upload
from qa.deliveries.judging.parts import Share
from qa.deliveries.judging.terms import Terms
from qa.lots.judged import explained
from qa.register.contents import DamageError


def shares_of(bench: Bench, delivery: Delivery, terms: Terms) -> list[Share]:
    """What each file holds of each part."""
    groups = groups_of(bench, delivery)
    is_a_lot = len(groups) == 1 and not delivery.is_of_one
    recall = bench.memories.others.recall
    return [
        share
        for group in groups
        for share in recall((group, is_a_lot, terms.reading_key), partial(_shares, bench, group, terms, is_a_lot))
    ]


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

    def read() -> tuple[tuple[File, ...], Read]:
        files = tuple(upload.file(bench.connection) for upload in group)
        found = read_files(files, submission.request().options)
        found.check_understood()
        return files, found

    aside = tuple(text for name, text, _ in submission.fields if name == "set_aside")
    key = group, terms.reading_key, aside
    return bench.memories.files.recall(key, read, lambda made: sum(len(file.content) for file in made[0]))


def _descriptions(bench: Bench, uploads: Sequence[Upload]) -> dict[str, str]:
    return descriptions_of({upload.name: upload.file(bench.connection).content[:TELLING_BYTES] for upload in uploads})


def _shares(bench: Bench, group: tuple[Upload, ...], terms: Terms, is_a_lot: bool) -> list[Share]:
    try:
        parts = read_group(bench, group, terms, terms.submission)[1].parts(is_a_lot=is_a_lot).findings
    except DamageError:
        raise
    except Exception as error:  # whatever goes wrong with one file is that file's result
        return [Share(group, None, is_a_lot, {}, explained(error))]
    return [
        Share(group, name, is_a_lot, {said.name: text_of(said.value.cell) for said in reversed(findings.statements)})
        for name, findings in parts.items()
    ]
