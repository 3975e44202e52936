"""The commands that look into the register, and look after it."""

from pathlib import Path
from typing import Annotated, Any

import typer

from qa.cli import flags
from qa.cli.console import answer, say
from qa.cli.nonconformances import lines_about
from qa.cli.outputs import written
from qa.output import check_outputs, write_whole
from qa.register.location import register_path
from qa.version import SOFTWARE
from reports.wording import printable
from standards.phrases import InputError, Phrase, joined, quoted
from standards.verdicts import OF_A_PART


def _filter(explanation: str, metavar: str = "TEXT") -> Any:
    return typer.Option(metavar=metavar, help=explanation, rich_help_panel="Only those with")


def list_documents(
    register: flags.Register = None,
    as_json: flags.Json = False,
    xlsx: Annotated[Path | None, typer.Option("--xlsx", metavar="PATH", help="Write the list as a workbook.")] = None,
    search: Annotated[
        str | None, _filter("Each of these words in the serial, supplier, part number, lot, order or number.")
    ] = None,
    serial: Annotated[str | None, _filter("This serial number.")] = None,
    supplier: Annotated[str | None, _filter("This in the supplier's name.")] = None,
    part_number: Annotated[str | None, _filter("This part number.")] = None,
    lot: Annotated[str | None, _filter("This lot.")] = None,
    purchase_order: Annotated[str | None, _filter("This order number.")] = None,
    # Accepted, but not shown: everywhere else, --order names a file.
    order_number: Annotated[str | None, typer.Option("--order", hidden=True)] = None,
    date: Annotated[str | None, _filter("This day, month or year of measurement.", metavar="DATE")] = None,
    since: flags.Since = None,
    until: flags.Until = None,
    verdict: Annotated[str | None, _filter(f"This verdict: {', '.join(OF_A_PART)}.")] = None,
) -> None:
    """List the documents, oldest first."""
    from qa.register.database import opened
    from qa.register.documents import entries
    from qa.register.numbers import losses_in
    from qa.requests.request import check_dates
    from reports.documents.register import listing_document
    from reports.records.register import Listing

    check_outputs(None, xlsx)
    check_dates(date=date, since=since, until=until)
    if date and (since or until):
        raise InputError("--date is given beside --since or --until. Give the one or the others.")
    if verdict is not None and verdict.lower() not in OF_A_PART:
        raise InputError(
            "--verdict: {} is no verdict of a part. Write one of {}.", quoted(verdict), ", ".join(OF_A_PART)
        )
    wanted = {"serial": serial, "supplier": supplier, "part_number": part_number, "lot": lot, "verdict": verdict}
    wanted |= {"purchase_order": purchase_order or order_number, "since": since or date, "until": until or date}
    wanted |= {"search": search}
    path = register_path(register)
    with opened(path) as connection:
        found = entries(connection, {name: text for name, text in wanted.items() if text is not None})
        listing = Listing(tuple(found), tuple(losses_in(connection, "documents")))
    closing = [] if path.exists() else [f"There is no register at {path}."]
    if xlsx:
        from reports.renderers.workbook.register import render_listing_workbook

        closing.append(written("Workbook", xlsx, render_listing_workbook(listing, SOFTWARE)))
    answer(listing, listing_document, as_json, closing)


def show(number: flags.Number, register: flags.Register = None, as_json: flags.Json = False) -> None:
    """Show a document's record, as it was stored."""
    from qa.register import documents
    from qa.register.database import opened
    from reports.documents.inspection import inspection_document
    from reports.documents.lot import lot_document
    from reports.documents.register import standing, withdrawal_text
    from reports.records.lot import Lot

    with opened(register_path(register)) as connection:
        entry = documents.entry_named(connection, number)
        record = documents.stored(connection, entry.number)
    closing = [", ".join(filter(None, (f"Document {entry.shown_number}, issued {entry.issued}", standing(entry))))]
    closing += [withdrawal_text(entry.withdrawal)] if entry.withdrawal else []
    closing += lines_about(register, entry.number)
    if isinstance(record, Lot):
        answer(record, lot_document, as_json, closing)
    else:
        answer(record, inspection_document, as_json, closing)


def export(
    number: flags.Number,
    folder: Annotated[Path | None, typer.Argument(metavar="[FOLDER]", help="By default, the current one.")] = None,
    pdf: Annotated[
        Path | None, typer.Option("--pdf", metavar="PATH", help="Write the PDF here; alone, if no folder is named.")
    ] = None,
    register: flags.Register = None,
) -> None:
    """Write a document's PDF, its record and its input files, as they were stored."""
    from qa.register import documents
    from qa.register import export as exporting
    from qa.register.database import opened

    if folder and folder.suffix.lower() == ".pdf" and not folder.is_dir():
        raise InputError("{}: this would be a folder. For the PDF alone, give --pdf {}.", folder, folder)
    paths = []
    with opened(register_path(register)) as connection:
        count = documents.entry_named(connection, number).number
        if pdf:
            check_outputs(pdf, inputs=[register_path(register)])
            write_whole(pdf, documents.files(connection, count, "pdf")[0].content)
            paths.append(pdf)
        if folder or not pdf:
            paths += exporting.export(connection, count, folder or Path())
    say(printable("\n".join(f"Written: {path}" for path in paths)))


def backup(
    path: Annotated[Path, typer.Argument(metavar="PATH", help="The new copy.")], register: flags.Register = None
) -> None:
    """Copy the register, also while others use it, and check the copy."""
    from qa.register.safekeeping.backups import back_up

    say(f"Documents copied to {path}, and checked: {back_up(register_path(register), path)}")


def check(register: flags.Register = None) -> None:
    """Read every document back, and compare it with its hashes."""
    from qa.register.safekeeping.backups import check_register
    from reports.documents.register import loss_text

    path = register_path(register)
    checked = check_register(path)
    if checked.faults:
        cure = Phrase("It was left as it is: keep the file, and restore its latest backup.")
        raise InputError("{}: the register is damaged. {}\n - {}", path, cure, joined("\n - ", checked.faults))
    numbered = "Documents" if checked.lost else "Documents, numbered without a gap"
    say("\n".join([f"{path} is whole. {numbered}: {checked.documents}", *map(loss_text, checked.lost)]))
