"""The commands for a delivery on the bench. They do what its page does."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from qa.cli import flags
from qa.cli.console import answer, complain, exit_with, say, worded
from qa.cli.nonconformances import lines_about
from qa.cli.outputs import written
from qa.cli.parameters import issuer_and_signer, person
from qa.output import check_outputs
from qa.register.location import register_path
from reports.wording import printable
from standards.phrases import InputError, Phrase, quoted

if TYPE_CHECKING:
    from qa.deliveries.bench import Bench


def _option(name: str, metavar: str, explanation: str) -> Any:
    return typer.Option(f"--{name}", metavar=metavar, help=explanation, show_default=False)


Number = Annotated[int, typer.Argument(metavar="NUMBER", help="The delivery's number.")]
Serial = Annotated[str | None, _option("serial", "TEXT", "The part. One that the delivery lacks is added.")]
Settings = Annotated[
    list[str] | None, _option("set", "NAME=VALUE", "Any field, by its name in the manual. Repeatable.")
]
Whose = Annotated[str, _option("measured-by", "us|supplier", "Whose measurements the files are.")]
_FILES = typer.Argument(metavar="FILE", help="Files, or a folder. Each of its subfolders is a part.")


def receive(
    files: Annotated[list[Path] | None, _FILES] = None,
    order: Annotated[str | None, _option("order", "NAME", "A saved order; or an order file, which is saved.")] = None,
    supplier: Annotated[str, _option("supplier", "NAME", "The supplier, whose history counts.")] = "",
    lot_size: Annotated[int, typer.Option(min=1, metavar="N", help="The quantity that was delivered.")] = 1,
    delivery_note: Annotated[str, _option("delivery-note", "TEXT", "The number of the delivery note.")] = "",
    received: Annotated[str, _option("received", "DATE", "The day of receipt. By default, today.")] = "",
    measured_by: Whose = "",
    settings: Settings = None,
    register: flags.Register = None,
) -> None:
    """Open a delivery, and print its number."""
    from measurements.containers.files import load
    from qa.deliveries import receiving
    from qa.deliveries.judging.parts import ONLY
    from qa.deliveries.uploads import add_files, files_in
    from qa.orders.saved import find_order, import_order, saved_orders
    from qa.register.database import transaction

    values = {"supplier": supplier, "delivery_note": delivery_note, "received": received}
    values |= {"lot_size": str(lot_size), "files_measured_by": _whose(measured_by)} | _fields(settings)
    with _bench(register, create=True) as bench, transaction(bench.connection, writing=True):
        saved_orders(bench.connection, bench.layouts.with_name("orders"))
        if order and Path(order).is_file():
            order = import_order(bench.connection, load(Path(order)), "", person()).id
        number = receiving.receive(bench, values, find_order(bench.connection, order) if order else None)
        receiving.check_terms(bench, number)
        left_out = add_files(bench, number, files_in(files or ()), part=ONLY if values.get("serial") else "")
    for words in left_out:
        complain(words)
    say(str(number))


def list_deliveries(register: flags.Register = None) -> None:
    """List the deliveries, oldest first."""
    from qa.deliveries.approval.submitting import is_waiting
    from qa.deliveries.journal import every_number, find_delivery
    from qa.deliveries.judging.terms import order_of
    from qa.nonconformances.standing import is_undecided
    from qa.register.documents import entry_named

    lines = []
    with _bench(register) as bench:
        for number in every_number(bench.connection):
            delivery = find_delivery(bench.connection, number)
            order, values = order_of(bench, delivery), dict(delivery.values())
            if "document" in values:
                values["document"] = entry_named(bench.connection, values["document"]).shown_number
            about = [values.get("received"), values.get("supplier"), order[0].title if order else ""]
            labels = {"lot_size": "quantity", "delivery_note": "delivery note", "document": "document"}
            about += [f"{label} {values[name]}" for name, label in labels.items() if name in values]
            state = "waiting for approval" if is_waiting(bench, delivery) else values.get("state", "open")
            if state == "closed" and is_undecided(bench.connection, number):
                state = "waiting for a decision"
            lines.append(f"{number}  {state}: {', '.join(filter(None, about))}")
    say(printable("\n".join(lines) or "There is no delivery. Open one with screwqa deliveries receive."))


def show(number: Number, register: flags.Register = None, lang: flags.Lang = "en", as_json: flags.Json = False) -> None:
    """Show a delivery's verdict, its parts against their characteristics, and its state."""
    from qa.deliveries.commands.overview import overview_of
    from qa.requests.request import read_language
    from reports.documents.delivery import overview_document

    with _bench(register) as bench:
        overview = overview_of(bench, number, read_language(lang))
    command = f"screwqa deliveries issue {number} --seen {overview.state}"
    closing = (
        [worded("To issue just this: {}", command)]
        if overview.status == "open"
        else lines_about(register, overview.document)
    )
    answer(overview, overview_document, as_json, closing)
    raise exit_with(overview.verdict)


