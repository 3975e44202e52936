"""An order's revisions, each with what it changed."""

import sqlite3
from dataclasses import dataclass

from qa.orders.terms import terms_of
from qa.orders.words import Change, changes
from qa.register.revisions import Revision, file_of, history
from standards.phrases import Phrase


@dataclass(frozen=True)
class Step:
    revision: Revision
    changes: tuple[Change, ...]


def steps_of(connection: sqlite3.Connection, order_id: str, mark: str = ".") -> list[Step]:
    """The order's revisions, oldest first."""
    revisions = history(connection, "order", order_id)
    terms = [terms_of(file_of(connection, revision)) for revision in revisions]
    steps = [Step(first, (Change(Phrase("First saved")),)) for first in revisions[:1]]
    for earlier, later, before, after in zip(revisions, revisions[1:], terms, terms[1:], strict=False):
        changed = list(changes(before, after, mark))
        if earlier.title != later.title:
            changed.insert(0, Change(Phrase("Name"), earlier.title, later.title))
        if bool(earlier.is_retired) != bool(later.is_retired):
            changed.append(Change(Phrase("Retired" if later.is_retired else "Restored")))
        steps.append(Step(later, tuple(changed) or (Change(Phrase("No term was changed")),)))
    return steps
