"""The commands for the saved orders."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from qa.cli import flags
from qa.cli.console import answer, complain, say
from qa.cli.parameters import person
from qa.output import check_new, write_whole
from qa.register.location import register_path
from reports.wording import printable

if TYPE_CHECKING:
    import sqlite3

Name = Annotated[str, typer.Argument(metavar="NAME", help="The order's name, or its id.")]
Folder = Annotated[
    Path | None,
    typer.Option("--orders", metavar="DIR", help="Order files to take in first. By default, beside the register."),
]


@contextmanager
def _opened(register: Path | None, folder: Path | None, *, create: bool = False) -> Iterator["sqlite3.Connection"]:
    """The register, with the folder's order files taken in as the page takes them."""
    from qa.orders.folder import take_in
    from qa.register.database import opened

    path = register_path(register)
    with opened(path, create=create) as connection:
        for fault in take_in(connection, folder or path.parent / "orders"):
            complain(fault)
        yield connection


def list_orders(register: flags.Register = None, orders: Folder = None) -> None:
    """List the orders, each with its id, its revision and what it is for."""
    from qa.orders.words import summary
    from qa.register.revisions import file_of, newest

    with _opened(register, orders) as connection:
        lines = [
            f"{order.id}  {order.title}: {summary(file_of(connection, order))}; "
            f"revision {order.number} of {order.made[:10]}{', retired' if order.is_retired else ''}"
            for order in newest(connection, "order")
        ]
    say(printable("\n".join(lines) or "No order is saved. Add one with screwqa orders import FILE."))


def show_order(name: Name, register: flags.Register = None, orders: Folder = None) -> None:
    """Show the limits that follow from an order, and its revisions."""
    from qa.limits import limits_of
    from qa.orders.history import steps_of
    from qa.orders.saved import find_order
    from qa.register.revisions import file_of
    from qa.requests.request import make_request
    from reports.documents.inspection import limits_document

    with _opened(register, orders) as connection:
        order = find_order(connection, name)
        limits = limits_of(make_request((), file_of(connection, order)))
        closing = [f"Order {order.title}"]
        for step in steps_of(connection, order.id):
            made = ", ".join(filter(None, (step.revision.made, step.revision.person, step.revision.origin)))
            closing.append(f"Revision {step.revision.number} ({made}): {'; '.join(each.text for each in step.changes)}")
    answer(limits, limits_document, False, closing)


def import_order(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="TOML, or a workbook of fields.")],
    name: Annotated[str, typer.Option(metavar="TEXT", help="By default, the file's.", show_default=False)] = "",
    register: flags.Register = None,
    orders: Folder = None,
) -> None:
    """Save an order file in the register."""
    from measurements.containers.files import load
    from qa.orders import saved

    loaded = load(file)
    with _opened(register, orders, create=True) as connection:
        order = saved.import_order(connection, loaded, name, person())
    say(printable(f"Saved: {order.title}, revision {order.number}{', retired' if order.is_retired else ''}"))


def export_order(
    name: Name,
    path: Annotated[Path, typer.Argument(metavar="PATH", help="The new order file.")],
    register: flags.Register = None,
    orders: Folder = None,
) -> None:
    """Write an order as a file that --order reads."""
    from qa.orders.saved import exported, find_order

    check_new(path)
    with _opened(register, orders) as connection:
        write_whole(path, exported(connection, find_order(connection, name)))
    say(printable(f"Written: {path}"))


def retire_order(name: Name, register: flags.Register = None, orders: Folder = None) -> None:
    """Take an order out of use. What was judged by it keeps it."""
    from qa.orders.saved import set_retired

    with _opened(register, orders, create=True) as connection:
        say(printable(f"Retired: {set_retired(connection, name, person(), is_retired=True).title}"))
