"""The register's tables. A released step is never edited: a change is a further step, with a test on a stored file."""

import sqlite3
from collections.abc import Callable
from contextlib import closing

from qa.register.search import add_all_keys, add_all_uses

# "SQAR", in the file's header.
APPLICATION_ID = 0x53514152

# SQL, or a function that fills a new table from the older ones.
Statement = str | Callable[[sqlite3.Connection], None]


def _only_added_to(*tables: str) -> list[str]:
    return [
        f"CREATE TRIGGER {table}_no_{change.lower()} BEFORE {change} ON {table} "
        "BEGIN SELECT RAISE(ABORT, 'rows are only ever added'); END"
        for table in tables
        for change in ("UPDATE", "DELETE")
    ]


_VERSION_1 = (
    f"PRAGMA application_id = {APPLICATION_ID}",
    """CREATE TABLE documents (
        number INTEGER PRIMARY KEY,
        issued TEXT NOT NULL,
        verdict TEXT NOT NULL,
        serial TEXT NOT NULL,
        supplier TEXT NOT NULL,
        part_number TEXT NOT NULL,
        lot TEXT NOT NULL,
        purchase_order TEXT NOT NULL,
        date TEXT NOT NULL,
        replaces INTEGER UNIQUE REFERENCES documents,
        fingerprint TEXT NOT NULL,
        digest TEXT NOT NULL
    )""",
    "CREATE INDEX documents_by_fingerprint ON documents (fingerprint)",
    "CREATE TABLE contents (sha256 TEXT PRIMARY KEY, content BLOB NOT NULL)",
    """CREATE TABLE attachments (
        number INTEGER NOT NULL REFERENCES documents,
        position INTEGER NOT NULL,
        role TEXT NOT NULL,
        name TEXT NOT NULL,
        sha256 TEXT NOT NULL REFERENCES contents,
        PRIMARY KEY (number, position)
    )""",
    "CREATE INDEX attachments_by_sha256 ON attachments (sha256)",
    *_only_added_to("documents", "attachments", "contents"),
)
_VERSION_2: tuple[Statement, ...] = (
    # Orders, layouts and the issuer. The newest revision of each id is in force, unless it is retired.
    """CREATE TABLE revisions (
        sort TEXT NOT NULL,
        id TEXT NOT NULL,
        number INTEGER NOT NULL,
        title TEXT NOT NULL,
        sha256 TEXT NOT NULL REFERENCES contents,
        is_retired INTEGER NOT NULL,
        origin TEXT NOT NULL,
        made TEXT NOT NULL,
        person TEXT NOT NULL,
        PRIMARY KEY (sort, id, number)
    )""",
    "CREATE TABLE deliveries (number INTEGER PRIMARY KEY, made TEXT NOT NULL, person TEXT NOT NULL)",
    """CREATE TABLE uploads (
        id INTEGER PRIMARY KEY,
        delivery INTEGER NOT NULL REFERENCES deliveries,
        name TEXT NOT NULL,
        sha256 TEXT NOT NULL REFERENCES contents
    )""",
    "CREATE INDEX uploads_by_delivery ON uploads (delivery)",
    # All that was typed, dropped and done on a delivery. The newest value of each subject and name counts.
    """CREATE TABLE journal (
        id INTEGER PRIMARY KEY,
        delivery INTEGER NOT NULL REFERENCES deliveries,
        subject TEXT NOT NULL,
        name TEXT NOT NULL,
        value TEXT NOT NULL,
        made TEXT NOT NULL,
        person TEXT NOT NULL
    )""",
    "CREATE INDEX journal_by_delivery ON journal (delivery, subject, name)",
    "CREATE INDEX journal_by_document ON journal (value) WHERE name = 'document'",
    *_only_added_to("revisions", "deliveries", "uploads", "journal"),
    # Derived from the documents, to find them by. See search.py.
    """CREATE TABLE search_keys (
        number INTEGER PRIMARY KEY REFERENCES documents,
        serial TEXT NOT NULL,
        supplier TEXT NOT NULL,
        part_number TEXT NOT NULL,
        lot TEXT NOT NULL,
        purchase_order TEXT NOT NULL,
        papers TEXT NOT NULL
    )""",
    "CREATE INDEX search_keys_by_serial ON search_keys (serial, part_number)",
    """CREATE TABLE lot_parts (
        report INTEGER NOT NULL REFERENCES documents,
        position INTEGER NOT NULL,
        serial TEXT NOT NULL,
        document INTEGER REFERENCES documents,
        PRIMARY KEY (report, position)
    )""",
    "CREATE INDEX lot_parts_by_serial ON lot_parts (serial)",
    "CREATE INDEX lot_parts_by_document ON lot_parts (document)",
    *_only_added_to("search_keys", "lot_parts"),
    add_all_keys,
)
# Documents that were taken out of force, and the numbers in an issuer's own format.
_WITHDRAWALS: tuple[Statement, ...] = (
    # `along_with` is the lot's report that took a part's document along.
    """CREATE TABLE withdrawals (
        position INTEGER PRIMARY KEY,
        number INTEGER NOT NULL UNIQUE REFERENCES documents,
        made TEXT NOT NULL,
        reason TEXT NOT NULL,
        person TEXT NOT NULL,
        along_with INTEGER REFERENCES documents,
        digest TEXT NOT NULL
    )""",
    # Derived from the records. `folded` is the printed number as it is compared.
    """CREATE TABLE printed_numbers (
        number INTEGER PRIMARY KEY REFERENCES documents,
        printed TEXT NOT NULL,
        folded TEXT NOT NULL UNIQUE
    )""",
    *_only_added_to("withdrawals", "printed_numbers"),
)

