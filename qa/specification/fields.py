"""Every field: its one name, its unit, and the values that it takes."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Literal

from reports.names import name_text
from standards.catalogues.nb_bushes import SERIES
from standards.classes import STANDARDS
from standards.decision import RULES
from standards.phrases import Phrase
from standards.sampling import LARGEST_LOT, LEVELS

Form = Literal[
    "number", "class", "choice", "code", "fit", "answer", "ids", "places", "limit", "uncertainty", "text", "date"
]
Group = Literal["terms", "part", "identity"]

LIMITS, UNCERTAINTY = "limits.", "uncertainty."
# Each is followed by the id of a characteristic.
PREFIXES = (LIMITS, UNCERTAINTY)
# Far beyond any screw: a number outside its range is a slip of the unit or the finger.
_LENGTH = (0.01, 100_000)
# Far beyond any drawing: the most agreed limits, uncertainties or names in a list, and the most dots in one name.
MOST_NAMED, MOST_DOTS = 1000, 20


@dataclass(frozen=True)
class FieldType:
    name: str
    label: str
    group: Group
    form: Form
    unit: str = ""
    choices: tuple[str, ...] = ()
    bounds: tuple[float, float] = _LENGTH
    # The files may state several: the travel and the torque come from different benches, on different days.
    repeatable: bool = False


_ALL = (
    FieldType("serial", "Serial number", "identity", "text"),
    FieldType("part_number", "Part number", "identity", "text"),
    FieldType("supplier", "Supplier", "identity", "text"),
    FieldType("lot", "Lot", "identity", "text"),
    FieldType("purchase_order", "Purchase order", "identity", "text"),
    FieldType("delivery_note", "Delivery note", "identity", "text"),
    FieldType("received", "Day of receipt", "identity", "date"),
    FieldType("customer", "Customer", "identity", "text"),
    FieldType("customer_address", "Customer's address", "identity", "text"),
    FieldType("inspector", "Inspector", "identity", "text", repeatable=True),
    FieldType("date", "Date measured", "identity", "date", repeatable=True),
    FieldType("instrument", "Instrument", "identity", "text", repeatable=True),
    FieldType("place", "Place measured", "identity", "text", repeatable=True),
    FieldType("measured_by", "Measured by", "identity", "choice", choices=("us", "supplier")),
    FieldType("remarks", "Remarks", "identity", "text", repeatable=True),
    FieldType(
        "kind", "Kind of part", "part", "choice", choices=("ball-screw", "trapezoidal-screw", "shaft", "bush", "other")
    ),
    FieldType("designation", "Designation", "part", "code"),
    FieldType("diameter", "Diameter", "part", "number", "mm"),
    FieldType("lead", "Lead Ph", "part", "number", "mm"),
    FieldType("pitch", "Pitch P", "part", "number", "mm"),
    FieldType("series", "Series", "part", "choice", choices=SERIES),
    FieldType("thread_length", "Thread length l1", "part", "number", "mm"),
    FieldType("useful_travel", "Useful travel lu", "part", "number", "mm"),
    FieldType("travel_start", "Start of useful travel", "part", "number", "mm", bounds=(-100000, 100000)),
    FieldType("preload_torque", "Preload torque Tp0", "part", "number", "Nm", bounds=(0.0001, 10000)),
    FieldType("preload_code", "Preload code", "part", "choice", choices=("0", "1", "2", "3", "4")),
    FieldType("nut_diameter", "Nut diameter D1", "part", "number", "mm"),
    FieldType("flange_diameter", "Flange diameter D2", "part", "number", "mm"),
    FieldType("temperature", "Temperature", "part", "number", "°C", bounds=(-50, 150)),
    FieldType("lever_arm", "Lever arm", "part", "number", "mm"),
    FieldType("test_speed", "Test speed", "part", "number", "rpm"),
    FieldType("class", "Class", "terms", "class"),
    FieldType("material", "Material", "terms", "choice", choices=("steel", "stainless")),
    FieldType("fit", "Fit", "terms", "fit"),
    FieldType("standard", "Standard", "terms", "choice", choices=STANDARDS),
    FieldType("type", "Type", "terms", "choice", choices=("P", "T")),
    FieldType("torque_class", "Torque class", "terms", "class"),
    FieldType("runout_class", "Run-out class", "terms", "class"),
    FieldType("table_length", "Tables entered with", "terms", "choice", choices=("useful_travel", "thread_length")),
    FieldType("compensation", "Compensation c", "terms", "number", "µm", bounds=(-100000, 100000)),
    FieldType("mean_line", "Mean line", "terms", "choice", choices=("least-squares", "minimum-zone", "end-points")),
    FieldType("max_step", "Widest step", "terms", "number", "mm"),
    FieldType("average_runs", "Mean of the runs counts", "terms", "answer", choices=("true", "false")),
    FieldType("preload_torque_estimated", "Tp0 is an estimate", "terms", "answer", choices=("true", "false")),
    FieldType("seal_torque", "Seal torque", "terms", "number", "Nm", bounds=(0, 10000)),
    FieldType("torque_run_in", "Torque run-in", "terms", "number", "mm", bounds=(0, 100000)),
    FieldType("correct_temperature", "Correct to 20 °C", "terms", "answer", choices=("true", "false")),
    FieldType("expansion", "Expansion", "terms", "number", "µm/(m·K)", bounds=(0.01, 100)),
    FieldType("require", "Required", "terms", "ids"),
    FieldType("waive", "Waived", "terms", "ids"),
    FieldType("decision_rule", "Decision rule", "terms", "choice", choices=RULES),
    FieldType("slips", "Slips on the sheet", "part", "ids"),
    FieldType("set_aside", "Set aside", "part", "places"),
    FieldType("count_hidden", "Hidden cells count", "part", "answer", choices=("true", "false")),
    FieldType("lot_size", "Lot size", "terms", "number", bounds=(1, LARGEST_LOT)),
    FieldType("aql", "AQL", "terms", "number", "%", bounds=(0.01, 100)),
    FieldType("level", "Inspection level", "terms", "choice", choices=LEVELS),
)
# These are of a lot. No part's file has a say in them, and no part's record has them.
LOT_FIELDS = ("lot_size", "aql", "level")
# The issuer states these. The reader has no words for them, so a supplier's letterhead raises no question.
NOT_IN_FILES = ("delivery_note", "received", "customer_address")
# These answer questions about one part. Only a person gives them: no order and no file can.
ANSWERS = ("slips", "set_aside", "count_hidden")
# What `slips` may name.
SLIPS = (
    "kind",
    "hand",
    "diameter",
    "lead",
    "designation",
    "part_number",
    "serial",
    "preload_torque",
    "supplier",
    "lot",
    "thread_length",
    "useful_travel",
)
_CONDITIONS = ("measured_by", "instrument", "temperature", "inspector", "date", "place")
# What every kind of part has.
COMMON_FIELDS = (
    *(field.name for field in _ALL if field.group == "identity"),
    "kind",
    "temperature",
    "require",
    "waive",
    "decision_rule",
)
FIELDS = {field.name: field for field in _ALL}


def is_a_condition(name: str) -> bool:
    """Whether the field is a fact of one measurement, in which the files of one part may differ."""
    return name in _CONDITIONS or name.startswith(UNCERTAINTY)


def field_type(name: str) -> FieldType:
    if name.startswith(LIMITS):
        return FieldType(name, Phrase("Agreed limit, {}", name_text(name.removeprefix(LIMITS))), "terms", "limit")
    if name.startswith(UNCERTAINTY):
        return FieldType(
            name, Phrase("Uncertainty U, {}", name_text(name.removeprefix(UNCERTAINTY))), "part", "uncertainty"
        )
    return FIELDS[name]


def in_order(names: Collection[str]) -> list[FieldType]:
    """The fields, and then the limits and uncertainties among the names: one order, however the sources had them."""
    return [*FIELDS.values(), *map(field_type, sorted(set(names) - FIELDS.keys()))]
