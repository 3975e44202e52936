"""A stored document back into files, byte for byte."""

import datetime as dt
import io
import sqlite3
import zipfile
from collections.abc import Iterator
from pathlib import Path

from measurements.containers.files import File
from qa.output import safe_name, write_whole
from qa.register.documents import files, newest_version
from reports.documents.register import withdrawal_text
from reports.records.register import Entry
from standards.phrases import InputError

# It follows the name of the record, beside which it lies.
WITHDRAWN = "-withdrawn.txt"


def export(connection: sqlite3.Connection, number: int, folder: Path) -> list[Path]:
    """Writes a document's files and gives their paths. If one would replace a file that differs, none is written."""
    wanted = dict(_laid_out(connection, number, folder))
    try:
        for path, file in wanted.items():
            if path.exists() and not (path.is_file() and path.read_bytes() == file.content):
                raise InputError("{}: this exists, and is not the stored file. Export into another folder.", str(path))
        for path in wanted:
            path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError("{}: cannot be written ({}). Choose another folder.", str(folder), error.strerror) from None
    for path, file in wanted.items():
        write_whole(path, file.content)
    return list(wanted)


def zipped(connection: sqlite3.Connection, entry: Entry) -> bytes:
    """The files that `export` writes, as one zip archive. They bear the day of issue."""
    stream, issued = io.BytesIO(), dt.date.fromisoformat(entry.issued)
    with zipfile.ZipFile(stream, "w") as archive:
        for path, file in _laid_out(connection, entry.number, Path()):
            member = zipfile.ZipInfo(path.as_posix(), (max(issued.year, 1980), issued.month, issued.day, 0, 0, 0))
            member.external_attr = 0o644 << 16
            archive.writestr(member, file.content, zipfile.ZIP_DEFLATED)
    return stream.getvalue()


def _laid_out(connection: sqlite3.Connection, number: int, folder: Path) -> Iterator[tuple[Path, File]]:
    for file in files(connection, number, "pdf", "record", "lot"):
        yield folder / safe_name(file.name), file
    if withdrawal := newest_version(connection, number).withdrawal:
        note = File(f"document-{number}{WITHDRAWN}", f"{withdrawal_text(withdrawal)}\n".encode())
        yield folder / note.name, note
    taken = set()
    for index, file in enumerate(files(connection, number, "input", "order", "layout", "enclosure"), 1):
        name = safe_name(file.name)
        while name.casefold() in taken:
            name = f"{index}-{name}"
        taken.add(name.casefold())
        yield folder / f"document-{number}-inputs" / name, file
