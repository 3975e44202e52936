"""Figures that are typed at the bench. They are judged as any file is, and the register keeps them as one."""

import re
from collections.abc import Iterator, Mapping

from measurements.typed import Figure, typed_file, typed_in
from measurements.vocabulary.units import dimension_of, factor
from qa.sources import Source
from standards.phrases import Phrase, quoted

# Each is followed by the id of a characteristic: what we measured, what is copied from the supplier's certificate,
# and the length over which either was taken.
READING, REPORTED, LENGTH = "reading.", "reported.", "length."
TYPED = (READING, REPORTED, LENGTH)
TYPED_NAMES = {READING: Phrase("Typed readings"), REPORTED: Phrase("Figures typed from the supplier's certificate")}

_FIGURE = re.compile(r"([<>≤≥]?) *([+\-−]?) *(\d+(?:[.,]\d*)?|[.,]\d+) *([^\d\s.,+\-−][^\d\s]*)?")


def with_unit(typed: str, unit: str) -> str:
    """The figures as they are stored, such as `21 µm; 0.02 mm`. Each keeps the unit that stood beside its field."""
    pieces = ((piece, _FIGURE.fullmatch(piece)) for piece in _pieces(typed))
    return "; ".join(f"{piece} {unit}".strip() if figure and not figure[4] else piece for piece, figure in pieces)


def without_unit(stored: str, unit: str) -> str:
    """The figures as a field with that unit beside it shows them."""
    return "; ".join(piece.removesuffix(f" {unit}") for piece in _pieces(stored))


def fault_of(stored: str, unit: str, *, may_be_negative: bool) -> str:
    """What is wrong with the figures of a characteristic in that unit. Empty if nothing is."""
    for piece in _pieces(stored):
        figure = _FIGURE.fullmatch(piece)
        if not figure or (figure[4] and dimension_of(unit) and not dimension_of(figure[4])):
            return Phrase("{} is no number. Type it again, with a semicolon between two readings.", quoted(piece, 20))
        if dimension_of(unit) and not figure[4]:
            return Phrase("{} has no unit. Type it again, in {}.", quoted(piece, 20), unit)
        if _is_unsure(figure):
            whole, part = re.sub("[.,]", "", figure[3]), f"{figure[3]}0"
            return Phrase("Is it {} or {}? Type the one that you mean.", whole, part)
        if figure[2] in ("-", "−") and not may_be_negative:
            return Phrase("It cannot be negative. Type the whole swing of the gauge.")
        is_a_force = dimension_of(unit) == "torque" and dimension_of(figure[4]) == "force"
        if dimension_of(unit) and not (factor(figure[4], unit) or is_a_force):
            return Phrase("{} is not a unit of it. Type it in {}.", quoted(figure[4], 20), unit)
    return ""


def length_fault(stored: str) -> str:
    """What is wrong with a length. Empty if nothing is."""
    if _pieces(stored)[1:] or stored.startswith(tuple("<>≤≥")):
        return Phrase("Type one length, over which all these readings were taken.")
    return fault_of(stored, "mm", may_be_negative=False)


def typed_source(prefix: str, name: str, values: Mapping[str, str], facts: Mapping[str, str]) -> Source | None:
    """The part's figures of one sort as a source of that name, with the fields that describe their measurement."""
    if not (figures := list(_figures(prefix, values))):
        return None
    whose = "us" if prefix == READING else "supplier"
    file = typed_file(name, facts, figures)
    return Source((file,), measured_by=whose, instrument=facts.get("instrument", ""), is_typed=True)


def values_in(source: Source) -> tuple[dict[str, str], dict[str, str]]:
    """The fields and the values that `typed_source` was given."""
    (facts, figures), prefix = typed_in(source.files[0]), READING if source.measured_by == "us" else REPORTED
    pieces: dict[str, list[str]] = {}
    for figure in figures:
        pieces.setdefault(prefix + figure.characteristic, []).append(f"{figure.value} {figure.unit}".strip())
    lengths = {LENGTH + figure.characteristic: figure.length for figure in figures if figure.length}
    return facts, {name: "; ".join(texts) for name, texts in pieces.items()} | lengths


def plain_number(typed: str) -> str:
    """A figure with a decimal point that no reader can take for a separator of thousands. Other text stays."""
    figure = _FIGURE.fullmatch(typed.strip())
    return f"{_number(figure)} {figure[4] or ''}".strip() if figure else typed


def _figures(prefix: str, values: Mapping[str, str]) -> Iterator[Figure]:
    for name, stored in sorted(values.items()):
        characteristic = name.removeprefix(prefix)
        length = plain_number(values.get(LENGTH + characteristic, ""))
        for piece in _pieces(stored) if name.startswith(prefix) else ():
            if (figure := _FIGURE.fullmatch(piece)) and not _is_unsure(figure):
                yield Figure(characteristic, _number(figure), figure[4] or "", length)
            else:  # it becomes a question, so that the record cannot pass without it
                yield Figure(characteristic, piece, "", length)


def _pieces(text: str) -> list[str]:
    return [piece.strip() for piece in text.split(";") if piece.strip()]


def _is_unsure(figure: re.Match[str]) -> bool:
    """A gauge shows no thousandths of a µm, so that 1,250 may as well be a thousand and more."""
    return factor(figure[4] or "", "µm") == 1 and bool(re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", figure[3]))


def _number(figure: re.Match[str]) -> str:
    whole, _, decimals = figure[3].replace(",", ".").partition(".")
    decimals += "0" * (len(decimals) == 3)
    return f"{figure[1]}{figure[2].replace('−', '-')}{int(whole[:300] or 0)}{'.' * bool(decimals)}{decimals}"
