"""The orders in the register. A revision's content is an order file, and its name is the order's title."""

import sqlite3
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path, PurePath

from measurements.containers.files import File
from measurements.vocabulary.words import caseless
from qa.orders.folder import take_in, title_in
from qa.orders.terms import Terms, check_order, order_file, terms_of, with_typed
from qa.register.database import transaction
from qa.register.revisions import Revision, add_revision, file_of, history, newest
from qa.requests.orders import looks_like_toml
from reports.wording import printable
from standards.phrases import InputError, quoted

LONGEST_TITLE = 100


class TitleError(InputError):
    """An order's title is missing, or another order has it."""


class ChangedMeanwhileError(InputError):
    """An edit of a revision that is no longer the newest."""


def saved_orders(connection: sqlite3.Connection, folder: Path) -> list[Revision]:
    """The newest revision of each order, the retired ones too, once the folder's new and changed files are taken in."""
    take_in(connection, folder)
    return newest(connection, "order")


def find_order(connection: sqlite3.Connection, key: str, number: int | None = None) -> Revision:
    """That revision, or else the newest, of the order with this id or title."""
    revisions = history(connection, "order", key)
    if not revisions:
        named = _titled(connection, key)
        named = [order for order in named if not order.is_retired] or named
        if not named:
            raise InputError("No saved order is called {}. Choose another.", quoted(key))
        if named[1:]:
            raise InputError("Several saved orders are called {}. Rename one, or give its id.", quoted(key))
        revisions = history(connection, "order", named[0].id)
    if number is not None and not 1 <= number <= len(revisions):
        raise InputError("The order {} has no revision {}.", quoted(revisions[-1].title), number)
    return revisions[-1 if number is None else number - 1]


def import_order(connection: sqlite3.Connection, file: File, title: str, person: str) -> Revision:
    """A new order from TOML or a sheet of fields; or the one that has this title and states the same.

    With no title, it has that in the file's first line, or else the file's name.
    """
    title = _tidy(title or title_in(file) or PurePath(file.name).stem)
    check_order(file)
    terms = terms_of(file)
    with transaction(connection, writing=True):
        for order in _titled(connection, title):
            if terms_of(file_of(connection, order)) == terms:
                return order
        _check_title(connection, title)
        kept = File(title, file.content) if looks_like_toml(file) else order_file(title, terms)
        return add_revision(connection, "order", kept, person)


def save_order(
    connection: sqlite3.Connection,
    title: str,
    fields: Mapping[str, str],
    person: str,
    *,
    of: str = "",
    based_on: int = 0,
    like: Revision | None = None,
    mark: str = ".",
) -> Revision:
    """A new order, a copy `like` another, or the next revision `of` one. An edit that changes nothing adds none.

    The fields take the place of those that the order had: an empty text removes one, and one not named is kept.
    `based_on` is the revision that the editor saw, and `mark` their decimal mark; see `with_typed`.
    """
    with transaction(connection, writing=True):
        last = find_order(connection, of) if of else None
        if last and based_on and based_on != last.number:
            raise ChangedMeanwhileError(
                "Somebody has changed this order meanwhile, so nothing was saved. Check their changes, and save again."
            )
        title = last.title if last and title.split() == last.title.split() else _tidy(title)
        if not last or caseless(title) != caseless(last.title):
            _check_title(connection, title)
        start = last or like
        before = terms_of(file_of(connection, start)) if start else Terms()
        return _save(connection, title, with_typed(before, fields, mark), person, last)


def save_reading(
    connection: sqlite3.Connection, order_id: str, mappings: Sequence[str], decimal: str | None, person: str
) -> Revision:
    """The order's next revision, with these columns and this decimal mark for the supplier's files, where given."""
    given = {key: entry for key, entry in (("columns", list(mappings)), ("decimal", decimal)) if entry}
    with transaction(connection, writing=True):
        last = find_order(connection, order_id)
        terms = terms_of(file_of(connection, last))
        return _save(connection, last.title, replace(terms, reading={**terms.reading, **given}), person, last)


def set_retired(connection: sqlite3.Connection, key: str, person: str, *, is_retired: bool) -> Revision:
    """The order, retired or restored by a further revision, unless it is so already."""
    with transaction(connection, writing=True):
        last = find_order(connection, key)
        if bool(last.is_retired) == is_retired:
            return last
        return add_revision(connection, "order", file_of(connection, last), person, of=last.id, is_retired=is_retired)


def exported(connection: sqlite3.Connection, revision: Revision) -> bytes:
    """The revision as an order file whose first line has its title."""
    file = file_of(connection, revision)
    return file.content if title_in(file) == revision.title else order_file(revision.title, terms_of(file)).content


def _save(connection: sqlite3.Connection, title: str, terms: Terms, person: str, last: Revision | None) -> Revision:
    if last and (title, terms) == (last.title, terms_of(file_of(connection, last))):
        return last
    file = order_file(title, terms)
    check_order(file)
    if last:
        return add_revision(connection, "order", file, person, of=last.id, is_retired=last.is_retired)
    return add_revision(connection, "order", file, person)


def _tidy(title: str) -> str:
    return " ".join(printable(title).split())[:LONGEST_TITLE].strip()


def _titled(connection: sqlite3.Connection, title: str) -> list[Revision]:
    return [order for order in newest(connection, "order") if caseless(_tidy(order.title)) == caseless(_tidy(title))]


def _check_title(connection: sqlite3.Connection, title: str) -> None:
    if not title:
        raise TitleError("The order needs a name. Give it one.")
    if _titled(connection, title):
        raise TitleError("Another order, in use or retired, is called {}. Give this one another name.", quoted(title))
