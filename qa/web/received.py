"""The files of a request."""

import unicodedata
from collections.abc import Iterator

from flask import request
from werkzeug.datastructures import FileStorage

from measurements.containers.files import File, too_large
from measurements.containers.sheet import MOST_FILE_BYTES


def sent_files(*names: str) -> Iterator[File]:
    """The uploads of those fields, one in memory at a time. One from a chosen folder has its subfolders in its name."""
    for upload in (upload for name in names for upload in request.files.getlist(name) if upload.filename):
        yield File(_shown_name(upload), in_memory(upload).content)


def in_memory(upload: FileStorage) -> File:
    name, content = _shown_name(upload).rpartition("/")[2] or "upload", upload.stream.read(MOST_FILE_BYTES + 1)
    if len(content) > MOST_FILE_BYTES:
        raise too_large(name)
    return File(name, content)


def _shown_name(upload: FileStorage) -> str:
    """The browser's name for it, which is only ever shown, and never a path here."""
    name = unicodedata.normalize("NFC", upload.filename or "").replace("\\", "/").replace("\0", "")
    return name.encode(errors="replace").decode()[-250:]
