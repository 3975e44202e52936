"""Which tests the drawing shows, and what it calls them."""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from reports.records.inspection import FieldValue, Result
from reports.wording import is_prominent
from standards.classes import JIS
from standards.phrases import Phrase
from standards.verdicts import Verdict

_SEAT = Phrase("Radial run-out, bearing seat")
_JOURNAL = Phrase("Radial run-out, drive journal")
_SHOULDER = Phrase("Axial run-out, shoulder")
_GROOVE = Phrase("Radial run-out, thread groove")
NAMES = {
    "t7.1": _JOURNAL,
    "t7.2": _JOURNAL,
    "t6.1": _SEAT,
    "t6.2": _SEAT,
    "t8.1": _SHOULDER,
    "t8.2": _SHOULDER,
    "t5": Phrase("Radial run-out, per length l5"),
    "t5max": Phrase("Radial run-out, whole thread"),
    "t9": Phrase("Axial run-out, flange"),
    "t10": Phrase("Radial run-out, nut"),
    "t11": Phrase("Parallelism, rectangular nut"),
    "e": Phrase("Mean travel deviation"),
    "vu": Phrase("Variation, useful travel"),
    "v300": Phrase("Variation, any 300 mm"),
    "e300": Phrase("Deviation, any 300 mm"),
    "v2pi": Phrase("Variation, one revolution"),
    "torque": Phrase("Drag torque"),
    "axial_play": Phrase("Axial play"),
}
# Each of these tests has two forms: the usual one under ISO, and that under JIS.
_FORMS = (("t6.1", "t6.2"), ("t7.1", "t7.2"), ("t8.1", "t8.2"))


class Mark(NamedTuple):
    id: str
    name: str
    # None on a form to fill in, where nothing is judged.
    verdict: Verdict | None


def is_under_jis(spec: Mapping[str, FieldValue]) -> bool:
    return spec.get("standard") == JIS


def result_marks(results: Sequence[Result], spec: Mapping[str, FieldValue]) -> list[Mark]:
    """A mark for all that was measured or is asked for, and for the usual form of each other test that applies."""
    verdicts = {result.id: result.verdict for result in results}
    wanted = {result.id for result in results if is_prominent(result) or f"limits.{result.id}" in spec}
    return [
        Mark(test, name, verdicts[test])
        for test, name in _shown(spec, wanted).items()
        if test in wanted or verdicts.get(test, Verdict.NOT_APPLICABLE) != Verdict.NOT_APPLICABLE
    ]


def blank_marks(spec: Mapping[str, FieldValue], wanted: Collection[str]) -> list[Mark]:
    """The marks for a form to fill in: the wanted tests, and the usual form of each other one."""
    return [Mark(test, name, None) for test, name in _shown(spec, wanted).items()]


def _shown(spec: Mapping[str, FieldValue], wanted: Collection[str]) -> dict[str, str]:
    by_jis_tables = is_under_jis(spec) and "runout_class" not in spec
    left_out = {"t5"} if by_jis_tables else set()
    for iso_form, jis_form in _FORMS:
        if iso_form in wanted or jis_form in wanted:
            left_out |= {iso_form, jis_form}
        else:
            left_out.add(iso_form if by_jis_tables else jis_form)
    names = NAMES | {"t6.2": _GROOVE} if is_under_jis(spec) else NAMES
    return {test: name for test, name in names.items() if test in wanted or test not in left_out}
