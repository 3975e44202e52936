"""From a file to its sheets. What a file is, is told by its content and never by its extension."""

import hashlib
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from measurements.containers.machines.pairing import descriptions_of
from measurements.containers.pictures import is_picture
from measurements.containers.refusals import TYPE_IT_IN
from measurements.containers.sheet import MOST_FILE_BYTES, Sheet
from standards.phrases import InputError, Phrase

_PDF = re.compile(rb"(?:\xef\xbb\xbf)?\s*%PDF-")


@dataclass(frozen=True)
class File:
    name: str
    content: bytes
    # It holds what a person typed into a page, who has never seen its lines and columns.
    is_typed: bool = False

    @property
    def sha256(self) -> str:
        return hashlib.sha256(self.content).hexdigest()


def load(path: Path, name: str = "") -> File:
    """The record keeps no folder, which is nobody else's business. An upload has a `name` other than its path's."""
    place = name or str(path)
    try:
        if path.is_dir():
            raise InputError("{}: this is a folder. Name one part's files in it, or give it to screwqa lot.", place)
        size = path.stat().st_size
        with path.open("rb") as stream:
            content = stream.read(size + 1) if size <= MOST_FILE_BYTES else b""
            # A pipe, or a file that has grown. Asking every file for the most would reserve that much memory.
            if len(content) > size:
                content += stream.read(MOST_FILE_BYTES - size)
    except (FileNotFoundError, NotADirectoryError):
        raise InputError("{}: no such file. Check the name and the folder.", place) from None
    except OSError as error:
        cure = Phrase("Close the program that has it open, or check your rights.")
        raise InputError("{}: cannot be read ({}). {}", place, error.strerror or "", cure) from None
    if max(size, len(content)) > MOST_FILE_BYTES:
        raise too_large(place)
    return File(name or path.name.encode(errors="replace").decode(), content)


def too_large(place: str) -> InputError:
    return InputError("{}: larger than 200 MB. Export the trace with a wider step, or fewer columns.", place)


def is_workbook(file: File) -> bool:
    return file.content.startswith((b"PK\x03\x04", b"PK\x05\x06", b"\xd0\xcf\x11\xe0"))


def sheets_of_all(files: Sequence[File]) -> Iterator[tuple[str, list[Sheet], list[str]]]:
    """Each file's name, sheets and notes. A Q-DAS description and its values are one file, under the last name."""
    descriptions = descriptions_of({file.name: file.content for file in files}) if files[1:] else {}
    for file in (file for file in files if file.name not in descriptions):
        values = [other_file for other_file in files if descriptions.get(other_file.name) == file.name]
        yield (values[-1].name, *_qdas_sheets([file, *values])) if values else (file.name, *sheets_of(file))


def _qdas_sheets(files: Sequence[File]) -> tuple[list[Sheet], list[str]]:
    from measurements.containers.decoding import decode
    from measurements.containers.machines.qdas import read_qdas

    decoded = {file.name: decode(file.content, file.name) for file in files}
    notes = [note for name, decoding in decoded.items() for note in decoding.notes(name)]
    return [read_qdas([(name, decoding.text) for name, decoding in decoded.items()])], notes


def sheets_of(file: File) -> tuple[list[Sheet], list[str]]:
    """The file's sheets, and notes on how it was read. Each reader is imported only for a file of its own sort."""
    name, content = file.name, file.content
    if is_workbook(file):
        from measurements.containers.workbooks import read_xls, read_zipped

        return (read_zipped if content.startswith(b"PK") else read_xls)(content, name), []
    if _PDF.match(content):
        from measurements.containers.pdf.reading import read_pdf

        return read_pdf(content, name)
    if is_picture(content):
        raise InputError("{}: this is a picture, from which no measurements are read. {}", name, TYPE_IT_IN)

    from measurements.containers.decoding import decode
    from measurements.containers.delimited import read_text, split_lines
    from measurements.containers.machines.keyence import is_keyence, read_keyence
    from measurements.containers.machines.qdas_keys import is_description, is_values
    from measurements.containers.machines.renishaw import is_rtl, read_rtl
    from measurements.containers.markup.opening import is_markup, read_markup

    if is_markup(content):
        return read_markup(content, name)
    decoded = decode(content, name)
    if is_description(decoded.text):
        return _qdas_sheets([file])
    if is_values(decoded.text):
        raise InputError("{}: these are Q-DAS values, with no description. Give its dfd file with it.", name)
    if is_keyence(decoded.text):
        return [read_keyence(split_lines(decoded.text, name), name)], decoded.notes(name)
    if is_rtl(decoded.text):
        sheet, notes = read_rtl(split_lines(decoded.text, name), name)
        return [sheet], notes
    sheet = read_text(decoded.text, name, decoded.encoding)
    return ([replace(sheet, is_typed=True)], []) if file.is_typed else ([sheet], decoded.notes(name))
