"""A register that another program holds, and the durability of a commit."""

import os
import signal
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

from qa.output import listener
from qa.register.database import RegisterError, opened, transaction
from qa.register.safekeeping import connections
from tests.helpers import ROOT

REGISTER = Path("register.sqlite")
HOLDS = {"opening": "BEGIN EXCLUSIVE", "beginning": "BEGIN IMMEDIATE", "committing": "BEGIN; SELECT * FROM documents"}
# A test runner in the background may have handed down that Ctrl+C is ignored.
PROGRAM = """
import signal, sys
from qa.cli import main
from qa.register.safekeeping import connections
signal.signal(signal.SIGINT, signal.default_int_handler)
connections._SILENCE_S = 0
sys.exit(main())
"""


@pytest.fixture
def holder(bench, issue, monkeypatch):
    monkeypatch.setattr(connections, "_SILENCE_S", 0)
    issue(bench("A1"))
    with closing(sqlite3.connect(REGISTER, isolation_level=None)) as connection:
        yield connection


@pytest.mark.skipif(os.name != "posix", reason="Ctrl+C is sent as a signal")
@pytest.mark.parametrize("wait", HOLDS)
def test_it_says_that_it_waits_and_ctrl_c_stores_nothing(holder, bench, wait):
    command = [sys.executable, "-c", PROGRAM, "issue", bench("A2"), "--issuer", "issuer.toml"]
    holder.executescript(HOLDS[wait])
    with subprocess.Popen(command, stderr=subprocess.PIPE, env={**os.environ, "PYTHONPATH": str(ROOT)}) as process:
        said = process.stderr.readline()
        process.send_signal(signal.SIGINT)
        assert (b"Waiting for it; Ctrl+C cancels" in said, process.wait()) == (True, 130)
    holder.rollback()
    assert holder.execute("SELECT count(*) FROM documents").fetchone() == (1,)


@pytest.mark.parametrize(
    ("wait", "command"),
    [
        *((wait, "issue A2.csv --issuer issuer.toml") for wait in HOLDS),
        ("opening", "register backup second.sqlite"),
        ("committing", "register restore first.sqlite"),
    ],
)
def test_it_goes_on_once_the_register_is_free(holder, bench, screwqa, monkeypatch, wait, command):
    bench("A2")
    screwqa("register", "backup", "first.sqlite")
    holder.executescript(HOLDS[wait])
    monkeypatch.setattr(connections, "notify", lambda message: holder.rollback())
    assert (screwqa(*command.split())[0], holder.in_transaction) == (0, False)


def test_a_later_reading_waits_too(holder):
    with opened(REGISTER) as connection:
        holder.execute("BEGIN EXCLUSIVE")
        token = listener.set(lambda message: holder.rollback())
        assert connection.execute("SELECT count(*) FROM documents").fetchone() == (1,)
        listener.reset(token)


def test_a_commit_that_gives_up_stores_nothing(holder):
    holder.executescript(HOLDS["committing"])
    with (
        pytest.raises(RegisterError, match="is held"),
        opened(REGISTER, patience_s=0.01) as connection,
        transaction(connection, writing=True),
    ):
        connection.execute("INSERT INTO deliveries VALUES (1, '', '')")
    holder.rollback()
    assert holder.execute("SELECT * FROM deliveries").fetchall() == []


def test_a_commit_is_synced_with_its_folder(holder):
    with opened(REGISTER) as connection:
        assert connection.execute("SELECT * FROM pragma_synchronous, pragma_fullfsync").fetchone() == (3, 1)
