"""What a restore takes over from the replaced file: only what ends something, which must not come back into force."""

import sqlite3
from collections.abc import Iterator
from typing import Any

from qa.register import documents
from qa.register.documents import COLUMNS, WITHDRAWAL_COLUMNS, digest
from qa.register.numbers import loss_of
from qa.register.safekeeping.losses import is_same_register
from qa.register.safekeeping.old_file import OldFile
from standards.phrases import Phrase

# A row of `WITHDRAWAL_COLUMNS`, and whether its digest confirms it.
_Ending = tuple[list[Any], bool]


def carry_over(old: OldFile, copy: sqlite3.Connection, person: str) -> tuple[list[int], list[int]]:
    """Withdraws the copy's documents that are out of force in the old file, and ends the sign-ins that it ended.

    Gives their numbers, and those that stay in force because the old file's word for it is damaged.
    """
    copy.executemany(
        "INSERT OR IGNORE INTO sign_outs VALUES (?, ?)", list(old.rows("SELECT ticket, made FROM sign_outs"))
    )
    ours = dict(copy.execute("SELECT number, digest FROM documents"))
    theirs = dict(old.rows("SELECT number, digest FROM documents"))
    is_same = is_same_register(old, copy)
    ended = {
        number for (number,) in copy.execute("SELECT number FROM withdrawals UNION SELECT replaces FROM documents")
    }
    withdrawn, doubtful = set(), set()
    for (number, made, reason, by, along_with), is_confirmed in (*_withdrawals(old), *_amendments(old, person)):
        if number in ended or number in withdrawn:
            continue
        # A lost document's withdrawal is kept too, since restoring a newer backup brings the document back.
        is_ours = is_same or (number in ours and theirs.get(number) == ours[number])
        if is_confirmed and is_ours and (number in ours or loss_of(copy, "documents", number)):
            documents.add_withdrawal(copy, number, reason, along_with if along_with in ours else None, by, made)
            withdrawn.add(number)
        else:
            doubtful.add(number)
    return sorted(withdrawn & ours.keys()), sorted((doubtful - withdrawn) & ours.keys())


def _withdrawals(old: OldFile) -> Iterator[_Ending]:
    previous = ""
    for *row, stored in old.rows(f"SELECT {', '.join(WITHDRAWAL_COLUMNS)}, digest FROM withdrawals ORDER BY position"):
        yield row, digest(previous, row, []) == stored
        previous = stored


def _amendments(old: OldFile, person: str) -> Iterator[_Ending]:
    """A withdrawal for each document that was replaced, for the case that its amendment is lost."""
    previous = ""
    for *row, stored in old.rows(f"SELECT {', '.join(COLUMNS)}, digest FROM documents ORDER BY number"):
        number, replaces = row[0], row[COLUMNS.index("replaces")]
        if replaces:
            files = list(
                old.rows("SELECT role, name, sha256 FROM attachments WHERE number = ? ORDER BY position", number)
            )
            reason = Phrase("It was replaced by document {}, which was lost when a backup was restored.", number)
            yield [replaces, "", str(reason), person, None], digest(previous, row, files) == stored
        previous = stored
