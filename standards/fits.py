"""ISO 286 limits of size up to 500 mm."""

import re

from standards.limits import Limit
from standards.phrases import Phrase
from standards.tables import cell, table

_FIT = re.compile(r"(js|JS|Js|[A-Za-z])\s?(\d{1,2})")
_BELOW_NOMINAL = "cdefgh"
_LARGEST_MM = 500


def read_fit(text: str) -> str | None:
    """Such as `g6` for a shaft or `H7` for a hole: the case matters. None for a text that is no tolerance class."""
    match = _FIT.fullmatch(text.strip())
    return f"{match[1].replace('Js', 'JS')}{int(match[2])}" if match else None


def fit_deviations(fit: str, size: float) -> tuple[float, float] | None:
    """The lower and upper deviation in µm; None where the tables have none."""
    letter = fit.rstrip("0123456789")
    grade = fit.removeprefix(letter)
    width = cell(table("iso286-grades").row_for(size), grade) if size > 0 else None
    if width is None:
        return None
    if letter.lower() == "js":
        return -width / 2, width / 2
    # The holes C to H mirror their shafts. The holes from K on need a correction, and are not covered.
    mirrored = letter.isupper() and letter.lower() in _BELOW_NOMINAL
    column = fit if letter in "jJ" else letter.lower() if mirrored else letter
    rows = (table(name).row_for(size) for name in ("iso286-deviations", "iso286-fine-deviations"))
    deviation = next((found for row in rows if (found := cell(row, column)) is not None), None)
    if deviation is None:
        return None
    if mirrored:
        return 0.0 - deviation, width - deviation
    if letter in _BELOW_NOMINAL or letter == "J":
        return deviation - width, deviation
    lower = 0.0 if letter == "k" and int(grade) > 7 else deviation
    return lower, lower + width


def fit_limit(fit: str, size: float, whose: str = "") -> Limit:
    """The limits of size in mm. `whose` says who asks for that fit."""
    deviations = fit_deviations(fit, size)
    if deviations is None:
        beyond = (
            Phrase("ISO 286 is covered up to {} mm", _LARGEST_MM)
            if size > _LARGEST_MM
            else Phrase("It is not in the tables")
        )
        return Limit(
            reason=Phrase("No limit is known for {:g} {}. {}: give the lower and upper deviation.", size, fit, beyond)
        )
    return of_size(
        size, *deviations, source=Phrase("ISO 286, {:g} {}{}", size, fit, Phrase(" ({})", whose) if whose else "")
    )


def of_size(nominal: float, lower: float, upper: float, source: str) -> Limit:
    """From a nominal in mm and its deviations in µm."""
    return Limit(round(nominal + lower / 1000, 9), round(nominal + upper / 1000, 9), source)
