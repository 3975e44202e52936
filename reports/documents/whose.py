"""Whose measurement each result is, and with which instrument, in words."""

from collections.abc import Iterator

from reports import wording
from reports.names import name_text
from reports.records.inspection import Input, Reading, Record, Result
from standards.phrases import Phrase, joined, listed

_LONGEST_INSTRUMENT = 80
_MEASURED = {
    "us": Phrase("Measured by us"),
    "supplier": Phrase("Measured by the supplier"),
    "": Phrase("Not stated whose measurement"),
}
_DECLARED = {
    "us": Phrase("The measurements are the issuer's own."),
    "supplier": Phrase(
        "The measurements are the supplier's. The issuer has evaluated them, and has not repeated them."
    ),
    "": Phrase("Not stated."),
}
_DECLARED_OF_SOME = {
    "us": "The issuer's own: {}.",
    "supplier": "The supplier's, which the issuer has evaluated: {}.",
    "": "Not stated for: {}.",
}


def whose_text(measured: Result | Reading | Input) -> str:
    return wording.choice_text(measured.measured_by) if measured.measured_by else ""


def parties(record: Record) -> set[str]:
    """Who measured what the report shows. A record of an earlier release says so only of the whole part."""
    found = {reading.measured_by for _, reading in _shown(record)}
    return {str(record.spec.get("measured_by", ""))} if found <= {""} else set(found)


def has_several_benches(record: Record) -> bool:
    """Whether its figures differ in whose they are or in their instrument, so that no field holds for them all."""
    measured = (reading for result, reading in _shown(record) if not wording.is_by_eye(result))
    return len({(reading.measured_by, reading.instrument) for reading in measured}) > 1


def benches(record: Record) -> Iterator[str]:
    """A sentence for each party and instrument, with what it measured if there are several."""
    names: dict[tuple[str, str], dict[str, None]] = {}
    for result, reading in _shown(record):
        if not wording.is_by_eye(result):
            names.setdefault((reading.measured_by, reading.instrument), {})[name_text(result.id)] = None
    for (whose, instrument), measured in names.items():
        said: str = _MEASURED[whose]
        if instrument:
            said = Phrase("{} ({})", said, wording.clipped(instrument, _LONGEST_INSTRUMENT))
        if len(names) > 1:
            yield Phrase("{}: {}.", said, listed(measured, 30))
        elif whose:
            yield Phrase("{}.", said)


def declaration(record: Record) -> str:
    """What an issuer declares. Where two parties measured one characteristic, it is named for both."""
    found = parties(record)
    if len(found) == 1:
        return _DECLARED[found.pop()]
    sentences = []
    for whose in (whose for whose in _DECLARED_OF_SOME if whose in found):
        names = (name_text(result.id) for result, reading in _shown(record) if reading.measured_by == whose)
        sentences.append(Phrase(_DECLARED_OF_SOME[whose], listed(dict.fromkeys(names), 1000)))
    return joined(" ", sentences)


def input_text(file: Input) -> str:
    """Whose a file is, and the conditions that it has of its own."""
    named = (Phrase("Measured by"), whose_text(file)), (Phrase("Instrument"), file.instrument)
    return joined("; ", (*(Phrase("{}: {}", label, text) for label, text in named if text), file.conditions))


def _shown(record: Record) -> Iterator[tuple[Result, Reading]]:
    return ((result, reading) for result in filter(wording.is_prominent, record.results) for reading in result.readings)
