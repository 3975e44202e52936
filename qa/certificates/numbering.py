"""A document's number in its issuer's own format, such as QC-2026-0042. The register's count stands in it."""

import datetime as dt
import re
import sqlite3
from collections.abc import Iterable

from msgspec.structs import replace

from qa.register import documents
from qa.register.search import number_printed_as
from reports.records.inspection import Certificate
from standards.phrases import InputError, Phrase, quoted

_LONGEST = 40
_OF_THE_DAY = {"{year}": "%Y", "{yy}": "%y", "{month}": "%m"}
_COUNT = re.compile(r"\{(n{1,12})\}")
# One word, which can be typed as an argument and searched for.
_ONE_WORD = re.compile(r"[^\W_][\w./-]*")


def check_number_format(number_format: str, place: str) -> None:
    """Refuses a format that could give a number twice, or one that reads as another document's count."""
    if number_format and (fault := _fault_of(number_format)):
        example = Phrase("Write it as in {}.", "QC-{year}-{nnnn}")
        raise InputError("{}: the number format {} {}. {}", place, quoted(number_format), fault, example)


def in_format(number_format: str, count: int, day: dt.date) -> str:
    return _COUNT.sub(lambda match: str(count).zfill(len(match[1])), _with_the_day(number_format, day))


def numbered(
    connection: sqlite3.Connection, certificate: Certificate, number: int, parts: Iterable[int | None] = ()
) -> Certificate:
    """The certificate with the printed number for that count, and with those of the documents that it names."""
    printed = in_format(certificate.issuer.number_format, number, dt.date.fromisoformat(certificate.issued))
    # One format cannot repeat itself, but it may repeat an earlier one.
    if printed and number_printed_as(connection, printed):
        raise InputError("An earlier document has the number {} already. Change the number format.", printed)
    return replace(citing(connection, certificate, parts), printed_number=printed)


def citing(connection: sqlite3.Connection, certificate: Certificate, parts: Iterable[int | None] = ()) -> Certificate:
    """The certificate with the numbers that the documents which it names were printed with."""
    named = (certificate.replaces, *certificate.others, *parts)
    entries = [documents.entry(connection, number) for number in named if number]
    cited = tuple((entry.number, entry.printed_number) for entry in entries if entry.printed_number)
    return replace(certificate, cited_numbers=cited)


def _with_the_day(number_format: str, day: dt.date) -> str:
    for name, code in _OF_THE_DAY.items():
        number_format = number_format.replace(name, day.strftime(code))
    return number_format


def _fault_of(number_format: str) -> str:
    pieces = _COUNT.split(_with_the_day(number_format, dt.date.today()))
    if len(pieces) != 3:
        return Phrase("must hold the count once, as {} with an n for each digit", "{nnnn}")
    before, _, after = pieces
    if len(number_format) > _LONGEST:
        return Phrase("has over {} characters", _LONGEST)
    if not _ONE_WORD.fullmatch(f"{before}1{after}"):
        return Phrase(
            "must begin with a letter or a digit, and may hold only those, {} and the signs {}",
            ", ".join(_OF_THE_DAY),
            "- / . _",
        )
    if before[-1:].isdigit() or after[:1].isdigit():
        return Phrase("needs a letter or a sign between the count and other digits")
    return ""
