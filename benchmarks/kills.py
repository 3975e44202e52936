"""Kills real processes while they work on one register, several at once, and checks what is left.

python benchmarks/kills.py [KILLS [SEED]]. It needs fork: each worker is a copy of a process that has done every job
once, so that a kill lands in the work and not in an import. A worker runs the real commands, and notes in a log where
it is, and what a command that ended has confirmed. Each round starts from the stored register of schema 1.
"""

import contextlib
import hashlib
import io
import json
import os
import random
import re
import shutil
import signal
import sqlite3
import sys
import tempfile
import time
import traceback
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from pypdf import PdfReader

from qa.cli import main
from qa.register import documents, schema
from qa.register.database import opened
from qa.register.numbers import loss_of
from qa.register.safekeeping import old_file, restoring
from qa.register.safekeeping.backups import check_register
from qa.register.safekeeping.connections import PatientConnection

ROOT = Path(__file__).parents[1]
STORED = ROOT / "tests" / "stored" / "register-1" / "register.sqlite"
REGISTER, LOG = Path("register.sqlite"), Path("log")
WORKERS, KILLS_IN_A_ROUND = 3, 20
# t5 may be 32 µm.
PART = (
    "field,value\nclass,5\ndiameter,32\nlead,10\nuseful_travel,1000\nthread_length,1200\nrequire,t5\nmeasured_by,us\n"
    "supplier,ACME\ncustomer,Buyer\ndate,2026-03-24\ninstrument,Dial gauge\ntemperature,20\nserial,{serial}\n\n"
    "characteristic,value,unit\nt5,{t5},µm\n"
)


@dataclass
class Outcome:
    landed: Counter[tuple[str, str]] = field(default_factory=Counter)
    confirmed: Counter[str] = field(default_factory=Counter)
    faults: list[str] = field(default_factory=list)


def note(kind: str, *facts: object) -> None:
    """One write to the end of the log, which a kill leaves whole or undone."""
    with LOG.open("ab", buffering=0) as log:
        log.write(json.dumps([os.getpid(), kind, *facts]).encode() + b"\n")


def screwqa(*arguments: object, may_refuse: str = "") -> str | None:
    """Runs a command, and gives its output. None if it refuses with words that another's work explains."""
    with contextlib.redirect_stdout(io.StringIO()) as output, contextlib.redirect_stderr(io.StringIO()) as errors:
        status = main([*map(str, arguments), "--register", str(REGISTER)])
    if status in (0, 1):
        return output.getvalue()
    if not (may_refuse and re.search(may_refuse, errors.getvalue())):
        note("fault", f"{arguments}: status {status}: {errors.getvalue()}")
    return None


def issue(chance: random.Random) -> None:
    serial = f"{chance.getrandbits(48):x}"
    Path(f"{serial}.csv").write_text(PART.format(serial=serial, t5=chance.choice((20, 40))), encoding="utf-8")
    flags = "--issuer", ROOT / "examples" / "issuer.toml", "--pdf", f"{serial}.pdf", "--json"
    # Another's restore may lose the document before the command ends, which it then says. Its PDF is out all the
    # same, so its number is held to the same checks.
    output, pdf = screwqa("issue", f"{serial}.csv", *flags, may_refuse="was lost when a backup"), Path(f"{serial}.pdf")
    if output or pdf.exists():
        number = json.loads(output)["number"] if output else number_on(pdf)
        note("issued", number, hashlib.sha256(pdf.read_bytes()).hexdigest())


def number_on(pdf: Path) -> int:
    return int(re.findall(r"No\. (\d+), issued", PdfReader(pdf).pages[0].extract_text())[0])


def withdraw(chance: random.Random) -> None:
    listed = json.loads(screwqa("register", "list", "--json") or "{}").get("documents", [])
    if numbers := [entry["number"] for entry in listed if not (entry["replaced_by"] or entry["withdrawal"])]:
        number = chance.choice(numbers)
        if screwqa("register", "withdraw", number, "--reason", "A trial", may_refuse="was lost"):
            note("withdrawn", number)


def decide(chance: random.Random) -> None:
    listed = json.loads(screwqa("nonconformances", "list", "--json") or "{}").get("nonconformances", [])
    if listed:
        number, reason = chance.choice(listed)["number"], f"{chance.getrandbits(48):x}"
        flags = "--reason", reason, "--by", "A. Trial", "--replace"
        gone = "has no nonconformance|Nothing is left to decide"  # it was lost, or its document withdrawn
        if screwqa("nonconformances", "decide", number, "return", *flags, may_refuse=gone):
            note("decided", reason)


