"""The one place for rounding. Enough digits are shown for a reader to reach the verdict that the record has."""

import math
import re
from dataclasses import dataclass

from standards.decision import CERTAIN, narrowed
from standards.limits import Limit
from standards.phrases import Phrase, joined

_USUAL_DECIMALS = {"µm": 1, "%": 1, "Nm": 3, "mm": 4}
# Of a figure in any other unit.
_SIGNIFICANT = 4
_LARGEST_IN_FULL = 1e7
_MOST_DECIMALS = 12
NOTHING = "–"


class Numeral(str):
    """A printed number, whose point another language turns into a comma."""


@dataclass(frozen=True)
class Figures:
    """A value and its limit as they are printed, without their unit."""

    value: str
    limit: str
    excess: str


def figures(
    value: float | None, lower: float | None, upper: float | None, unit: str, guard_band: float | None = None
) -> Figures:
    limit = Limit(lower, upper)
    bounds = [bound for bound in (lower, upper) if bound is not None]
    decimals = max(_decimals(number, unit) for number in (value or 0.0, *bounds))
    if value is not None and bounds:
        for share in (0, 1, -1) if guard_band else (0,):
            decimals = _convincing(value, narrowed(limit, share * (guard_band or 0.0)), decimals)
    signed = lower is not None and lower < 0
    return Figures(
        value=NOTHING if value is None else _large(value, limit) or _fixed(value, decimals, signed),
        limit=_limit_text(limit, decimals),
        excess=_fixed(max(-limit.margin(value), 0.0), decimals) if value is not None and bounds else NOTHING,
    )


def quantity(value: float, unit: str, *, signed: bool = False) -> str:
    return joined(" ", (_large(value, Limit()) or _fixed(value, _decimals(value, unit), signed), unit))


def short(number: float, decimals: int = 2, *, signed: bool = False) -> str:
    """Without trailing zeros: a position, a bound or a tick."""
    text = _fixed(number, decimals, signed)
    return Numeral(text.rstrip("0").rstrip(".")) if "." in text else text


def percent(used: float | None) -> str:
    """A share of the tolerance. One that is over is never shown as 100 %."""
    if used is None:
        return NOTHING
    if used >= 100:
        return "> 9999 %"
    return Phrase("{} %", _fixed(100 * used, _convincing(100 * used, Limit(upper=100), 0)))


def chance(probability: float | None) -> str:
    """Never shown as certain, nor as on the wrong side of 5 or 95 %."""
    if probability is None:
        return NOTHING
    if not 0.001 <= probability <= 0.999:
        return Phrase("> {} %", 99.9) if probability > 0.5 else Phrase("< {} %", 0.1)
    limit = Limit(lower=100 * CERTAIN) if probability > 0.5 else Limit(upper=100 - 100 * CERTAIN)
    return Phrase("{} %", _fixed(100 * probability, _convincing(100 * probability, limit, 1)))


def _decimals(number: float, unit: str) -> int:
    """The unit's usual decimals; more for a figure that was typed with more, or that would vanish."""
    usual = _USUAL_DECIMALS.get(unit)
    if usual is None:
        digits = max(_SIGNIFICANT - 1 - math.floor(math.log10(abs(number))), 0) if number else 0
        return next((decimals for decimals in range(digits) if round(number, decimals) == number), min(digits, 9))
    least = 3 if unit == "mm" and number % 1 else 0 if unit == "mm" else usual
    for decimals in range(least, max(usual + 1, 2) + 1):
        if abs(round(number, decimals) - number) < 1e-9:
            return decimals
    return usual + 2 if 0 < abs(round(number, usual + 2)) < 10**-usual else usual


def _convincing(value: float, limit: Limit, decimals: int) -> int:
    """The fewest decimals, from these on, at which the rounded figures give the verdict of the unrounded ones."""
    for count in range(decimals, _MOST_DECIMALS):
        above = limit.lower is None or round(value, count) >= round(limit.lower, count)
        below = limit.upper is None or round(value, count) <= round(limit.upper, count)
        if (above and below) == limit.admits(value):
            return count
    return decimals


def _large(value: float, limit: Limit) -> str:
    """Such as 4.10e9, for a number too long to read and far from any limit; else nothing."""
    far = value >= _LARGEST_IN_FULL and abs(limit.margin(value)) > value / 10
    return Numeral(re.sub(r"e\+0?", "e", f"{value:.2e}")) if far else ""


def _limit_text(limit: Limit, decimals: int) -> str:
    lower, upper = limit.lower, limit.upper
    if lower is None:
        return NOTHING if upper is None else Phrase("≤ {}", short(upper, decimals))
    if upper is None:
        return Phrase("≥ {}", short(lower, decimals))
    if lower == -upper:
        return Phrase("± {}", short(upper, decimals))
    return Phrase("{} to {}", short(lower, decimals), short(upper, decimals, signed=lower < 0))


def _fixed(number: float, decimals: int, signed: bool = False) -> str:
    text = f"{abs(number):.{decimals}f}"
    if not text.strip("0."):
        return Numeral(text)
    return Numeral(("−" if number < 0 else "+" if signed else "") + text)
