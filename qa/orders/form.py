"""An order as a person fills it in, and the fields that come of that. Each text stays as it was typed."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from measurements.vocabulary.words import characteristic_id
from qa.orders.terms import Terms, with_mark
from qa.specification.fields import LIMITS, UNCERTAINTY, field_type
from standards.phrases import Phrase


@dataclass(frozen=True)
class Dimension:
    """A row for a size of the drawing."""

    name: str = ""
    lower: str = ""
    upper: str = ""
    unit: str = "mm"
    uncertainty: str = ""

    @property
    def id(self) -> str:
        return characteristic_id(self.name)

    @property
    def is_blank(self) -> bool:
        return not (self.name or self.lower or self.upper or self.uncertainty)

    @property
    def limit(self) -> str:
        return "; ".join(self.with_unit(bound) for bound in (self.lower, self.upper) if bound)

    def with_unit(self, amount: str) -> str:
        """The amount with the row's unit, unless it has its own."""
        return f"{amount} {self.unit}".strip() if amount.endswith(tuple("0123456789.,")) else amount


@dataclass(frozen=True)
class Form:
    title: str = ""
    # By the name of the field. The limits and uncertainties of the dimensions are not among them.
    texts: Mapping[str, str] = field(default_factory=dict)
    dimensions: tuple[Dimension, ...] = ()

    def fields(self) -> dict[str, str]:
        """The text of each field, with the dimensions as the agreed limits that they are."""
        fields = dict(self.texts)
        for dimension in self.dimensions:
            named = {
                LIMITS + dimension.id: dimension.limit,
                UNCERTAINTY + dimension.id: dimension.with_unit(dimension.uncertainty),
            }
            fields |= {name: text for name, text in named.items() if text and dimension.name}
        return fields


def texts_of(terms: Terms, mark: str) -> dict[str, str]:
    """Each field as a form shows it: on one line, and with the reader's decimal mark."""
    return {name: " ".join(with_mark(field_type(name), text, mark).split()) for name, text in terms.fields.items()}


def form_of(title: str, fields: Mapping[str, str], characteristics: Collection[str]) -> Form:
    """The form with these fields. A limit on anything but the part's own characteristics is a drawing's dimension."""
    texts = {name: text for name, text in fields.items() if text}
    limited = [name.removeprefix(LIMITS) for name in texts if name.startswith(LIMITS)]
    dimensions = tuple(
        _dimension(name, texts.pop(LIMITS + name), texts.pop(UNCERTAINTY + name, ""))
        for name in limited
        if name not in characteristics
    )
    return Form(title, texts, dimensions)


def touched(form: Form, start: Form) -> dict[str, str]:
    """The fields whose text is not the one that the form started with. What was emptied has an empty text."""
    before, after = start.fields(), form.fields()
    return {name: after.get(name, "") for name in before | after if before.get(name, "") != after.get(name, "")}


def dimension_faults(form: Form) -> dict[int, str]:
    """By the row's index, what keeps it from being one agreed limit."""
    faults: dict[int, str] = {}
    taken = {name.removeprefix(LIMITS) for name, text in form.texts.items() if text and name.startswith(LIMITS)}
    for index, dimension in enumerate(form.dimensions):
        if dimension.is_blank:
            continue
        if not dimension.name:
            faults[index] = Phrase("Give this dimension the name that it has in the measurement files.")
        elif dimension.id in taken:
            faults[index] = Phrase("This name has a limit already. Give it only once.")
        elif not dimension.upper:
            faults[index] = Phrase("Give its upper limit, or empty the row.")
        taken.add(dimension.id)
    return faults


def _dimension(name: str, limit: str, uncertainty: str) -> Dimension:
    bounds = limit.split("; ")
    numbers, _, units = zip(*(bound.partition(" ") for bound in bounds), strict=True)
    *lower, upper = numbers if len(set(units)) == 1 else bounds
    return Dimension(name, "".join(lower), upper, units[0] if len(set(units)) == 1 else "", uncertainty)
