"""Writing a file whole or not at all."""

import os
import secrets
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from measurements.errors import InputError


def write_whole(path: Path, content: bytes) -> None:
    """An earlier file of that name stays as it was until the new one is complete."""
    target = path.resolve()
    partial = target.parent / f".screwqa-{secrets.token_hex(6)}.part"
    try:
        if path.exists() and not path.is_file():
            raise InputError(f"{path}: this is a folder or a device. Give the name of a file.")
        with partial.open("xb") as stream:
            stream.write(content)
            stream.flush()
            os.fsync(stream.fileno())
        partial.replace(target)
    except FileNotFoundError:
        raise InputError(f"{path}: there is no folder {path.parent}. Create it, or choose another.") from None
    except OSError as error:
        raise InputError(
            f"{path}: cannot be written ({error.strerror}). "
            "Close the program that has it open, or choose another place."
        ) from None
    finally:
        with suppress(OSError):
            partial.unlink()


def check_new(path: Path) -> None:
    """A template or an order of that name may be one that somebody has filled in."""
    if os.path.lexists(path):
        raise InputError(f"{path}: this file exists, and is never replaced. Delete it, or choose another name.")


def check_replaceable_by_pdf(path: Path, inputs: Sequence[Path]) -> None:
    """`--pdf a.csv b.csv`, with the report's name forgotten, must not cost the user a.csv."""
    with suppress(OSError):
        if path.is_file() and (path.suffix.lower() != ".pdf" or any(map(path.samefile, inputs))):
            with path.open("rb") as stream:
                if stream.read(5) not in (b"%PDF-", b""):
                    raise InputError(f"{path}: this file exists and is no PDF. Give the report another name.")


def check_replaceable_by_workbook(path: Path) -> None:
    """`--xlsx a.xlsx b.xlsx` must not cost the user a.xlsx: only a workbook of results is replaced."""
    from reports.workbook import is_results_workbook

    if path.suffix.lower() != ".xlsx":
        raise InputError(f"{path}: this is to be an Excel workbook. Give it a name that ends in .xlsx.")
    if path.is_file() and path.stat().st_size and not is_results_workbook(path):
        raise InputError(f"{path}: this file exists, and is no workbook of screwqa's results. Choose another name.")
