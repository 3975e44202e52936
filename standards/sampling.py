"""Single sampling plans of ISO 2859-1, their operating characteristic, and the switching rules."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from standards.phrases import Phrase
from standards.tables import table

Inspection = Literal["normal", "tightened", "stopped"]

LEVELS = ("S-1", "S-2", "S-3", "S-4", "I", "II", "III")
LARGEST_LOT = 150_000
_RUN = 5


@dataclass(frozen=True)
class Sampling:
    letter: str
    sample_size: int
    # The most failed parts with which the lot is accepted.
    accept: int


def aqls() -> dict[float, str]:
    """Each AQL in %, and how the table prints it."""
    return {float(column): column for column in table("sampling-normal").rows[0] if column != "letter"}


def sampling(lot_size: int, aql: float, level: str, *, tightened: bool) -> Sampling:
    """A sample as large as the lot means inspecting all of it, and then no part may fail."""
    letters = table("sampling-letters")
    letter = (letters.row_for(lot_size) or letters.rows[0])[level] if lot_size <= LARGEST_LOT else ""
    row = next(
        row for row in table(f"sampling-{'tightened' if tightened else 'normal'}").rows if row["letter"] == letter
    )
    size, accept = map(int, row[aqls()[aql]].split("/"))
    return Sampling(letter, size, accept) if size < lot_size else Sampling(letter, lot_size, 0)


def acceptance_probability(plan: Sampling, bad_share: float) -> float:
    """The operating characteristic, binomial: for lots from a process that makes this share of bad parts."""
    n = plan.sample_size
    return sum(math.comb(n, bad) * bad_share**bad * (1 - bad_share) ** (n - bad) for bad in range(plan.accept + 1))


def bad_share_at(plan: Sampling, probability: float) -> float:
    """The share of bad parts at which a lot is accepted with that probability."""
    low, high = 0.0, 1.0
    for _ in range(50):
        middle = (low + high) / 2
        low, high = (middle, high) if acceptance_probability(plan, middle) > probability else (low, middle)
    return low


def next_inspection(history: Iterable[tuple[Inspection, bool]]) -> tuple[Inspection, str]:
    """From each earlier lot's inspection and whether it was accepted, oldest first. Returns the reason too.

    Only a lot that was inspected as tightened takes up an inspection that has stopped.
    """
    state: Inspection = "normal"
    why: str = Phrase("No earlier lot of this supplier and part is in the register.")
    since: list[bool] = []
    for inspected_as, accepted in history:
        if state == "stopped" and inspected_as != "tightened":
            continue
        if state == "stopped":
            state, since = "tightened", []
        since.append(accepted)
        if state == "normal" and since[-_RUN:].count(False) >= 2:
            state, since, why = "tightened", [], Phrase("2 of 5 or fewer consecutive lots were rejected.")
        elif state == "normal":
            why = Phrase(
                "Rejected: {} of the last {} lots. Two of five would tighten it.",
                since[-_RUN:].count(False),
                len(since[-_RUN:]),
            )
        elif since[-_RUN:] == [True] * _RUN:
            state, since, why = "normal", [], Phrase("5 lots in a row were accepted under tightened inspection.")
        elif since.count(False) >= _RUN:
            state, why = "stopped", Phrase("5 lots were rejected under tightened inspection.")
        else:
            in_a_row = [*reversed(since), False].index(False)
            why = Phrase(
                "It was tightened after rejected lots. Accepted in a row since: {} of the 5 that end it.", in_a_row
            )
    return state, why
