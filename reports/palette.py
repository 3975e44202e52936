"""The colours of the report. None of them carries a meaning alone."""

from reportlab.lib.colors import Color, HexColor, white

from standards.verdicts import Verdict

INK = HexColor("#1a1a1a")
QUIET = HexColor("#595959")
FADED = HexColor("#a6a6a6")
RULE = HexColor("#cccccc")
GRID = HexColor("#e3e3e3")
WASH = HexColor("#f0f0f0")
PAPER = white
BLUE = HexColor("#173a66")
PALE_BLUE = HexColor("#e1eaf5")
AMBER = HexColor("#8a5a00")
# Of a limit in a chart. Red is for what is wrong, and amber for a guard band.
VIOLET = HexColor("#5b2a86")
ORANGE = HexColor("#d98a2b")
RED = HexColor("#a61c1c")
GREEN = HexColor("#1b6b34")


def verdict_colour(verdict: Verdict) -> Color:
    if verdict in (Verdict.FAIL, Verdict.CONDITIONAL_FAIL):
        return RED
    if verdict in (Verdict.WAIVED, Verdict.NOT_APPLICABLE):
        return QUIET
    return GREEN if verdict == Verdict.PASS else AMBER
