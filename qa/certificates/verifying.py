"""Whether a PDF is one that the register issued."""

from pathlib import Path

from measurements.containers.files import File
from qa.certificates.lost import verified_as_lost
from qa.instruments.search import doubts_about
from qa.nonconformances.tags import tag_of
from qa.register.database import opened
from qa.register.documents import amended_parts, entry_of_pdf, newest_version
from reports.documents.nonconformance import tag_news
from reports.documents.register import withdrawal_text
from reports.language import Language, in_language
from reports.records.register import Verification
from reports.wording import verdict_text
from standards.phrases import Phrase, joined, listed
from standards.verdicts import Verdict


def verify_pdf(register: Path, pdf: File, lang: Language = "en") -> Verification:
    return in_language(_verification(register, pdf), lang)


def _verification(register: Path, pdf: File) -> Verification:
    with opened(register) as connection:
        entry = entry_of_pdf(connection, pdf)
        if entry is None and (lost := verified_as_lost(connection, pdf)):
            return lost
        amended = amended_parts(connection, entry.number) if entry and not entry.serial else []
        newest = newest_version(connection, entry.number) if entry else None
        doubts = doubts_about(connection, entry.number) if entry else []
        news = tag_news(tag_of(connection, entry.number)) if entry else ""
    if not register.exists():
        return Verification(
            "unknown", Phrase("There is no register at {}: name it with --register.", str(register)), None
        )
    if entry is None or newest is None:
        return Verification("unknown", Phrase("{} is altered, or was not issued from this register.", pdf.name), None)
    subject = Phrase("serial {}", entry.serial) if entry.serial else Phrase("a lot")
    about = Phrase("{}, {}, issued {}", subject, verdict_text(Verdict(entry.verdict)), entry.issued)
    found = Phrase("{} is document {} byte for byte ({})", pdf.name, entry.shown_number, about)
    since = withdrawal_text(newest.withdrawal) if newest.withdrawal else ""
    if entry.withdrawal:
        return Verification("withdrawn", joined(" ", (Phrase("{}, but is no longer in force.", found), since)), entry)
    if not entry.is_in_force:
        text = Phrase("{}, but was replaced by document {}.", found, newest.shown_number)
        return Verification("replaced", joined(" ", (text, since)), entry)
    if amended:
        text = Phrase(
            "{}, but parts of it were amended or withdrawn since: {}. Judge the lot again.", found, listed(amended)
        )
        return Verification("replaced", joined(" ", (text, *doubts)), entry)
    doubts = [doubt for doubt in doubts if doubt not in news]
    return Verification("in-force", joined(" ", (Phrase("{}, and is in force.", found), *doubts, news)), entry)
