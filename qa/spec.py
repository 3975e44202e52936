"""The specification that a part is judged by: each field's value, and where it came from."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from qa.field_values import AgreedLimit, Parsed
from qa.fields import LIMITS
from reports.record import Origin

# The higher outranks the lower.
RANKS: Mapping[Origin, int] = {"flag": 3, "order": 2, "file": 1, "default": 0}


@dataclass(frozen=True)
class Given:
    value: Parsed
    origin: Origin = "default"
    place: str = ""
    # The class as it was written, where this value is the class or follows from its spelling.
    spelling: str = ""
    implied: bool = False


@dataclass(frozen=True)
class Spec:
    given: Mapping[str, Given]
    # With an order, no term comes from a measurement file.
    ordered: bool = False

    def number(self, name: str) -> float | None:
        value = self._value(name)
        return float(value) if isinstance(value, int | float) else None

    def text(self, name: str) -> str | None:
        value = self._value(name)
        return value if isinstance(value, str) else None

    def answer(self, name: str) -> bool | None:
        value = self._value(name)
        return value if isinstance(value, bool) else None

    def ids(self, name: str) -> tuple[str, ...] | None:
        value = self._value(name)
        return value if isinstance(value, tuple) else None

    def agreed(self) -> dict[str, AgreedLimit]:
        """The agreed limits by characteristic."""
        values = ((name, given.value) for name, given in self.given.items())
        return {name.removeprefix(LIMITS): value for name, value in values if isinstance(value, AgreedLimit)}

    def origin(self, name: str) -> Origin:
        return self.given[name].origin if name in self.given else "default"

    def rank(self, name: str) -> int:
        return RANKS[self.origin(name)]

    def with_defaults(self, defaults: Mapping[str, Parsed | None]) -> "Spec":
        missing = {name: value for name, value in defaults.items() if name not in self.given and value is not None}
        return self.with_values(missing)

    def with_values(self, values: Mapping[str, Parsed]) -> "Spec":
        return replace(self, given={**self.given, **{name: Given(value) for name, value in values.items()}})

    def without(self, *names: str) -> "Spec":
        return replace(self, given={name: given for name, given in self.given.items() if name not in names})

    def _value(self, name: str) -> Parsed | None:
        return self.given[name].value if name in self.given else None
