"""What a kind of part must say about itself. Neither a reader nor a renderer knows of kinds."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from qa.spec import Spec
from standards.limits import Limit, plus_minus

if TYPE_CHECKING:
    from measurements.findings import Findings
    from qa.evidence.observation import Evidence

_AGREED_IN = {"flag": "as entered", "order": "from the order", "file": "from the measurement file"}


@dataclass(frozen=True)
class Characteristic:
    id: str
    title: str
    unit: str
    # It departs to either side, so that a limit of one number means plus or minus.
    signed: bool = False


@dataclass(frozen=True)
class Kind:
    title: str
    characteristics: Mapping[str, Characteristic]
    # Checks the specification and fills its defaults. Returns it with notes.
    complete: Callable[[Spec], tuple[Spec, Sequence[str]]]
    # What the part is judged against, in a few words.
    basis: Callable[[Spec], str]
    # The published limit of a characteristic, for a reading over a length.
    table_limit: Callable[[Spec, str, float | None], Limit]
    # What must be measured unless `require` says otherwise.
    usual: Callable[[Spec], Collection[str]]
    # What must be measured whatever `require` says.
    demanded: Callable[[Spec], Collection[str]]
    departures: Callable[[Spec], Sequence[str]]
    evidence: Callable[[Spec, "Findings"], "Evidence"]

    def limit(self, spec: Spec, name: str, length: float | None = None) -> Limit:
        """The limit in force: the agreed one, or else the table's."""
        return agreed_limit(spec, self.characteristics[name]) or self.table_limit(spec, name, length)


def agreed_limit(spec: Spec, characteristic: Characteristic) -> Limit | None:
    agreed = spec.agreed().get(characteristic.id)
    if agreed is None:
        return None
    source = f"Agreed limit, {_AGREED_IN[spec.origin(f'limits.{characteristic.id}')]}"
    *lower, upper = agreed.in_unit(characteristic.unit)
    if lower and lower[0] > upper:
        raise agreed.written.error("the lower limit is above the upper", "Write the lower first, as in -30, 10")
    if lower:
        return Limit(lower[0], upper, source)
    if upper < 0:
        raise agreed.written.error(
            "a limit of one number cannot be negative", "Give its size, or the lower and the upper"
        )
    return plus_minus(upper, source) if characteristic.signed else Limit(upper=upper, source=source)
