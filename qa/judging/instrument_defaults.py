"""The uncertainties that our instruments lend to their own readings, where nobody states one."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from measurements.vocabulary.units import factor
from measurements.vocabulary.values import Value
from qa.judging.evidence.observation import Measurement
from qa.requests.request import DefaultUncertainty
from qa.specification.field_values import parse
from qa.specification.fields import UNCERTAINTY, field_type
from qa.specification.instrument_ids import ids_named, our_keys
from qa.specification.spec import Given
from standards.phrases import Phrase


def with_default_uncertainties(
    measurements: Mapping[str, Measurement], defaults: Sequence[DefaultUncertainty]
) -> Mapping[str, Measurement]:
    """The measurements, each with the U of its instruments. Of several for one characteristic, the largest counts."""
    if not defaults:
        return measurements
    equipped = {each: replace(each, defaults=_lent_to(each, defaults)) for each in measurements.values()}
    return {name: equipped[measurement] for name, measurement in measurements.items()}


def _lent_to(measurement: Measurement, defaults: Sequence[DefaultUncertainty]) -> dict[str, Given]:
    keys = our_keys(measurement.measured_by, measurement.instrument)
    largest: dict[str, Value] = {}
    for default in defaults:
        if default.instrument not in ids_named(keys, (default.instrument, *default.rivals)):
            continue
        name, value = UNCERTAINTY + default.characteristic, Value(default.amount, _place_of(default))
        if name not in largest or _exceeds(value, largest[name]):
            largest[name] = value
    return {name: Given(parse(field_type(name), value), place=value.place) for name, value in largest.items()}


def _place_of(default: DefaultUncertainty) -> str:
    return Phrase("{}, {}", Phrase("Instrument {}", default.instrument), Phrase("Uncertainty U"))


def _exceeds(value: Value, other: Value) -> bool:
    (number, unit), (other_number, other_unit) = value.quantity(), other.quantity()
    return number * (factor(unit or "", other_unit or "") or 1) > other_number