def back_up(chance: random.Random) -> None:
    if screwqa("register", "backup", f"backup-{time.monotonic_ns():020}-{chance.getrandbits(32)}.sqlite"):
        note("backed up")


def restore(chance: random.Random) -> None:
    """Mostly the latest backup, and now and then any, such as the first, which is of schema 1."""
    backups = sorted(Path().glob("backup-*.sqlite"))
    if screwqa("register", "restore", backups[-1] if chance.random() < 0.7 else chance.choice(backups)):
        note("restored")


def migrate(chance: random.Random) -> None:
    if screwqa("register", "list"):
        note("opened")


JOBS: dict[Callable[[random.Random], None], int] = {issue: 5, withdraw: 2, decide: 3, back_up: 2, restore: 2}


def note_the_steps(stop_in: str, chance: random.Random) -> None:
    """Has this process note each step. Within the step `stop_in` it is killed, since most are too short to be hit."""
    execute = PatientConnection.execute

    def reach(step: str) -> None:
        note("step", step)
        if step == stop_in and chance.random() < 0.5:
            signal.setitimer(signal.ITIMER_REAL, chance.uniform(1e-5, 0.004))  # SIGALRM ends it as SIGKILL does

    def executing(connection: PatientConnection, sql: str, *parameters: Any) -> sqlite3.Cursor:
        is_commit = sql == "COMMIT" and connection in writers
        if is_commit or sql.startswith("BEGIN "):
            reach("committing" if is_commit else "waiting for the lock")
        cursor = execute(connection, sql, *parameters)
        if is_commit:
            writers.remove(connection)
            reach("after a commit")
        elif sql.startswith("BEGIN "):
            writers.add(connection)
            reach("in a transaction")
        return cursor

    def noting(owner: object, name: str, step: str, then: str) -> None:
        function = getattr(owner, name)

        def noted(*arguments: Any) -> Any:
            reach(step)
            result = function(*arguments)
            reach(then)
            return result

        setattr(owner, name, noted)

    writers: set[PatientConnection] = set()
    PatientConnection.execute = executing  # type: ignore[assignment]
    noting(restoring, "_stage", "checking the backup", "reading")
    noting(old_file, "keep", "keeping the old file", "in a transaction")
    noting(PatientConnection, "backup", "copying pages", "after a commit")
    first, second, *later = schema.MIGRATIONS
    schema.MIGRATIONS = first, (*second, lambda connection: connection in writers and reach("migrating")), *later


def start_worker(seed: float, *, is_migrating: bool) -> int:
    if pid := os.fork():
        return pid
    try:
        chance = random.Random(seed)
        steps = ("", "in a transaction", "committing", "keeping the old file", "copying pages")
        signal.signal(signal.SIGALRM, signal.SIG_DFL)
        note_the_steps(chance.choice(("migrating", "committing") if is_migrating else steps), chance)
        jobs = [migrate] if is_migrating else []
        for job in jobs + chance.choices(list(JOBS), list(JOBS.values()), k=1000):
            note("job", job.__name__.replace("_", " "))
            job(chance)
    except Exception:
        note("fault", traceback.format_exc())
    finally:
        os._exit(1)


def kill_some(count: int, chance: random.Random) -> list[int]:
    """Keeps `WORKERS` at work until `count` are dead, each by its own timer or by ours. Gives their ids."""
    deadlines: dict[int, float] = {}
    dead: list[int] = []
    while len(dead) < count:
        while len(deadlines) < min(WORKERS, count - len(dead)):
            pid = start_worker(chance.random(), is_migrating=len(dead) + len(deadlines) < WORKERS)
            deadlines[pid] = time.monotonic() + chance.uniform(0.05, 1.2)
        time.sleep(0.002)
        for pid, deadline in list(deadlines.items()):
            if is_due := time.monotonic() > deadline:
                os.kill(pid, signal.SIGKILL)
            if os.waitpid(pid, 0 if is_due else os.WNOHANG)[0]:
                dead.append(pid)
                del deadlines[pid]
    return dead


