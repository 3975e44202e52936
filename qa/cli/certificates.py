"""The commands that issue, amend, withdraw and verify documents."""

from collections.abc import Callable, Iterator, Mapping
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from qa.cli import flags
from qa.cli.console import answer, complain, exit_with, say, say_json, speak, worded
from qa.cli.nonconformances import lines_about
from qa.cli.outputs import say_what_changed, written
from qa.cli.parameters import approval, issuer_and_signer, path_of, person, submission_of
from qa.output import check_outputs
from qa.register.location import register_path
from reports.wording import printable
from standards.phrases import InputError, Phrase, joined, listed, nearest, quoted
from standards.verdicts import Verdict

if TYPE_CHECKING:
    from sqlite3 import Connection

    from measurements.containers.files import File
    from qa.certificates.amendments import Amendment
    from qa.certificates.issuing import Issued
    from qa.certificates.submission import Submission
    from reports.records.inspection import Issuer
    from reports.records.lot import Lot

_MAKERS = ("manufacturer", "maker", "producer", "hersteller", "fabricante", "producent")
_Document = Annotated[
    Path | None, typer.Option("--pdf", metavar="PATH", help="Where to write the document. By default, document-N.pdf.")
]


@flags.with_flags(*flags.READING, *flags.PART_FIELDS)
def issue(
    context: typer.Context,
    files: flags.Files,
    issuer: flags.Issuer = None,
    order: flags.Order = None,
    register: flags.Register = None,
    pdf: _Document = None,
    xlsx: flags.Xlsx = None,
    sign: flags.Sign = None,
    lang: flags.Lang = "en",
    as_json: flags.Json = False,
) -> None:
    """Judge one part, number and store the inspection, and write its certificate or report."""
    _issue(context.params, submission_of(context.params))


@flags.with_flags(*flags.READING, *flags.PART_FIELDS)
def amend(
    context: typer.Context,
    number: flags.Number,
    reason: Annotated[str, typer.Option("--reason", metavar="TEXT", help="Why. The new document prints it.")],
    files: Annotated[list[Path] | None, typer.Argument(metavar="FILE", help="In place of the stored files.")] = None,
    issuer: flags.Issuer = None,
    order: flags.Order = None,
    register: flags.Register = None,
    pdf: _Document = None,
    xlsx: flags.Xlsx = None,
    sign: flags.Sign = None,
    lang: Annotated[str | None, flags.LANG_OPTION] = None,
    as_json: flags.Json = False,
) -> None:
    """Issue a document that replaces an earlier one, or a lot with its parts. What you do not give stays as it was."""
    from qa.certificates.amendments import Amendment
    from qa.certificates.submission import stored_submission
    from qa.register import documents
    from qa.register.database import opened
    from reports.records.lot import Lot

    with opened(register_path(register)) as connection:
        count = documents.entry_named(connection, number).number
        earlier = documents.stored(connection, count)
        issued_by = earlier.certificate.issuer if earlier.certificate else None
        if isinstance(earlier, Lot):
            raise _amend_lot(context.params, connection, earlier, issued_by)
        submission = submission_of(context.params).over(stored_submission(connection, count))
    speak(submission.lang)
    _issue(context.params, submission, Amendment(count, reason), issued_by)


def withdraw(
    number: flags.Number,
    reason: Annotated[str, typer.Option("--reason", metavar="TEXT", help="Why. The register keeps it.")],
    register: flags.Register = None,
) -> None:
    """Take a document out of force, with none in its place. A lot's report takes its parts' documents along."""
    from qa.certificates import withdrawing
    from qa.register import documents
    from qa.register.database import opened

    with opened(register_path(register)) as connection:
        entry = documents.entry_named(connection, number)
        done = withdrawing.withdraw(connection, entry.number, reason, person())
    if done is None:
        say(f"Document {entry.shown_number} was withdrawn before. Nothing was changed.")
        return
    say(f"Document {entry.shown_number} is withdrawn.")
    for words, entries in (
        ("Withdrawn with it", done.along),
        ("Still in force, because another lot rests on them", done.staying),
        ("Lot reports that are now out of date", done.outdated),
    ):
        if entries:
            say(f"{words}: {', '.join(entry.shown_number for entry in entries)}")


def verify(
    pdf: Annotated[Path, typer.Argument(metavar="PDF", help="An issued document.")],
    register: flags.Register = None,
    lang: flags.Lang = "en",
    as_json: flags.Json = False,
) -> None:
    """Check a PDF against the register. Exit status: 0 in force, 1 altered or unknown, 3 no longer in force."""
    from measurements.containers.files import load
    from qa.certificates.verifying import verify_pdf
    from qa.requests.request import read_language

    found = verify_pdf(register_path(register), load(pdf), read_language(lang))
    if as_json:
        say_json(found)
    else:
        say(printable(found.reason))
    raise SystemExit({"in-force": 0, "unknown": 1, "replaced": 3, "withdrawn": 3, "lost": 3}[found.status])


