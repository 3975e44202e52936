"""Taking in a request's uploads. However many they are, they share one temporary file.

That file has no name on Linux and macOS, and Windows deletes it with its handle: a killed server leaves nothing.
"""

import io
import tempfile
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from typing import IO, TYPE_CHECKING, cast

from flask import Request, abort, request
from werkzeug.datastructures import FileStorage

from measurements.containers.files import File, too_large
from measurements.containers.sheet import MOST_FILE_BYTES
from standards.phrases import Phrase

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer

_MOST_BYTES_IN_MEMORY = 1_000_000


class UploadRequest(Request):
    """A request whose uploads can be read, each through its `FileStorage.stream`, until it is answered."""

    _shared: IO[bytes] | None = None

    def _get_file_stream(
        self,
        total_content_length: int | None,
        content_type: str | None,
        filename: str | None = None,
        content_length: int | None = None,
    ) -> IO[bytes]:
        if self._shared is None:
            self._shared = tempfile.SpooledTemporaryFile(_MOST_BYTES_IN_MEMORY)  # noqa: SIM115
        return cast(IO[bytes], _Upload(self._shared))

    def close(self) -> None:
        super().close()
        if self._shared is not None:
            # After a full disk, closing tries once more to write what nobody will read.
            with suppress(OSError):
                self._shared.close()


class _Upload(io.BufferedIOBase):
    """One upload's stretch of the shared file. The form parser writes each to its end before it begins the next."""

    def __init__(self, shared: IO[bytes]) -> None:
        self._shared = shared
        self._start = shared.seek(0, io.SEEK_END)
        self._size = self._position = 0

    def write(self, content: "ReadableBuffer", /) -> int:
        try:
            self._shared.seek(self._start + self._size)
            written = self._shared.write(content)
            self._shared.flush()
        except OSError as error:
            abort(
                503, Phrase("The upload cannot be taken in ({}). Make room on the disk, and try again.", error.strerror)
            )
        self._size = self._position = self._size + written
        return written

    def read(self, size: int | None = -1, /) -> bytes:
        left = max(self._size - self._position, 0)
        self._shared.seek(self._start + self._position)
        content = self._shared.read(left if size is None or size < 0 else min(size, left))
        self._position += len(content)
        return content

    def read1(self, size: int = -1, /) -> bytes:
        return self.read(size)

    def seek(self, offset: int, whence: int = io.SEEK_SET, /) -> int:
        origin = {io.SEEK_SET: 0, io.SEEK_CUR: self._position, io.SEEK_END: self._size}[whence]
        self._position = max(origin + offset, 0)
        return self._position

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True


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
