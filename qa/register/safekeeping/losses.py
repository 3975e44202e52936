"""What the replaced file had that the backup lacks: recorded as lost, or at least told."""

import sqlite3
from collections.abc import Mapping

from qa.register.contents import now
from qa.register.numbers import SERIES, loss_of, next_in
from qa.register.safekeeping.old_file import OldFile
from standards.phrases import Phrase

# The tables that only serve others, or that a restore tells of in another way. Any other needs a name below.
UNTOLD = {
    *SERIES,
    *("contents", "attachments", "search_keys", "lot_parts", "printed_numbers", "instrument_uses", "instruments"),
    *("restores", "losses", "lost_pdfs", "withdrawals", "sign_ins", "sign_outs"),
}
NAMES = {
    "revisions": Phrase("Changes to orders, layouts and the letterhead"),
    "uploads": Phrase("Files of deliveries"),
    "journal": Phrase("Readings and other entries on deliveries"),
    "nonconformance_steps": Phrase("Decisions and other steps on nonconformances"),
    "handovers": Phrase("Deliveries submitted for approval, or sent back"),
    "people": Phrase("People added or retired, and changed roles or passwords"),
    "settings": Phrase("Changed settings"),
    "instrument_revisions": Phrase("Instruments added, changed or retired"),
    "calibrations": Phrase("Calibrations, perhaps some that found an instrument out of tolerance"),
    "struck_calibrations": Phrase("Calibrations struck out"),
}


def tables_of(copy: sqlite3.Connection) -> list[str]:
    return [name for (name,) in copy.execute("SELECT name FROM sqlite_master WHERE type = 'table' ORDER BY rowid")]


def last_numbers(old: OldFile, copy: sqlite3.Connection) -> dict[str, int]:
    """For each series, the highest number of which either file knows."""
    return {
        table: max(
            next_in(copy, table) - 1,
            old.highest(f"SELECT max(number) FROM {table}"),
            old.highest(f"SELECT number FROM {table}"),  # the newest page may be the damaged one
            old.highest("SELECT last FROM losses WHERE series = ?", table),
        )
        for table in SERIES
        if table in tables_of(copy)
    }


def is_same_register(old: OldFile, copy: sqlite3.Connection) -> bool:
    """Whether no number is one document's here and another's there."""
    digests = dict(copy.execute("SELECT number, digest FROM documents"))
    return all(
        digests.get(number, digest) == digest for number, digest in old.rows("SELECT number, digest FROM documents")
    )


def knows_last_numbers(old: OldFile, copy: sqlite3.Connection) -> bool:
    """Whether the old file is sound, and went on from the backup. One that was begun anew after a loss did not."""
    if list(old.rows("PRAGMA integrity_check(1)")) != [("ok",)] or not is_same_register(old, copy):
        return False
    last = max(
        old.highest("SELECT max(number) FROM documents"),
        old.highest("SELECT last FROM losses WHERE series = 'documents'"),
    )
    numbers = {number for (number,) in old.rows("SELECT number FROM documents")}
    shares_one = any(number in numbers for (number,) in copy.execute("SELECT number FROM documents"))
    was_restored = any(old.rows("SELECT 1 FROM restores"))
    return (shares_one or was_restored) and last >= next_in(copy, "documents") - 1


def record_losses(old: OldFile, copy: sqlite3.Connection, last: Mapping[str, int]) -> dict[str, range]:
    """Records the numbers after the backup's and up to `last` as lost, and gives them."""
    lost = {table: range(next_in(copy, table), number + 1) for table, number in last.items()}
    for table, numbers in lost.items():
        if numbers:
            copy.execute("INSERT INTO losses VALUES (?, ?, ?, ?)", [table, numbers[0], numbers[-1], now()])
    for query in ("SELECT sha256, number FROM attachments WHERE role = 'pdf'", "SELECT sha256, number FROM lost_pdfs"):
        for sha256, number in old.rows(query):
            if isinstance(number, int) and loss_of(copy, "documents", number):
                copy.execute("INSERT OR IGNORE INTO lost_pdfs VALUES (?, ?)", [sha256, number])
    return lost


def left_behind(old: OldFile, copy: sqlite3.Connection) -> dict[str, int]:
    """For each other kind of entry, by its name for people, how many of them only the old file has."""
    counts: dict[str, int] = {}
    for table in (table for table in tables_of(copy) if table not in UNTOLD):
        kept = set(map(hash, copy.execute(f"SELECT * FROM {table}")))
        if count := sum(hash(row) not in kept for row in old.rows(f"SELECT * FROM {table}")):
            name = NAMES.get(table, table)
            counts[name] = counts.get(name, 0) + count
    return counts
