"""The files that a command writes."""

from pathlib import Path
from typing import TYPE_CHECKING

from qa.cli.console import complain, worded
from qa.output import write_whole
from standards.phrases import Phrase

if TYPE_CHECKING:
    from reports.records.lot import Lot


def written(what: str, path: Path, content: bytes) -> str:
    """Writes the file, and returns the line that says so. `what` is the template of a Phrase."""
    write_whole(path, content)
    return worded("{} written to {}", Phrase(what), path)


def say_what_changed(lot: "Lot") -> None:
    """Says it on the error output, so that the end of a failure is seen even if the output goes to a program."""
    if lot.certificate and lot.certificate.changes:
        complain(Phrase("Changed: {}.", "; ".join(lot.certificate.changes)))
