"""An order in the trade's words: what it is for, what it states, and what a revision changed."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from measurements.containers.files import File
from qa.kinds import KINDS, kind_of
from qa.orders.terms import Terms, items_of, with_mark
from qa.requests.request import make_request, spec_of
from qa.specification.fields import FieldType, field_type, in_order
from reports.names import name_text, unit_text
from reports.wording import choice_text
from standards.classes import STANDARDS, class_title, standard_title
from standards.phrases import InputError, Phrase, joined

_CHOICES: Mapping[str, Mapping[str, str]] = {
    "kind": {name: kind.title for name, kind in KINDS.items()} | {"other": Phrase("Other part, by its drawing")},
    "type": {"P": Phrase("P, positioning"), "T": Phrase("T, transport")},
    "preload_code": {
        "0": Phrase("0, with play"),
        "1": Phrase("1, without play"),
        **{code: Phrase("{}, preloaded", code) for code in "234"},
    },
    "mean_line": {
        "least-squares": Phrase("Least squares"),
        "minimum-zone": Phrase("Narrowest band"),
        "end-points": Phrase("Through the end points"),
    },
    "correct_temperature": {"true": Phrase("Yes, correct the trace"), "false": Phrase("No, the instrument did")},
    "decision_rule": {
        "simple": Phrase("Pass within the limits"),
        "guard-band": Phrase("Pass within the limits less the uncertainty"),
        "ilac-g8": Phrase("Conditional near a limit (ILAC G8)"),
        "iso14253-1": Phrase("Pass if 95 % certain (ISO 14253-1)"),
    },
}


@dataclass(frozen=True)
class Change:
    """One thing that a revision changed. A side is empty where nothing was stated."""

    label: str
    before: str = ""
    after: str = ""

    @property
    def text(self) -> str:
        sides = (side or Phrase("not stated") for side in (self.before, self.after))
        return Phrase("{}: {} → {}", self.label, *sides) if self.before or self.after else self.label


def choice_words(kind: FieldType, choice: str) -> str:
    """What a person reads for one of a field's choices."""
    if words := _CHOICES.get(kind.name, {}).get(choice):
        return words
    if kind.form == "answer":
        return Phrase("yes" if choice == "true" else "no")
    return standard_title(choice) if choice in STANDARDS else choice_text(choice)


def value_words(name: str, text: str, mark: str = ".") -> str:
    """What a person reads for a field's text in `Terms`."""
    kind = field_type(name)
    if text in kind.choices:
        return choice_words(kind, text)
    if kind.form == "ids":
        return joined(", ", map(name_text, items_of(text))) or Phrase("nothing")
    text = with_mark(kind, text, mark)
    if kind.form == "limit" and "; " in text:
        return Phrase("{} to {}", *text.split("; "))
    return joined(" ", (text, unit_text(kind.unit))) if kind.unit and " " not in text else text


def stated_words(terms: Terms, mark: str = ".") -> Iterator[tuple[str, str]]:
    """The label and the value of each field that the order states."""
    for kind in in_order(terms.fields):
        if kind.name in terms.fields:
            yield Phrase(kind.label), value_words(kind.name, terms.fields[kind.name], mark)


def changes(before: Terms, after: Terms, mark: str = ".") -> Iterator[Change]:
    for kind in in_order({*before.fields, *after.fields}):
        texts = [terms.fields.get(kind.name, "") for terms in (before, after)]
        if texts[0] != texts[1]:
            yield Change(Phrase(kind.label), *(text and value_words(kind.name, text, mark) for text in texts))
    if before.reading != after.reading:
        yield Change(Phrase("How the supplier's files are read"))


def summary(file: File) -> str:
    """The kind, the size and the class, such as `Ball screw, 32 × 10 mm, class 5`; or why the order cannot be read."""
    try:
        spec = spec_of(make_request((), file))
    except InputError as error:
        return error.message
    sizes = joined(" × ", (Phrase("{:g}", size) for size in map(spec.number, ("diameter", "lead")) if size))
    size = Phrase("{} mm" if spec.number("diameter") else "lead {} mm", sizes) if sizes else ""
    grade = spec.text("class")
    graded = Phrase("class {}", class_title(spec.text("standard") or "", grade)) if grade else ""
    return joined(", ", (kind_of(spec).title, spec.text("series") or "", size, graded, spec.text("fit") or ""))