# What a restore found to be lost.
_LOSSES: tuple[Statement, ...] = (
    # `kept` is the folder with the file that it replaced. The id is random, so that no two restores share one.
    """CREATE TABLE restores (
        id TEXT PRIMARY KEY, backup TEXT NOT NULL, kept TEXT NOT NULL, made TEXT NOT NULL, person TEXT NOT NULL
    )""",
    # A run of numbers of the table `series`. See numbers.py.
    """CREATE TABLE losses (
        series TEXT NOT NULL,
        first INTEGER NOT NULL,
        last INTEGER NOT NULL,
        made TEXT NOT NULL,
        PRIMARY KEY (series, first)
    )""",
    # The hash of a lost document's PDF, where the replaced file still had it.
    "CREATE TABLE lost_pdfs (sha256 TEXT PRIMARY KEY, number INTEGER NOT NULL)",
    *_only_added_to("restores", "losses", "lost_pdfs"),
)

# What was wrong with a part or a lot, and what was done about it.
_NONCONFORMANCES: tuple[Statement, ...] = (
    # Only one that is raised by hand has a description, and it may have no document.
    """CREATE TABLE nonconformances (
        number INTEGER PRIMARY KEY,
        document INTEGER REFERENCES documents,
        delivery INTEGER REFERENCES deliveries,
        supplier TEXT NOT NULL,
        description TEXT NOT NULL,
        made TEXT NOT NULL,
        person TEXT NOT NULL
    )""",
    "CREATE INDEX nonconformances_by_document ON nonconformances (document, delivery)",
    # The document is that of a new inspection. The details are a Step as JSON.
    """CREATE TABLE nonconformance_steps (
        id INTEGER PRIMARY KEY,
        nonconformance INTEGER NOT NULL REFERENCES nonconformances,
        sort TEXT NOT NULL,
        document INTEGER REFERENCES documents,
        details TEXT NOT NULL,
        made TEXT NOT NULL,
        person TEXT NOT NULL
    )""",
    "CREATE INDEX nonconformance_steps_by_number ON nonconformance_steps (nonconformance)",
    "CREATE INDEX nonconformance_steps_by_document ON nonconformance_steps (document)",
    *_only_added_to("nonconformances", "nonconformance_steps"),
)

# Who may sign in, the settings that an administrator keeps, and what was submitted for approval.
_PEOPLE: tuple[Statement, ...] = (
    # The newest row of each name counts, here and in the settings.
    """CREATE TABLE people (
        id INTEGER PRIMARY KEY,
        name TEXT NOT NULL,
        role TEXT NOT NULL,
        password_hash TEXT NOT NULL,
        is_retired INTEGER NOT NULL,
        made TEXT NOT NULL,
        person TEXT NOT NULL
    )""",
    """CREATE TABLE settings (
        id INTEGER PRIMARY KEY, name TEXT NOT NULL, value TEXT NOT NULL, made TEXT NOT NULL, person TEXT NOT NULL
    )""",
    "CREATE TABLE sign_ins (ticket TEXT PRIMARY KEY, person INTEGER NOT NULL REFERENCES people, made TEXT NOT NULL)",
    "CREATE TABLE sign_outs (ticket TEXT PRIMARY KEY, made TEXT NOT NULL)",
    """CREATE TABLE handovers (
        id INTEGER PRIMARY KEY,
        delivery INTEGER NOT NULL REFERENCES deliveries,
        is_submission INTEGER NOT NULL,
        note TEXT NOT NULL,
        lang TEXT NOT NULL,
        last_entry INTEGER NOT NULL,
        layout_revisions INTEGER NOT NULL,
        results TEXT NOT NULL,
        made TEXT NOT NULL,
        person TEXT NOT NULL
    )""",
    "CREATE INDEX handovers_by_delivery ON handovers (delivery)",
    *_only_added_to("people", "settings", "sign_ins", "sign_outs", "handovers"),
)