def add(
    number: Number,
    files: Annotated[list[Path], _FILES],
    serial: Serial = None,
    attach: Annotated[bool, typer.Option("--attach", help="Keep and list the files, and do not judge them.")] = False,
    measured_by: Whose = "",
    instrument: Annotated[str, _option("instrument", "TEXT", "With what they were measured.")] = "",
    register: flags.Register = None,
) -> None:
    """Add files to a delivery. Without --serial, each goes to the part whose serial it states."""
    from qa.deliveries.commands.by_name import key_of
    from qa.deliveries.journal import ATTACHMENT
    from qa.deliveries.judging.parts import TOGETHER
    from qa.deliveries.uploads import add_files, files_in

    said = {"measured_by": _whose(measured_by), "instrument": instrument.strip()}
    with _changing(register, number) as bench:
        part = "" if serial is None else key_of(bench, number, serial)
        said |= {TOGETHER: f"{part} {files[0].name}"} if part else {}
        left_out = add_files(bench, number, files_in(files), part=part, role=ATTACHMENT if attach else "", said=said)
    for words in left_out:
        complain(words)


def enter(
    number: Number,
    serial: Serial = None,
    reading: Annotated[list[str] | None, _option("reading", "ID=VALUE", "What we measured. Repeatable.")] = None,
    reported: Annotated[
        list[str] | None, _option("reported", "ID=VALUE", "A figure from the supplier's certificate. Repeatable.")
    ] = None,
    length: Annotated[
        list[str] | None, _option("length", "ID=MM", "Over which a figure was taken. Repeatable.")
    ] = None,
    eye: Annotated[
        list[str] | None, _option("eye", "CHECK=ok|not-ok", "condition, marking or completeness. Repeatable.")
    ] = None,
    settings: Settings = None,
    replace: Annotated[bool, typer.Option("--replace", help="Change what was entered before.")] = False,
    register: flags.Register = None,
) -> None:
    """Enter figures, checks by eye and fields. An empty value takes one back."""
    from qa.deliveries.commands.by_name import enter_by_name

    given = {"reading": reading, "reported": reported, "length": length, "eye": eye}
    values = {f"{flag}.{name}": text for flag, pairs in given.items() for name, text in _pairs(flag, pairs).items()}
    with _changing(register, number) as bench:
        enter_by_name(bench, number, serial, values | _fields(settings), replace=replace)


def remove(
    number: Number,
    names: Annotated[list[str] | None, typer.Argument(metavar="FILE", help="Files, as show names them.")] = None,
    serial: Annotated[str | None, _option("serial", "TEXT", "A part, with its figures and its files.")] = None,
    register: flags.Register = None,
) -> None:
    """Take files or a part out of a delivery. The register keeps what they held."""
    from qa.deliveries.commands.by_name import remove_by_name

    if not names and serial is None:
        raise InputError("Name the files to remove, or a part with --serial.")
    with _changing(register, number) as bench:
        remove_by_name(bench, number, names or (), serial)


