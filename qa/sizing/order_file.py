"""The order for a selected screw, as `inspect --order` reads it."""

import json

from qa.entries import stated
from qa.limits import limits_of
from qa.request import make_request
from reports.sizing import Selection


def order_text(selection: Selection) -> tuple[str, list[str]]:
    """The order for the first candidate, and notes on what inspection would still lack."""
    chosen, spec = selection.candidates[0], selection.spec
    drag = next(result.value for result in chosen.results if result.id == "preload_torque")
    entries: dict[str, tuple[object, str]] = {"designation": (chosen.designation, "")}
    if "useful_travel" in spec:
        entries["useful_travel"] = spec["useful_travel"], ""
    entries["thread_length"] = (
        (spec["thread_length"], "") if "thread_length" in spec else (spec["span"], "Taken to be the span.")
    )
    if drag:
        entries["preload_torque"] = float(f"{drag:.3g}"), "An estimate, to be agreed with the supplier."
        entries["preload_torque_estimated"] = True, "Remove this line once it is agreed."
    lines = [
        f"{name} = {json.dumps(value)}{f'  # {remark}' * bool(remark)}" for name, (value, remark) in entries.items()
    ]

    fields = stated({name: value for name, (value, _) in entries.items()}, str)
    lacking = [
        result for result in limits_of(make_request(fields, None)).results if result.required and not result.source
    ]
    notes = [f"Complete the order before inspecting. {result.id}: {result.reason}" for result in lacking]
    heading = [f"# Written by {selection.software} select.", *(f"# {note}" for note in notes)]
    if drag:
        notes.append(f"The order's preload torque of {drag:.3g} Nm is an estimate, to be agreed with the supplier.")
    return "\n".join([*heading, *lines, ""]), notes
