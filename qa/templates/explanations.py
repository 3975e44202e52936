"""What a template says beside each field, each reading and each table. These texts are translated.

The reader sees them too, so a translation must hold nothing that it would take for a figure or a complaint.
"""

from standards.runout import OVER_A_LENGTH
from standards.travel import TRAVEL_IDS

EXPLANATIONS = {
    "serial": "The serial number of this part.",
    "part_number": "The part or drawing number.",
    "supplier": "Who made or delivered it.",
    "lot": "The lot or batch.",
    "purchase_order": "The number of the purchase order.",
    "customer": "For whom it was measured.",
    "customer_address": "The customer's address, on one line.",
    "delivery_note": "The number of the delivery note.",
    "received": "The day on which the part was received.",
    "inspector": "Who measured it.",
    "date": "The day of the measurement, such as 2026-03-24.",
    "instrument": "What it was measured with.",
    "place": "Where it was measured.",
    "measured_by": "Whose measurements these are: us, who judge the part, or the supplier.",
    "remarks": "Anything else that the report should say.",
    "kind": "If empty, it follows from the designation, or is ball-screw.",
    "designation": "The ordering code. It fills the kind, the sizes and whatever else it says.",
    "diameter": "The size that the part is sold as. For a ball screw that is not its ball circle; "
    "for a bush it is the bore.",
    "lead": "The travel in one revolution.",
    "pitch": "For a thread of several starts. If empty, the lead, unless GAES's thread of that size has two.",
    "series": "NB's series of the bush.",
    "thread_length": "The threaded length.",
    "useful_travel": "The travel over which the class must hold.",
    "travel_start": "Where on the trace the useful travel begins. If empty, it is centred on the trace.",
    "preload_torque": "The specified drag torque, not the measured one.",
    "preload_code": "0 with play, 1 without play, 2 to 4 preloaded.",
    "nut_diameter": "The outside diameter of the nut's body; t10 needs it, and under JIS t9.",
    "flange_diameter": "The diameter of the nut's flange; t9 needs it.",
    "temperature": "The part's temperature while it was measured.",
    "lever_arm": "The arm at which a force trace was measured.",
    "test_speed": "The speed of the torque test. If empty, 100.",
    "class": "The tolerance class. For a ball screw there is no default, and C5 is the JIS class, tighter than 5.",
    "material": "If empty, steel.",
    "fit": "The ISO 286 fit of the shaft. If empty, g6.",
    "standard": "If empty, iso3408-3, unless the class is written as C5, Cp5 or Ct7.",
    "type": "P positioning or T transport. If empty, P for classes 0 to 5; 7 to 10 are always T.",
    "torque_class": "The class for drag torque, where it is not the travel's.",
    "runout_class": "The ISO class for run-out, where it is not the travel's. "
    "Under JIS it takes the place of JIS's tables.",
    "table_length": "The length with which the travel and torque tables are entered. If empty, useful_travel.",
    "compensation": "The intended travel deviation over the useful travel. If empty, 0.",
    "mean_line": "How the mean line is fitted. If empty, least-squares.",
    "max_step": "The widest gap allowed between points of the travel trace. If empty, by lead and class.",
    "average_runs": "true if the mean of several runs counts, though one of them would fail. "
    "If empty, each must pass alone too.",
    "preload_torque_estimated": "true if the preload torque is calculated, and not yet agreed with the supplier.",
    "seal_torque": "The wipers' torque, taken off the readings. If empty, 0.",
    "torque_run_in": "The travel left out at each end of a torque pass. If empty, one lead.",
    "correct_temperature": "true to correct the trace to 20 °C; false if the instrument already did.",
    "expansion": "The screw's thermal expansion. If empty, 11.5.",
    "require": "What must be measured, by the names on the sheet Readings. "
    "If empty, a ball screw's travel and preload torque.",
    "waive": "What is shown but not judged.",
    "decision_rule": "If empty, simple: a value within its limits passes. The others need the uncertainties.",
    "slips": "What the file names wrongly, though it is of this part.",
    "set_aside": "Cells that do not speak against the part, such as Notes!B7.",
    "count_hidden": "true if what is hidden or struck through is this part's, and valid.",
    "lot_size": "How many parts the delivery has.",
    "aql": "The acceptance quality limit. If empty, 1.0.",
    "level": "Of ISO 2859-1. If empty, II.",
}
HINTS = {
    **dict.fromkeys(OVER_A_LENGTH, "Give the length over which it was measured."),
    **dict.fromkeys(TRAVEL_IDS, "Only for a figure that is reported without its trace."),
    "torque": "Only for a measured torque that is reported without its trace.",
}
# Guidance stands beside a table, behind an empty column. In no language has it a colon, which would make it a field.
GUIDES = {
    "part": (
        "Fill in the yellow cells, and leave empty what you do not know. The fields in bold are those that most "
        "parts need.",
        "Then fill in the sheets for what was measured. An empty sheet counts as not measured.",
        "For an agreed limit, add a row named limits. and the characteristic, with the limit as its value. For an "
        "uncertainty U, add one named uncertainty. and the characteristic.",
        "Where an order file is used, the terms, such as the class, come from the order alone.",
    ),
    "travel": (
        "One row for each point. Give the nominal position, and either the deviation (measured minus nominal) or the "
        "measured position.",
        "Cover the whole useful travel, with a point at least every 100 mm. "
        "Short leads and tight classes ask for more, which a template made with --order says.",
        "Direction and run may stay empty. A new run then starts where the positions turn back.",
    ),
    "revolution": (
        "The travel deviation over one full turn of the screw, at least every 45°.",
        "Leave this sheet empty if it was not measured, or if the travel trace has 8 points to a lead.",
    ),
    "torque": (
        "The preload drag torque at 100 rpm, without wipers, in both directions. Its sign does not matter.",
        "Fill in position or time, and torque or force. A force needs the lever_arm on the sheet Part.",
        "Cover 80 % of the useful travel, with a point at least every 100 mm.",
    ),
    "readings": (
        "Type each reading beside its name, and leave the others empty. For more readings of one characteristic, "
        "add rows of the same name.",
        "For a size from the drawing, add a row with a name of your own, its unit and its nominal. Then give "
        "either its fit, such as j6, or its lower and upper deviation, each with its sign.",
    ),
}
