"""What belongs to one request: its connection to the register, and who makes it."""

import sqlite3
from contextlib import ExitStack

from flask import g

from qa.register.database import opened
from qa.web.settings import settings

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
    return ""
