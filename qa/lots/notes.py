"""What a lot's report says besides its verdict."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache

import numpy as np

from measurements.evaluation.likeness import Fine, like_groups
from measurements.vocabulary.words import fold
from qa.lots.judged import Judged
from qa.specification.spec import Spec
from qa.specification.suppliers import supplier_key
from standards.phrases import Phrase, joined, listed
from standards.verdicts import Verdict

_MOST_PARTS_NOTES = 15
_MOST_NAMED = 12


def lot_notes(judged: Sequence[Judged], spec: Spec, stated: dict[str, Counter[str]]) -> Iterator[str]:
    """The notes on the lot, then those of its parts. `stated` counts the parts' values of each identity field."""
    parts = [part.part for part in judged]
    if spec.number("lot_size") is None:
        yield Phrase("No lot_size is given, so these parts are the whole lot.")
    if not spec.ordered and "class" not in spec.given and "designation" not in spec.given:
        yield Phrase("No order is given, so each part is judged by the terms that its own file states.")
    for name in differing(stated, "supplier", "part_number", "designation", "lot", "basis"):
        yield Phrase("The parts differ in their {}: {}. Check that they are one lot.", name, listed(stated[name]))
    if failed := [part.serial or part.name for part in parts if part.verdict == Verdict.FAIL]:
        yield Phrase("A part that failed is rejected, whatever becomes of the lot: {}.", listed(failed))

    yield from _of_the_parts(judged)


def differing(stated: dict[str, Counter[str]], *names: str) -> list[str]:
    keys = {"supplier": supplier_key}
    return [name for name in names if len(set(map(keys.get(name, fold), stated.get(name, ())))) > 1]


def reuse_questions(judged: Sequence[Judged]) -> list[str]:
    traced = [(part.part.serial or part.part.name, part.fine) for part in judged if part.fine]
    groups = _like_groups(tuple((fine.values.tobytes(), fine.like) for _, fine in traced))
    return [reuse_question("travel", [traced[member][0] for member in group]) for group in groups]


def reuse_question(sort: str, parts: Sequence[str]) -> str:
    """The text on parts that share a trace: a question, since a wrong file name explains it as well as fraud."""
    return Phrase(
        "The traces ({}) of {} agree in their finest detail, as separate measurements do not. "
        "Was each part measured by itself?",
        Phrase(sort),
        listed(parts, _MOST_NAMED),
    )


@lru_cache(maxsize=4)
def _like_groups(traces: tuple[tuple[bytes, float], ...]) -> list[list[int]]:
    """Remembered, since a typed reading changes a delivery's lot and none of its traces."""
    return like_groups([Fine(np.frombuffer(values, np.float32), like) for values, like in traces])


def _of_the_parts(judged: Sequence[Judged]) -> Iterator[str]:
    """The parts' own notes, disagreements first. Texts that differ only in file and figures are given once."""
    said = [(part, text) for part in judged for text in part.differences]
    said += [(part, text) for part in judged for text in part.notes]
    alike: dict[str, dict[str, str]] = {}
    for part, text in said:
        plain = text
        for name in (part.part.name, *part.part.repeats):
            plain = plain.replace(name, "")
        key = plain.partition(" (")[0] if text in part.differences else re.sub(r"(?<![\w.])[+−]?\d[\d.,]*", "", plain)
        alike.setdefault(key, {}).setdefault(part.part.serial or part.part.name, text)
    for texts in list(alike.values())[:_MOST_PARTS_NOTES]:
        first, *others = texts
        likewise = Phrase("Likewise: {}.", listed(others, 3)) if others else ""
        yield joined(" ", (Phrase("{}: {}", first, texts[first]), likewise))
    if len(alike) > _MOST_PARTS_NOTES:
        yield Phrase("The parts' own reports have further notes.")
