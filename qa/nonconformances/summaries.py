"""Each nonconformance in a few dates, for judging how a supplier responds."""

import sqlite3
from dataclasses import dataclass

from qa.nonconformances import store
from qa.nonconformances.standing import find_nonconformance
from reports.records.nonconformance import Decision


@dataclass(frozen=True)
class Summary:
    """A day is as 2026-03-24, and empty if that has not happened. Told and answered are the first such days."""

    number: int
    supplier: str
    raised: str
    told: str
    answered: str
    closed: str
    # Oldest first, with those that were revised.
    decisions: tuple[Decision, ...]


def summaries(connection: sqlite3.Connection) -> list[Summary]:
    return [
        Summary(
            number=found.number,
            supplier=found.supplier,
            raised=found.raised[:10],
            told=next((step.made[:10] for step in found.steps_of("told")), ""),
            answered=next((step.day for step in found.steps_of("answered")), ""),
            closed="" if found.waits_for else found.steps_of("closed")[-1].made[:10],
            decisions=tuple(step.decision for step in found.steps if step.decision),
        )
        for found in (find_nonconformance(connection, number) for number in store.every_number(connection))
    ]
