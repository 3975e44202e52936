"""The numbers of documents, deliveries and nonconformances. One that a restore lost is never given out again."""

import sqlite3

from reports.records.register import Loss

# The tables whose column `number` people see and quote.
SERIES = ("documents", "deliveries", "nonconformances")


def next_in(connection: sqlite3.Connection, table: str) -> int:
    """The next number in one of the `SERIES`. Store its row in the same writing transaction."""
    query = f"""SELECT 1 + max(
        (SELECT coalesce(max(number), 0) FROM {table}), (SELECT coalesce(max(last), 0) FROM losses WHERE series = ?)
    )"""
    return int(connection.execute(query, [table]).fetchone()[0])


def losses_in(connection: sqlite3.Connection, table: str) -> list[Loss]:
    """The runs of numbers that went out, and whose rows the register no longer has, lowest first."""
    query = "SELECT first, last, substr(made, 1, 10) FROM losses WHERE series = ? ORDER BY first"
    return [Loss(*row) for row in connection.execute(query, [table])]


def loss_of(connection: sqlite3.Connection, table: str, number: int) -> Loss | None:
    return next((loss for loss in losses_in(connection, table) if loss.first <= number <= loss.last), None)
