"""The terms on a travel trace, which every kind of screw shares."""

from qa.field_values import Parsed
from qa.spec import Spec
from reports.digits import short
from standards.travel import default_max_step

TRAVEL_FIELDS = (
    "useful_travel",
    "travel_start",
    "temperature",
    "compensation",
    "mean_line",
    "max_step",
    "correct_temperature",
    "expansion",
)
TRAVEL_DEFAULTS: dict[str, Parsed] = {"compensation": 0.0, "mean_line": "least-squares", "expansion": 11.5}


def travel_departures(spec: Spec) -> list[str]:
    found = []
    if spec.text("mean_line") != TRAVEL_DEFAULTS["mean_line"]:
        found.append(f"The mean line is the {spec.text('mean_line')} line.")
    usual_step = default_max_step(spec.number("lead"), spec.text("class"))
    if (step := spec.number("max_step")) and step != usual_step:
        found.append(f"The travel trace may have gaps of {short(step)} mm, in place of {short(usual_step)} mm.")
    if spec.answer("correct_temperature") and (celsius := spec.number("temperature")) is not None:
        found.append(
            f"A travel trace is corrected from {short(celsius)} °C to 20 °C, at {spec.number('expansion'):g} µm/(m·K)."
        )
    return found