def _amend_lot(
    parameters: Mapping[str, Any], connection: "Connection", earlier: "Lot", issuer: "Issuer | None"
) -> BaseException:
    """Amends a lot, writes its report, and gives the exit of its verdict."""
    from measurements.containers.files import File
    from qa.certificates.amendments import shown_number
    from qa.lots.amending import amend_lot
    from reports.documents.lot import lot_document
    from reports.renderers.workbook.lot import render_lot_workbook

    given = submission_of(parameters)
    speak(given.lang or earlier.lang)
    _check_outputs(parameters)
    named, sign = issuer_and_signer(parameters)
    lot, pdf = amend_lot(connection, earlier, given, named or issuer, sign, parameters["reason"], approval())
    document = File(f"document-{lot.number}.pdf", pdf)
    closing = _write(parameters, shown_number(lot), document, lambda: render_lot_workbook(lot))
    answer(lot, lot_document, parameters["as_json"], closing)
    say_what_changed(lot)
    return exit_with(lot.verdict)


def _issue(
    parameters: Mapping[str, Any],
    submission: "Submission",
    amendment: "Amendment | None" = None,
    issuer: "Issuer | None" = None,
) -> None:
    from qa.certificates import issuing
    from reports.documents.inspection import inspection_document

    register = register_path(path_of(parameters, "register"))
    _check_outputs(parameters)
    named, sign = issuer_and_signer(parameters)
    is_first = not register.exists()
    issued = issuing.issue(register, submission, named or issuer, sign, amendment, approval())
    closing = _write(parameters, issued.entry.shown_number, issued.pdf, lambda: _workbook(issued))
    if is_first:
        closing.append(worded("A new register was started: {}", register))
    closing += lines_about(register, issued.entry.number)
    answer(issued.record, inspection_document, parameters["as_json"], closing)
    for warning in _warnings(issued):
        complain(warning)
    # A certificate that is out of force is no pass.
    is_void = not issued.entry.is_in_force and issued.record.verdict == Verdict.PASS
    raise exit_with(Verdict.INCOMPLETE if is_void else issued.record.verdict)


def _check_outputs(parameters: Mapping[str, Any]) -> None:
    pdf, xlsx = path_of(parameters, "pdf"), path_of(parameters, "xlsx")
    register = register_path(path_of(parameters, "register"))
    for path in (path for path in (pdf, xlsx) if path and path.resolve() == register.resolve()):
        raise InputError("{}: this is the register. Give the document another name.", path)
    check_outputs(pdf, xlsx, map(Path, parameters["files"] or ()))


def _write(parameters: Mapping[str, Any], number: str, pdf: "File", workbook: Callable[[], bytes]) -> list[str]:
    """Writes a stored document, and its workbook if that is asked for. Gives a line for each."""
    try:
        closing = [written(Phrase("Document {}", number), path_of(parameters, "pdf") or _free_path(pdf), pdf.content)]
        if xlsx := path_of(parameters, "xlsx"):
            closing.append(written("Workbook", xlsx, workbook()))
    except InputError as error:
        cure = Phrase("Give the same command again, or write it with: screwqa register export {}", number)
        raise InputError("{}\nDocument {} is issued and stored. {}", error.message, number, cure) from None
    return closing


def _workbook(issued: "Issued") -> bytes:
    from reports.renderers.workbook.inspection import render_workbook

    return render_workbook(issued.record)


def _warnings(issued: "Issued") -> Iterator[str]:
    from reports.documents.whose import parties

    entry, certificate = issued.entry, issued.record.certificate
    if not issued.is_new:
        before = Phrase(
            "This inspection was issued before, as document {}, and no new number was used.", entry.shown_number
        )
        later = entry.printed_replaced_by or entry.replaced_by
        since = Phrase("It was since replaced by document {}.", later) if later else ""
        yield joined(" ", (before, since))
        return
    if "" in parties(issued.record):
        yield Phrase("The document does not say whose measurements these are. Give measured_by: us or supplier.")
    if rivals := [
        f"{rival.shown_number} ({rival.verdict})" for rival in issued.rivals if rival.verdict != entry.verdict
    ]:
        yield Phrase(
            "Also in force for this serial: document {}. If that is wrong, use register amend.", listed(rivals)
        )
    role = certificate.issuer.role if certificate else ""
    if role != "manufacturer" and nearest(role, _MAKERS, 0.8):
        yield Phrase(
            'The role {} gives no inspection certificate 3.1. For that, write role = "manufacturer".', quoted(role)
        )


def _free_path(pdf: "File") -> Path:
    """Another register's document of the same number is not replaced."""
    usual = Path(pdf.name)
    paths = (usual if copy == 1 else usual.with_stem(f"{usual.stem} ({copy})") for copy in count(1))
    return next(path for path in paths if not path.exists() or (path.is_file() and path.read_bytes() == pdf.content))
