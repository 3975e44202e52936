"""How our instruments stood on the days on which they measured, in words."""

from collections.abc import Iterable

from reports.records.inspection import Traceability
from reports.wording import date_text
from standards.phrases import Phrase, joined


def traceability_text(entry: Traceability) -> str:
    named = Phrase("{} ({})", entry.instrument, entry.description)
    if entry.status != "in-calibration":
        return _lapse(entry, named)
    return Phrase(
        "{}, used on {}: calibrated on {} by {}, certificate {}, valid until {}.",
        named,
        date_text(entry.measured),
        date_text(entry.calibrated),
        entry.laboratory,
        entry.certificate_number,
        date_text(entry.due),
    )


def lapse_texts(entries: Iterable[Traceability]) -> list[str]:
    """A sentence for each entry whose instrument was not in calibration."""
    return [_lapse(entry, entry.instrument) for entry in entries if entry.status != "in-calibration"]


def _lapse(entry: Traceability, named: str) -> str:
    if entry.status == "no-day":
        return Phrase("The day on which instrument {} was used is not stated, so its calibration is not shown.", named)
    causes = {
        "not-calibrated": Phrase("It had no calibration yet."),
        "overdue": Phrase("Its calibration was due on {}.", date_text(entry.due)),
        "retired": Phrase("It was out of use by then."),
        "out-of-tolerance": Phrase("It was found out of tolerance on {}.", date_text(entry.calibrated)),
    }
    lapse = Phrase("Instrument {} was not in calibration on {}.", named, date_text(entry.measured))
    return joined(" ", (lapse, causes[entry.status]))
