"""From schema 1 to today's, on copies of the stored register; and the checks of the newer tables."""

import json
import os
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

from measurements.containers.files import File
from qa.certificates.history import history_of
from qa.register import documents, schema
from qa.register.contents import keep
from qa.register.database import RegisterError, opened
from qa.register.revisions import add_revision
from tests.helpers import ROOT

STORED = ROOT / "tests" / "stored" / "register-1" / "register.sqlite"
REGISTER = Path("register.sqlite")
# It dies after the new tables are filled. With so small a cache, SQLite has written into the file by then.
KILLED = """
import os, pathlib
from qa.register import database, schema
first, second, *_ = schema.MIGRATIONS
spill = ("PRAGMA cache_size = 1", "INSERT INTO contents VALUES ('', zeroblob(1000000))")
schema.MIGRATIONS = first, (*second, *spill, lambda connection: os._exit(9))
with database.opened(pathlib.Path("register.sqlite")):
    pass
"""


@pytest.fixture
def old(bench):
    shutil.copy(STORED, REGISTER)


@pytest.fixture
def read_only(old, monkeypatch):
    """SQLite opens it as it does a file without the right to write. That is imitated, since root may write any."""
    connect = sqlite3.connect

    def connecting(name, **options):
        is_ours = name == REGISTER.absolute()
        return connect(f"{name.as_uri()}?mode=ro", uri=True, **options) if is_ours else connect(name, **options)

    monkeypatch.setattr(sqlite3, "connect", connecting)


def rows(path, *tables):
    with closing(sqlite3.connect(str(path))) as connection:
        return [connection.execute(f"SELECT * FROM {table}").fetchall() for table in tables]


def listed(screwqa, *flags):
    return [entry["number"] for entry in json.loads(screwqa("register", "list", "--json", *flags)[1])["documents"]]


def edit(table, statement):
    """As somebody would who knows SQL, and puts the guard back."""
    trigger = f"{table}_no_{statement.split()[0].lower()}"
    with closing(sqlite3.connect(REGISTER, isolation_level=None)) as connection:
        [guard] = connection.execute("SELECT sql FROM sqlite_master WHERE name = ?", [trigger]).fetchone()
        connection.executescript(f"DROP TRIGGER {trigger}; {statement}; {guard}")


def test_the_migration_keeps_every_row_and_makes_each_document_one_to_find(old, screwqa):
    before = rows(REGISTER, "documents", "attachments", "contents")
    with opened(REGISTER) as connection:
        assert schema.version_of(connection) == len(schema.MIGRATIONS)
        [part] = documents.stored(connection, 4).parts
        assert [lot.number for lot in history_of(connection, part.serial).lots] == [4]
        assert [entry.number for entry in documents.entries(connection, {"parts_of": "4"})] == [3]
    assert rows(REGISTER, "documents", "attachments", "contents") == before
    for number, _, _, serial, *_ in before[0]:
        assert number in listed(screwqa, "--search", serial[1:].swapcase())
    assert screwqa("register", "check")[0] == 0


def test_a_part_of_a_lot_of_schema_1_is_amended_and_verified(old, screwqa):
    assert screwqa("register", "amend", 3, "--set", "customer=Other", "--reason", "Resold")[0] == 0
    for number in range(1, 6):
        screwqa("register", "export", number, "out")
    assert [screwqa("verify", f"out/document-{number}.pdf")[0] for number in range(1, 6)] == [3, 0, 3, 3, 0]


def test_a_migration_that_is_killed_leaves_a_register_that_opens(old, screwqa):
    killed = subprocess.run([sys.executable, "-c", KILLED], env={**os.environ, "PYTHONPATH": str(ROOT)})
    assert (killed.returncode, REGISTER.read_bytes() == STORED.read_bytes()) == (9, False)
    assert (screwqa("register", "check")[0], REGISTER.read_bytes() == STORED.read_bytes()) == (0, True)
    assert (listed(screwqa), screwqa("register", "check")[0]) == ([1, 2, 3, 4], 0)


def test_a_read_only_register_of_schema_1_is_read_and_not_written(read_only, screwqa):
    assert (listed(screwqa), listed(screwqa, "--search", "No. 4")[-1]) == ([1, 2, 3, 4], 4)
    commands = ("show 2", "show 4", "export 1 out", "export 2 out", "export 4 out", "check", "backup copy.sqlite")
    assert [screwqa("register", *command.split())[0] for command in commands] == [0] * len(commands)
    assert [screwqa("verify", f"out/document-{number}.pdf")[0] for number in (1, 2, 4)] == [3, 0, 0]
    assert json.loads(screwqa("audit", "--json")[1])["suppliers"][0]["lots"]["accepted"] == 1
    assert REGISTER.read_bytes() == STORED.read_bytes()


def test_nothing_seems_stored_in_a_read_only_register(read_only, screwqa):
    status, _, error = screwqa("register", "amend", 2, "--reason", "Once more", "--lang", "en")
    assert (status, "is read-only" in error) == (2, True)
    with pytest.raises(RegisterError, match="is read-only"), opened(REGISTER, create=True) as connection:
        connection.execute("INSERT INTO deliveries VALUES (1, '', '')")


def test_a_backup_migrates_neither_the_register_nor_its_copy(old, screwqa):
    assert screwqa("register", "backup", "copy.sqlite")[0] == 0
    assert (REGISTER.read_bytes(), rows("copy.sqlite", "pragma_user_version")) == (STORED.read_bytes(), [[(1,)]])


@pytest.fixture
def with_open_work(old):
    with opened(REGISTER, create=True) as connection:
        first = add_revision(connection, "order", File("BS-32", b"class = 5"), "")
        add_revision(connection, "order", File("BS-32", b"class = 3"), "", of=first.id)
        connection.execute("INSERT INTO deliveries VALUES (1, '', '')")
        connection.execute("INSERT INTO uploads VALUES (1, 1, 'a.jpg', ?)", [keep(connection, File("a.jpg", b"photo"))])
        connection.execute("INSERT INTO journal VALUES (1, 1, 'A1', 't5', '20', '', '')")


def test_a_backup_holds_the_open_work(with_open_work, screwqa):
    tables = "revisions", "deliveries", "uploads", "journal", "contents", "search_keys", "lot_parts"
    assert screwqa("register", "backup", "copy.sqlite")[0] == 0
    assert rows("copy.sqlite", *tables) == rows(REGISTER, *tables)


@pytest.mark.parametrize(
    ("table", "statement", "fault"),
    [
        ("contents", "UPDATE contents SET content = x'00' WHERE content = CAST('class = 5' AS BLOB)", "file BS-32 is"),
        ("contents", "DELETE FROM contents WHERE content = CAST('photo' AS BLOB)", "the file a.jpg is missing"),
        ("revisions", "DELETE FROM revisions WHERE number = 1", "a revision of BS-32 is missing"),
        ("deliveries", "DELETE FROM deliveries", "delivery 1 is missing"),
        ("search_keys", "UPDATE search_keys SET serial = 'x' WHERE number = 2", "the index of document 2"),
        ("search_keys", "DELETE FROM search_keys WHERE number = 2", "the index of the documents"),
        ("lot_parts", "DELETE FROM lot_parts", "the index of document 4"),
    ],
)
def test_check_and_backup_find_damage_in_the_newer_tables(with_open_work, screwqa, table, statement, fault):
    edit(table, statement)
    for command in (["check"], ["backup", "copy.sqlite"]):
        status, _, error = screwqa("register", *command)
        assert (status, fault in error) == (2, True)
    assert not Path("copy.sqlite").exists()
