"""Writing a file whole or not at all, and never over a user's; and telling the user something meanwhile."""

import os
import re
import secrets
import unicodedata
import zipfile
from collections.abc import Callable, Iterable
from contextlib import suppress
from contextvars import ContextVar
from pathlib import Path
from typing import BinaryIO

from measurements.containers.sheet import MOST_FILE_BYTES
from reports.renderers.workbook import KEYWORD
from standards.phrases import InputError

# Windows takes these for devices, also before an extension, and with blanks between.
_DEVICES = re.compile(r"(con|conin\$|conout\$|prn|aux|nul|(com|lpt)[\d¹²³]) *(\.|$)", re.IGNORECASE)
# The command line listens. A program that imports us does not, nor does a thread of the server.
listener: ContextVar[Callable[[str], None]] = ContextVar("listener", default=lambda message: None)


def notify(message: str) -> None:
    listener.get()(message)


def write_whole(path: Path, content: bytes) -> None:
    """An earlier file of that name stays as it was until the new one is complete."""
    target = path.resolve()
    partial = target.parent / f".screwqa-{secrets.token_hex(6)}.part"
    try:
        if path.exists() and not path.is_file():
            raise InputError("{}: this is a folder or a device. Give the name of a file.", path)
        with partial.open("xb") as stream:
            stream.write(content)
            stream.flush()
            os.fsync(stream.fileno())
        partial.replace(target)
    except FileNotFoundError:
        raise InputError("{}: there is no folder {}. Create it, or choose another.", path, path.parent) from None
    except OSError as error:
        raise InputError(
            "{}: cannot be written ({}). Close the program that has it open, or choose another place.",
            path,
            error.strerror,
        ) from None
    finally:
        with suppress(OSError):
            partial.unlink()


def check_new(path: Path) -> None:
    """Refuses a path that exists: a template or an order of that name may be one that somebody has filled in."""
    if os.path.lexists(path):
        raise InputError("{}: this file exists, and is never replaced. Delete it, or choose another name.", path)


def check_outputs(pdf: Path | None, xlsx: Path | None = None, inputs: Iterable[Path | None] = ()) -> None:
    """Refuses output names that cannot be used. It is called before the work, so that none is done in vain."""
    if pdf:
        _check_replaceable_by_pdf(pdf, filter(None, inputs))
    if xlsx:
        if xlsx.suffix.lower() != ".xlsx":
            raise InputError("{}: this is to be an Excel workbook. Give it a name that ends in .xlsx.", xlsx)
        check_replaceable(xlsx)


def _check_replaceable_by_pdf(path: Path, inputs: Iterable[Path]) -> None:
    """Refuses to replace a file that is no PDF: `--pdf a.csv b.csv` must not cost the user a.csv."""
    with suppress(OSError):
        if path.is_file() and (path.suffix.lower() != ".pdf" or any(map(path.samefile, inputs))):
            with path.open("rb") as stream:
                if stream.read(5) not in (b"%PDF-", b""):
                    raise InputError("{}: this file exists and is no PDF. Give the report another name.", path)


def check_replaceable(path: Path) -> None:
    """Refuses to replace any but our own xlsx or dfq output: `--xlsx a.xlsx b.xlsx` must not cost the user a.xlsx."""
    is_filled = path.is_file() and path.stat().st_size
    if is_filled and not (path.suffix.lower() in (".xlsx", ".dfq") and is_own_output(path)):
        raise InputError("{}: this file exists, and is no such output of screwqa. Choose another name.", path)


def is_own_output(path: Path) -> bool:
    """Whether we wrote it: a report, results, record, Q-DAS file or register. Not a template: it may be filled in."""
    with suppress(OSError):
        if path.is_file():
            with path.open("rb") as stream:
                return is_own_stream(stream, path.name)
    return False


def is_own_stream(stream: BinaryIO, name: str) -> bool:
    try:
        start = stream.read(100)
        if start.startswith(b"%PDF-"):
            return b"/Creator (screwqa " in stream.read(MOST_FILE_BYTES)
        if start.startswith(b"PK"):
            with zipfile.ZipFile(stream) as archive, archive.open("docProps/core.xml") as properties:
                return KEYWORD.encode() in properties.read(100_000)
    except Exception:  # a file that cannot be looked into is for the reader to explain
        return False
    # What a shell redirects may be in UTF-16, and is empty until the command ends.
    plain = re.sub(rb"[\x00\s\xef\xbb\xbf\xfe\xff]", b"", start)
    is_record = name.lower().endswith(".json") and (not plain or plain.startswith(b'{"format":'))
    is_dfq = bool(re.match(rb"K0100\d+K1900/1screwqa", plain))
    return is_record or is_dfq or plain.startswith(b"SQLiteformat3") or name.endswith("-journal")


def safe_name(name: str) -> str:
    """A file's name on any system. It cannot lead out of its folder."""
    plain = re.sub(r'[\x00-\x1f<>:"/\\|?*]', "_", unicodedata.normalize("NFC", name)).strip(". ") or "_"
    return f"_{plain}" if _DEVICES.match(plain) else plain
