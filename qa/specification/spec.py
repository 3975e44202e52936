"""The specification that a part is judged by: each field's value, and where it came from."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from msgspec.structs import replace as changed

from qa.specification.field_values import Amounts, Parsed, shown, stored
from qa.specification.fields import LIMITS, UNCERTAINTY, FieldType
from reports.records.inspection import Difference, Field, FieldValue, Origin
from standards.phrases import InputError, Phrase

_NUMBER = (int, float)
# The higher outranks the lower.
RANKS: Mapping[Origin, int] = {"flag": 3, "order": 2, "file": 1, "default": 0}


@dataclass(frozen=True)
class Given:
    value: Parsed
    origin: Origin = "default"
    place: str = ""
    # The class as it was written, where this value is the class or follows from its spelling.
    spelling: str = ""
    # The field from which this one follows. It is overruled together with that field.
    implied_by: str = ""

    def refusal(self, template: str, *values: object) -> InputError:
        """An error at the place where the value was given."""
        return InputError("{}: {}", self.place, Phrase(template, *values))


@dataclass(frozen=True)
class Spec:
    given: Mapping[str, Given]
    # With an order, no term comes from a measurement file.
    ordered: bool = False
    # What a source states otherwise than it is in force.
    differences: tuple[Difference, ...] = ()

    def number(self, name: str) -> float | None:
        value = self._value(name)
        return float(value) if isinstance(value, _NUMBER) else None

    def text(self, name: str) -> str | None:
        value = self._value(name)
        return value if isinstance(value, str) else None

    def answer(self, name: str) -> bool | None:
        value = self._value(name)
        return value if isinstance(value, bool) else None

    def ids(self, name: str) -> tuple[str, ...] | None:
        value = self._value(name)
        return value if isinstance(value, tuple) else None

    def agreed(self) -> dict[str, Amounts]:
        """The agreed limits by characteristic."""
        return self._agreed

    def uncertainties(self) -> dict[str, Amounts]:
        return self._uncertainties

    def origin(self, name: str) -> Origin:
        return self.given[name].origin if name in self.given else "default"

    def rank(self, name: str) -> int:
        return RANKS[self.origin(name)]

    def with_defaults(self, defaults: Mapping[str, Parsed | None], implied_by: str = "") -> "Spec":
        missing = {name: value for name, value in defaults.items() if name not in self.given and value is not None}
        return self.with_values(missing, implied_by) if missing else self

    def with_values(self, values: Mapping[str, Parsed], implied_by: str = "") -> "Spec":
        added = {name: Given(value, implied_by=implied_by) for name, value in values.items()}
        return replace(self, given={**self.given, **added})

    def stored(self, fields: Iterable[FieldType]) -> dict[str, FieldValue]:
        """For a record's `spec`: those of the fields that have a value, in their order."""
        return {field.name: stored(self.given[field.name].value) for field in fields if field.name in self.given}

    def shown(self, fields: Iterable[FieldType]) -> tuple[Field, ...]:
        return tuple(
            Field(
                field.name, Phrase(field.label), field.group, shown(field, given.value), given.origin, given.implied_by
            )
            for field in fields
            if (given := self.given.get(field.name))
        )

    def as_entered(self, places: Collection[str]) -> "Spec":
        """For showing only: what stands at those places was typed by a person, and comes from no file."""
        typed = {name: replace(given, origin="flag") for name, given in self.given.items() if given.place in places}
        differences = tuple(
            changed(
                difference,
                stated_by="flag" if difference.place in places else difference.stated_by,
                used_from="flag" if difference.field in typed else difference.used_from,
            )
            for difference in self.differences
        )
        return replace(self, given={**self.given, **typed}, differences=differences)

    def without(self, *names: str) -> "Spec":
        return replace(self, given={name: given for name, given in self.given.items() if name not in names})

    @cached_property
    def _agreed(self) -> dict[str, Amounts]:
        return self._amounts(LIMITS)

    @cached_property
    def _uncertainties(self) -> dict[str, Amounts]:
        return self._amounts(UNCERTAINTY)

    def _amounts(self, prefix: str) -> dict[str, Amounts]:
        values = ((name, given.value) for name, given in self.given.items() if name.startswith(prefix))
        return {name.removeprefix(prefix): value for name, value in values if isinstance(value, Amounts)}

    def _value(self, name: str) -> Parsed | None:
        return self.given[name].value if name in self.given else None