def faults_of_a_round(log: list[list[Any]]) -> Iterator[str]:
    """What is wrong with the register, with its backups, and with all that was confirmed."""
    yield from (facts[0] for _, kind, *facts in log if kind == "fault")
    if Path("backup-0.sqlite").read_bytes() != STORED.read_bytes():
        yield "the first backup was written to"
    kept = list(Path().glob("register-replaced-*/register.sqlite"))
    for path in (REGISTER, *kept, *Path().glob("backup-*.sqlite")):
        yield from (f"{path}: {fault}" for fault in check_register(path).faults)
    issued = [tuple(facts) for _, kind, *facts in log if kind == "issued"]
    now, aside = pdfs_in(REGISTER), {pair for path in kept for pair in pdfs_in(path)}
    uses = Counter(number for number, _ in {*issued, *now, *aside})
    yield from (f"No. {number} was given out twice" for number, count in uses.items() if count > 1)
    yield from (f"No. {number} of schema 1 is gone" for number, _ in pdfs_in(Path("backup-0.sqlite")) - now)
    raised = {row for path in (REGISTER, *kept) for row in rows_in(path, "nonconformances", "number, document")}
    uses = Counter(number for number, _ in raised)
    yield from (f"nonconformance {number} was given out twice" for number, count in uses.items() if count > 1)
    steps = str([rows_in(path, "nonconformance_steps", "details") for path in (REGISTER, *kept)])
    yield from (
        f"the decision {facts[0]} is gone" for _, kind, *facts in log if kind == "decided" and facts[0] not in steps
    )
    with opened(REGISTER) as connection:
        for number, sha256 in issued:
            is_kept_aside = (number, sha256) in aside and loss_of(connection, "documents", number)
            if (number, sha256) not in now and not is_kept_aside:
                yield f"No. {number} is gone"
        for number in (facts[0] for _, kind, *facts in log if kind == "withdrawn"):
            if not loss_of(connection, "documents", number) and documents.entry(connection, number).is_in_force:
                yield f"No. {number} is in force again"


def rows_in(path: Path, table: str, columns: str) -> list[Any]:
    """No rows if the file is of an earlier schema."""
    with contextlib.closing(sqlite3.connect(path)) as connection:
        has_it = connection.execute("SELECT 1 FROM sqlite_master WHERE name = ?", [table]).fetchone()
        return connection.execute(f"SELECT {columns} FROM {table}").fetchall() if has_it else []


def pdfs_in(path: Path) -> set[tuple[int, str]]:
    with contextlib.closing(sqlite3.connect(path)) as connection:
        return set(connection.execute("SELECT number, sha256 FROM attachments WHERE role = 'pdf'"))


@contextlib.contextmanager
def new_register() -> Iterator[None]:
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        shutil.copyfile(STORED, REGISTER)
        shutil.copyfile(STORED, "backup-0.sqlite")
        yield


def read_log() -> list[list[Any]]:
    return [json.loads(line) for line in LOG.read_text().splitlines()]


def run(kills: int, seed: int) -> Outcome:
    chance, outcome = random.Random(seed), Outcome()
    for done in [None, *range(0, kills, KILLS_IN_A_ROUND)]:
        with new_register():
            if done is None:  # the warming up
                for job in JOBS:
                    job(chance)
            dead = [] if done is None else kill_some(min(KILLS_IN_A_ROUND, kills - done), chance)
            log, places = read_log(), dict.fromkeys(dead, ("starting", ""))
            for pid, kind, *facts in (line for line in log if line[0] in places):
                if kind in ("job", "step"):
                    places[pid] = (facts[0], "reading") if kind == "job" else (places[pid][0], facts[0])
                elif kind != "fault":
                    outcome.confirmed[kind] += 1
            outcome.landed.update(places.values())
            outcome.faults += faults_of_a_round(log)
    return outcome


def report(kills: int = 1000, seed: int = 1) -> int:
    started, outcome = time.monotonic(), run(kills, seed)
    print(f"{outcome.landed.total()} kills in {time.monotonic() - started:.0f} s")
    for (job, step), count in sorted(outcome.landed.items()):
        print(f"{count:6}  {job}: {step}")
    print("Confirmed:", ", ".join(f"{count} {kind}" for kind, count in sorted(outcome.confirmed.items())))
    print(f"Faults: {len(outcome.faults)}", *outcome.faults, sep="\n")
    return 1 if outcome.faults else 0


if __name__ == "__main__":
    sys.exit(report(*map(int, sys.argv[1:])))