def issue(
    context: typer.Context,
    number: Number,
    seen: Annotated[str | None, _option("seen", "STATE", "Issue nothing unless it still is as show gave it.")] = None,
    issuer: Annotated[Path | None, _option("issuer", "FILE", "By default, the letterhead in the register.")] = None,
    sign: flags.Sign = None,
    pdf: Annotated[Path | None, _option("pdf", "PATH", "Write the lot's document, or the only part's.")] = None,
    lang: Annotated[str | None, flags.LANG_OPTION] = None,
    register: flags.Register = None,
) -> None:
    """Number and store a delivery's documents, all or none, and close it."""
    from qa.certificates.issuer import kept_issuer
    from qa.deliveries.commands.overview import overview_of
    from qa.deliveries.issuing import issue_unshown
    from qa.deliveries.journal import find_delivery
    from qa.register import documents
    from qa.requests.request import read_language
    from reports.documents.delivery import overview_document

    check_outputs(pdf, inputs=[register_path(register)])
    named, signer = issuer_and_signer(context.params)
    with _bench(register) as bench:
        written_in = read_language(lang or find_delivery(bench.connection, number).value("lang") or "en")
        issue_unshown(bench, number, written_in, named or kept_issuer(bench.connection), signer, seen)
        overview = overview_of(bench, number, written_in)
        content = documents.files(bench.connection, overview.document or 0, "pdf")[0].content
    shown = overview.printed_number or overview.document
    closing = [worded("Stored as document {}", shown), *lines_about(register, overview.document)]
    answer(overview, overview_document, False, closing)
    if pdf:
        say(printable(written(Phrase("Document {}", shown), pdf, content)))
    raise exit_with(overview.verdict)


def submit(
    number: Number,
    seen: Annotated[str | None, _option("seen", "STATE", "Submit nothing unless it still is as show gave it.")] = None,
    register: flags.Register = None,
) -> None:
    """Submit a delivery for approval. A later change takes that back."""
    from qa.deliveries.approval import submitting

    with _changing(register, number) as bench:
        submitting.submit(bench, number, None, seen)
    say(f"Delivery {number} is waiting for approval.")


def send_back(
    number: Number,
    note: Annotated[str, _option("note", "TEXT", "What is to be done.")],
    register: flags.Register = None,
) -> None:
    """Send a submitted delivery back to its inspectors."""
    from qa.deliveries.approval import submitting

    with _changing(register, number) as bench:
        submitting.send_back(bench, number, note)


def discard(
    number: Number,
    reason: Annotated[str, _option("reason", "TEXT", "Why. It is shown if a failed part comes again.")] = "",
    register: flags.Register = None,
) -> None:
    """Close a delivery without a further document. What it holds is kept."""
    from qa.deliveries import receiving

    with _changing(register, number) as bench:
        receiving.discard(bench, number, reason)


def reopen(
    number: Number,
    reason: Annotated[str, _option("reason", "TEXT", "Why, if it has documents. Their amendments print it.")] = "",
    register: flags.Register = None,
) -> None:
    """Open a delivery again, and print its number. That is a new one if its documents were amended elsewhere."""
    from qa.deliveries.amending import open_again

    with _bench(register) as bench:
        say(str(open_again(bench, number, reason)))


@contextmanager
def _bench(register: Path | None, *, create: bool = False) -> Iterator["Bench"]:
    from qa.deliveries.bench import Bench
    from qa.register.database import opened

    path = register_path(register)
    with opened(path, create=create) as connection:
        yield Bench(connection, path.parent / "layouts", person())


@contextmanager
def _changing(register: Path | None, number: int) -> Iterator["Bench"]:
    """The bench of an open delivery. A command that is refused changes nothing."""
    from qa.deliveries.judging.ties import locked

    with _bench(register) as bench, locked(bench, number) as (delivery, _):
        if not delivery.is_open:
            raise InputError("Delivery {} is closed. Open it again with screwqa deliveries reopen.", number)
        yield bench


def _pairs(flag: str, given: Sequence[str] | None) -> dict[str, str]:
    pairs: dict[str, str] = {}
    for name, equals, text in (pair.partition("=") for pair in given or ()):
        if not equals or name.strip() in pairs:
            raise InputError("--{}: write {} once, as name=value. Part readings with a semicolon.", flag, quoted(name))
        pairs[name.strip()] = text.strip()
    return pairs


def _fields(settings: Sequence[str] | None) -> dict[str, str]:
    from qa.deliveries.commands.by_name import entry_name

    return {entry_name(name): text for name, text in _pairs("set", settings).items()}


def _whose(measured_by: str) -> str:
    if measured_by not in ("", "us", "supplier"):
        raise InputError("--measured-by: {} is not known. Write us or supplier.", quoted(measured_by))
    return measured_by
