"""What belongs to one request: its connection to the register, and who makes it."""

import sqlite3
from contextlib import ExitStack

from flask import g

from qa.certificates.issuer import kept_issuer
from qa.deliveries.bench import Bench, Memories
from qa.register.database import opened
from qa.register.safekeeping.restoring import last_restore
from qa.web.access.roles import may, visitor
from qa.web.settings import settings
from reports.records.inspection import Issuer

# For a register that another program holds. A browser would give up before the command line does.
_PATIENCE_S = 60


def register() -> sqlite3.Connection:
    """The connection, which is opened on first use and closed with the request."""
    if "register" not in g:
        g.closing = ExitStack()
        g.register = g.closing.enter_context(
            opened(settings().register, create=True, check=False, patience_s=_PATIENCE_S)
        )
    connection: sqlite3.Connection = g.register
    return connection


def close_register(error: BaseException | None) -> None:
    if "closing" in g:
        g.pop("closing").close()


def person() -> str:
    """The name that the register notes beside each entry. Empty while nobody signs in."""
    signed_in = visitor()
    return signed_in.name if signed_in else ""


def bench() -> Bench:
    # Much is remembered by ids, which may stand for something else after a restore.
    memories = settings().memory.recall(last_restore(register()), Memories)
    return Bench(register(), settings().register.parent / "layouts", person(), memories, may("approver"))


def issuer() -> Issuer | None:
    return settings().issuer or kept_issuer(register())
