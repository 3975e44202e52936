"""Restoring a backup over a register that is whole, damaged, missing or in use."""

import io
import json
import os
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import openpyxl
import pytest
import typer

from qa.deliveries.journal import new_delivery
from qa.register.database import opened
from qa.register.safekeeping import losses, old_file
from tests.helpers import ROOT

REGISTER, BACKUP = Path("register.sqlite"), Path("backup.sqlite")
STORED = ROOT / "tests" / "stored" / "register-1" / "register.sqlite"
# With so small a cache, SQLite has written into the file when it dies.
DYING = """
import os, sqlite3
connection = sqlite3.connect("register.sqlite")
connection.execute("PRAGMA cache_size = 1")
connection.execute("INSERT INTO contents VALUES ('', zeroblob(1000000))")
os._exit(9)
"""
DAMAGES = {
    "missing": lambda content: None,
    "empty": lambda content: b"",
    "no header": lambda content: bytes(100) + content[100:],
    "no list of tables": lambda content: content[:100] + b"\xff" * 3996 + content[4096:],
    "cut short": lambda content: content[: len(content) // 2 + 7],
    "no documents": lambda content: content[:4096] + bytes(4096) + content[8192:],
    "bad text": lambda content: content.replace(b"CREATE TABLE documents", b"CREATE \xff\xfeBLE documents"),
}


@pytest.fixture
def four(bench, issue, screwqa):
    """The backup has documents 1 and 2. 3 and 4 came later."""
    for serial in ("A1", "A2", "backup", "A3", "A4"):
        assert (screwqa("register", "backup", BACKUP) if serial == "backup" else issue(bench(serial)))[0] == 0


@pytest.fixture
def restore(screwqa):
    def run(*flags, backup=BACKUP):
        before = backup.read_bytes()
        answer = screwqa("register", "restore", backup, *flags)
        assert backup.read_bytes() == before
        return answer

    return run


@pytest.fixture
def next_number(bench, issue, screwqa):
    serials = iter(range(100))

    def issue_one():
        number = json.loads(issue(bench(f"B{next(serials)}"), "--json")[1])["number"]
        assert screwqa("register", "check")[0] == 0
        return number

    return issue_one


def kept(name="register.sqlite"):
    return [path.read_bytes() for path in Path().glob(f"register-*/{name}")]


def test_it_counts_on_and_says_what_is_lost(four, restore, next_number, screwqa):
    old = REGISTER.read_bytes()
    status, output, _ = restore()
    assert (status, "Nos. 3 to 4 recorded as lost. The next is No. 5." in output, kept()) == (0, True, [old])
    assert next_number() == 5
    listing = json.loads(screwqa("register", "list", "--json")[1])
    assert [entry["number"] for entry in listing["documents"]] == [1, 2, 5]
    assert [(loss["first"], loss["last"]) for loss in listing["lost"]] == [(3, 4)]
    assert all("Nos. 3 to 4" in screwqa("register", command)[1] for command in ("list", "check"))
    assert "Document 3 was lost" in screwqa("register", "show", 3)[2]
    status, output, _ = screwqa("verify", "document-4.pdf")
    assert (status, "is document 4 byte for byte. That document was lost" in output) == (3, True)
    Path("altered.pdf").write_bytes(Path("document-4.pdf").read_bytes() + b"\n")
    Path("other.pdf").write_bytes(b"%PDF-")
    assert [screwqa("verify", name)[0] for name in ("altered.pdf", "other.pdf", "document-2.pdf")] == [1, 1, 0]


def test_restoring_again_or_an_older_or_a_newer_backup_repeats_no_number(four, restore, next_number, screwqa):
    screwqa("register", "backup", "newer.sqlite")
    for backup, number in ((BACKUP, 5), (Path("newer.sqlite"), 6), (BACKUP, 7)):
        assert (restore(backup=backup)[0], restore("--last-number", 1, backup=backup)[0]) == (0, 0)
        assert next_number() == number
        assert screwqa("verify", "document-3.pdf")[0] == (3 if backup == BACKUP else 0)


def test_the_chain_of_digests_passes_over_a_loss(four, restore, next_number, screwqa):
    restore()
    next_number()
    with closing(sqlite3.connect(REGISTER)) as connection:
        [guard] = connection.execute("SELECT sql FROM sqlite_master WHERE name = 'documents_no_update'").fetchone()
        change = "UPDATE documents SET digest = '' WHERE number = 2"
        connection.executescript(f"DROP TRIGGER documents_no_update; {change}; {guard}")
    assert "the entry of document 5 is altered" in screwqa("register", "check")[2]


@pytest.mark.parametrize("damage", DAMAGES)
def test_a_register_that_cannot_tell_needs_the_last_number(four, restore, next_number, damage):
    old = DAMAGES[damage](REGISTER.read_bytes())
    REGISTER.unlink() if old is None else REGISTER.write_bytes(old)
    status, _, errors = restore()
    assert (status, "Give --last-number" in errors) == (2, True)
    assert not REGISTER.exists() if old is None else REGISTER.read_bytes() == old
    status, output, _ = restore("--last-number", 9)
    assert (status, "is not known in full" in output, kept(), next_number()) == (0, True, [old] if old else [], 10)


def test_it_asks_at_a_terminal(four, restore, next_number, screwqa, monkeypatch):
    REGISTER.unlink()
    answers = iter([1, 4, 7, 0])  # the first is too low
    monkeypatch.setattr(sys.stdin, "isatty", lambda: True)
    monkeypatch.setattr(typer, "prompt", lambda *words, **options: next(answers))
    assert "Deliveries: Nos. 1 to 7 recorded as lost" in restore()[1]
    assert next_number() == 5
    status, output, _ = screwqa("verify", "document-3.pdf")
    assert (status, "says that it is document 3. That document was lost" in output) == (1, True)


def test_a_register_that_was_begun_anew_is_not_believed(four, restore, next_number):
    REGISTER.unlink()
    assert [next_number(), next_number(), next_number(), restore()[0]] == [1, 2, 3, 2]


@pytest.mark.parametrize("is_missing", [False, True])
def test_a_journal_is_kept_and_not_played_into_the_copy(four, restore, next_number, is_missing):
    subprocess.run([sys.executable, "-c", DYING], check=False)
    journal, old = Path("register.sqlite-journal").read_bytes(), REGISTER.read_bytes()
    if is_missing:
        REGISTER.unlink()
    assert restore("--last-number", 4)[0] == 0
    assert (kept("register.sqlite-journal"), old in kept(), next_number()) == ([journal], not is_missing, 5)


@pytest.mark.parametrize("damage", [damage for damage in DAMAGES if damage != "missing"])
def test_a_damaged_backup_changes_nothing(four, restore, damage):
    old = REGISTER.read_bytes()
    BACKUP.write_bytes(DAMAGES[damage](BACKUP.read_bytes()))
    status, _, errors = restore("--last-number", 9)
    assert (status, errors.startswith("backup.sqlite: this backup is damaged"), kept()) == (2, True, [])
    assert REGISTER.read_bytes() == old


def test_wrong_names_are_refused(four, restore, screwqa):
    assert "the register itself" in restore(backup=REGISTER)[2]
    assert "no such file" in screwqa("register", "restore", "none.sqlite")[2]
    with closing(sqlite3.connect("other.sqlite")) as connection:
        connection.execute("CREATE TABLE stock (part)")
    assert "is no register" in restore("--register", "other.sqlite", "--last-number", 9)[2]


def test_a_backup_of_schema_1(bench, restore, next_number):
    shutil.copy(STORED, BACKUP)
    shutil.copy(STORED, REGISTER)
    assert [restore()[0], next_number(), restore()[0], next_number()] == [0, 5, 0, 6]


def test_what_was_withdrawn_or_replaced_does_not_come_back_into_force(four, restore, screwqa):
    screwqa("register", "withdraw", 1, "--reason", "Wrong supplier")
    screwqa("register", "amend", 2, "--set", "customer=Other", "--reason", "Resold")
    before = json.loads(screwqa("register", "list", "--json")[1])["documents"][0]
    for _ in range(2):
        assert "and so now withdrawn: 1, 2" in restore()[1]
    first, second = json.loads(screwqa("register", "list", "--json")[1])["documents"]
    assert (first, "replaced by document 5, which was lost" in second["withdrawal"]["reason"]) == (before, True)
    assert [screwqa("verify", "document-1.pdf")[0], screwqa("verify", "document-2.pdf")[0]] == [3, 3]
    assert screwqa("register", "check")[0] == 0


def test_nor_does_it_by_way_of_an_older_backup(four, restore, screwqa):
    screwqa("register", "backup", "newer.sqlite")
    screwqa("register", "withdraw", 3, "--reason", "Wrong supplier")
    screwqa("register", "amend", 4, "--set", "customer=Other", "--reason", "Resold")
    assert ("now withdrawn" in restore()[1], screwqa("register", "check")[0]) == (False, 0)
    assert "and so now withdrawn: 3, 4" in restore(backup=Path("newer.sqlite"))[1]


def test_a_damaged_withdrawal_is_told_and_not_copied(four, restore, screwqa):
    screwqa("register", "withdraw", 1, "--reason", "Wrong supplier")
    REGISTER.write_bytes(REGISTER.read_bytes().replace(b"Wrong supplier", b"Wrong supplie?"))
    assert "in force again. Check these: 1" in restore()[1]


def test_other_entries_are_told_and_a_deliverys_number_is_not_repeated(four, restore, screwqa):
    screwqa("orders", "import", ROOT / "examples" / "order.toml", "--name", "X axis")
    with opened(REGISTER) as connection:
        assert new_delivery(connection, "") == 1
        assert "Changes to orders, layouts and the letterhead: 1" in restore()[1]
        assert new_delivery(connection, "") == 2  # a connection from before goes on in the restored register
    with opened(REGISTER) as connection:
        assert connection.execute("SELECT number FROM deliveries").fetchall() == [(2,)]


def test_every_table_has_a_name_for_people_or_is_told_otherwise(tmp_path):
    with opened(tmp_path / "register.sqlite") as connection:
        assert set(losses.tables_of(connection)) - losses.UNTOLD <= set(losses.NAMES)


def test_nobody_else_gets_at_the_old_file_between_keeping_and_replacing_it(four, restore, monkeypatch):
    reading = "import sqlite3; sqlite3.connect('register.sqlite', timeout=0).execute('SELECT * FROM documents')"
    keep, errors = old_file.keep, []

    def keep_and_try(*arguments):
        folder = keep(*arguments)
        errors.append(subprocess.run([sys.executable, "-c", reading], capture_output=True, check=False).stderr)
        return folder

    monkeypatch.setattr(old_file, "keep", keep_and_try)
    assert (restore()[0], b"database is locked" in errors[0]) == (0, True)


def test_the_locked_bytes_of_a_large_file_are_not_read(tmp_path, monkeypatch):
    monkeypatch.setattr(old_file, "_LOCKED_FROM", 2**20)
    old_file._copy(io.BytesIO(b"x" * 3_000_000), tmp_path / "copy")
    assert (tmp_path / "copy").read_bytes() == b"x" * 2**20 + bytes(512) + b"x" * (3_000_000 - 2**20 - 512)


def test_the_workbook_names_the_lost_numbers(four, restore, screwqa):
    restore()
    screwqa("register", "list", "--xlsx", "list.xlsx")
    assert "Nos. 3 to 4" in openpyxl.load_workbook("list.xlsx")["Lost numbers"]["A2"].value


@pytest.mark.skipif(not hasattr(os, "fork"), reason="the workers are forked")
def test_a_short_run_of_kills():
    command = [sys.executable, ROOT / "benchmarks" / "kills.py", "20", "19"]
    done = subprocess.run(command, capture_output=True, text=True, env={**os.environ, "PYTHONPATH": str(ROOT)})
    assert (done.returncode, done.stdout.startswith("20 kills")) == (0, True), done.stdout + done.stderr
