"""The files that a command writes. Their names are checked before the work, so that none is done in vain."""

from collections.abc import Iterable
from pathlib import Path

from qa.output import check_replaceable_by_pdf, check_replaceable_by_workbook, write_whole


def check_outputs(pdf: Path | None, xlsx: Path | None = None, inputs: Iterable[Path | None] = ()) -> None:
    if pdf:
        check_replaceable_by_pdf(pdf, [path for path in inputs if path])
    if xlsx:
        check_replaceable_by_workbook(xlsx)


def written(what: str, path: Path, content: bytes) -> str:
    """Writes the file, and returns the line that says so."""
    write_whole(path, content)
    return f"{what} written to {path}"