# Instruments, their calibrations, and the documents that rest on them.
_INSTRUMENTS: tuple[Statement, ...] = (
    # The key is the id without its case. The newest revision says the rest.
    "CREATE TABLE instruments (number INTEGER PRIMARY KEY, key TEXT NOT NULL UNIQUE)",
    """CREATE TABLE instrument_revisions (
        id INTEGER PRIMARY KEY,
        instrument INTEGER NOT NULL REFERENCES instruments,
        name TEXT NOT NULL,
        description TEXT NOT NULL,
        uncertainties TEXT NOT NULL,
        retired TEXT NOT NULL,
        made TEXT NOT NULL,
        person TEXT NOT NULL
    )""",
    "CREATE INDEX instrument_revisions_by_instrument ON instrument_revisions (instrument)",
    """CREATE TABLE calibrations (
        number INTEGER PRIMARY KEY,
        instrument INTEGER NOT NULL REFERENCES instruments,
        day TEXT NOT NULL,
        due TEXT NOT NULL,
        certificate_number TEXT NOT NULL,
        laboratory TEXT NOT NULL,
        in_tolerance INTEGER NOT NULL,
        file TEXT NOT NULL,
        sha256 TEXT REFERENCES contents,
        made TEXT NOT NULL,
        person TEXT NOT NULL
    )""",
    "CREATE INDEX calibrations_by_instrument ON calibrations (instrument)",
    """CREATE TABLE struck_calibrations (
        calibration INTEGER PRIMARY KEY REFERENCES calibrations,
        reason TEXT NOT NULL,
        made TEXT NOT NULL,
        person TEXT NOT NULL
    )""",
    # Derived from the documents. It has every instrument that may be ours, since one may be registered later.
    """CREATE TABLE instrument_uses (
        number INTEGER NOT NULL REFERENCES documents,
        key TEXT NOT NULL,
        day TEXT NOT NULL,
        PRIMARY KEY (number, key, day)
    )""",
    "CREATE INDEX instrument_uses_by_key ON instrument_uses (key, day)",
    *_only_added_to("instruments", "instrument_revisions", "calibrations", "struck_calibrations", "instrument_uses"),
    add_all_uses,
)

_VERSION_3 = (*_WITHDRAWALS, *_LOSSES, *_NONCONFORMANCES, *_PEOPLE, *_INSTRUMENTS)
# Step n leads from version n to version n + 1. The version is SQLite's user_version.
MIGRATIONS: tuple[tuple[Statement, ...], ...] = (_VERSION_1, _VERSION_2, _VERSION_3)


def version_of(connection: sqlite3.Connection) -> int:
    return int(connection.execute("PRAGMA user_version").fetchone()[0])


def migrate(connection: sqlite3.Connection, to: int) -> None:
    """Brings the schema to version `to`, in the caller's transaction, so that it is never left between two."""
    for version in range(version_of(connection), to):
        for statement in MIGRATIONS[version]:
            if callable(statement):
                statement(connection)
            else:
                connection.execute(statement)
        connection.execute(f"PRAGMA user_version = {version + 1}")


def stand_in(connection: sqlite3.Connection) -> None:
    """Gives an older register that cannot be written the newer tables, for this connection alone."""
    connection.execute("PRAGMA temp_store = MEMORY")
    for step in MIGRATIONS[version_of(connection) :]:
        for statement in step:
            if callable(statement):
                statement(connection)
            elif statement.startswith("CREATE TABLE"):
                connection.execute(statement.replace("CREATE", "CREATE TEMP", 1))
    # Else what is written to those tables would seem stored, and be lost.
    connection.execute("PRAGMA query_only = ON")


def is_as_made(connection: sqlite3.Connection) -> bool:
    """Whether it has every table, index and trigger of its version. A user may have added views of their own."""
    query = "SELECT name, sql FROM sqlite_master WHERE sql IS NOT NULL"
    with closing(sqlite3.connect(":memory:")) as model:
        migrate(model, version_of(connection))
        return set(model.execute(query)) <= set(connection.execute(query))
