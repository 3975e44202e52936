"""Which fields the form of an order has, in which groups, and what it says beside each."""

from collections.abc import Collection

from qa.kinds.kind import Kind
from qa.orders.terms import with_mark
from qa.orders.words import choice_words
from qa.specification.fields import COMMON_FIELDS, FIELDS, FieldType
from qa.templates.explanations import EXPLANATIONS
from standards.phrases import Phrase
from standards.sampling import aqls

TITLE = FieldType("title", Phrase("Name"), "identity", "text")
_FIRST = (
    "part_number designation kind class series diameter lead pitch useful_travel thread_length preload_torque fit "
    "material"
)
_GROUPS: dict[str, str] = {
    Phrase("Standard and classes"): "standard type torque_class runout_class table_length",
    Phrase("Nut and torque test"): "preload_code nut_diameter flange_diameter preload_torque_estimated seal_torque "
    "torque_run_in test_speed lever_arm",
    Phrase("Travel test"): "travel_start compensation mean_line max_step average_runs correct_temperature expansion",
    Phrase("Sampling and decision rule"): "aql level lot_size decision_rule",
    Phrase("Supplier and remarks"): "supplier customer customer_address remarks purchase_order delivery_note received "
    "lot serial date temperature inspector instrument place measured_by",
}
# These differ from one delivery to the next. The form shows one only to an order that states it.
_OF_A_DELIVERY = (
    "purchase_order delivery_note received lot serial date temperature inspector instrument place measured_by"
)
# In place of the template's explanations, which speak of what to type into a cell.
_HELP = {
    "title": Phrase("What you will look for when a delivery comes."),
    "kind": Phrase("It decides which fields and limits there are."),
    "class": Phrase("Such as 5, T7 or C5, which is JIS's and tighter than 5. A trapezoidal screw's is 50, 100 or 200."),
    "diameter": Phrase("The nominal size. For a bush, its bore."),
    "designation": Phrase("The maker's ordering code, if there is one. It fills in what it says."),
    "material": Phrase("Some limits depend on it."),
    "standard": Phrase("A class written as C5, Cp5 or Ct7 chooses it by itself."),
    "type": Phrase("Classes 7 to 10 are always for transport."),
    "table_length": Phrase("The length that chooses the row of the travel and torque tables."),
    "preload_code": Phrase("SNR's code for the nut's play or preload."),
    "preload_torque_estimated": Phrase("Yes, if it was calculated and is not yet agreed with the supplier."),
    "mean_line": Phrase("How the line is laid through the travel trace."),
    "average_runs": Phrase("Otherwise each run must pass alone too."),
    "correct_temperature": Phrase("For a trace that was taken at another temperature."),
    "aql": Phrase("The acceptance quality limit. The lower it is, the stricter the sampling plan."),
    "level": Phrase("Of ISO 2859-1. A higher level takes a larger sample."),
    "decision_rule": Phrase("Each rule but the first needs an uncertainty for every result."),
}


def groups_for(kind: Kind, stated: Collection[str]) -> list[tuple[str, list[FieldType]]]:
    """The fields of the kind and those that are stated, under their headings. The first group has none."""
    wanted = {*COMMON_FIELDS, *kind.fields, "aql", "level"}.difference(_OF_A_DELIVERY.split()).union(stated)
    groups = {"": _FIRST, **_GROUPS}
    chosen = [(title, [FIELDS[name] for name in names.split() if name in wanted]) for title, names in groups.items()]
    return [(title, fields) for title, fields in chosen if fields]


def help_for(kind: FieldType) -> str:
    return _HELP.get(kind.name) or Phrase(EXPLANATIONS[kind.name])


def choices_of(kind: FieldType, mark: str = "") -> list[tuple[str, str]]:
    """Each choice with its words. With a decimal mark, the AQL has those of the sampling table."""
    if kind.name == "aql" and mark:
        return [(with_mark(kind, f"{aql:g}", mark), with_mark(kind, text, mark)) for aql, text in aqls().items()]
    return [(choice, choice_words(kind, choice)) for choice in kind.choices]
