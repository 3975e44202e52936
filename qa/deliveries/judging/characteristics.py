"""The characteristics for which a figure can be typed, and what is wrong with the figures that were."""

from collections.abc import Mapping

from qa.deliveries.readings import LENGTH, TYPED, fault_of, length_fault
from qa.judging.by_eye import CHECKS
from qa.kinds import KINDS
from reports.names import name_text
from reports.records.inspection import Limits, Record, Result
from standards.phrases import Phrase
from standards.travel import TRAVEL_IDS
from standards.verdicts import Verdict

_UNSIGNED = {
    name
    for kind in KINDS.values()
    for name, characteristic in kind.characteristics.items()
    if not characteristic.signed
}


def can_be_typed(result: Result, found: Record | Limits) -> bool:
    """Whether the standard or the order limits it. A size of the supplier's drawing has its tolerance in their file."""
    is_ours = bool(result.title) or f"limits.{result.id}" in found.spec
    return is_ours and result.id not in CHECKS and result.verdict != Verdict.NOT_APPLICABLE


def is_gauged(result: Result) -> bool:
    """Whether it is read from a gauge, and not from a trace."""
    return result.id not in (*TRAVEL_IDS, "torque")


def typed_unit(result: Result) -> str:
    """The torque is judged as a share of Tp0, and measured in Nm."""
    return "Nm" if result.id == "torque" else result.unit or "mm"


def faults_of(values: Mapping[str, str], record: Record | None) -> dict[str, str]:
    """What is wrong with each typed figure that is at fault, by its name."""
    units = {result.id: typed_unit(result) for result in (record.results if record else ())}
    judged = {result.id for result in (record.results if record else ()) if result.readings}
    faults = {}
    for name, stored in values.items():
        characteristic = name.partition(".")[2]
        if name.startswith(LENGTH):
            faults[name] = length_fault(stored)
        elif name.startswith(TYPED):
            is_signed = characteristic == "e300" or characteristic not in _UNSIGNED
            faults[name] = fault_of(stored, units.get(characteristic, ""), may_be_negative=is_signed)
            # The kind of part or the order may have changed since. No figure is left out unseen.
            if record and not faults[name] and not record.questions and characteristic not in judged:
                faults[name] = Phrase("{} is not judged on this part. Take its figure back.", name_text(characteristic))
    return {name: fault for name, fault in faults.items() if fault}
