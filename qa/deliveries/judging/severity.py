"""The severity of a lot's inspection, without reading the supplier's earlier lots again for each typed value."""

from collections.abc import Collection
from functools import partial

from qa.deliveries.bench import Bench
from qa.deliveries.journal import Delivery
from qa.lots.plans import Mark, as_asked, inspection_in, marks_of
from qa.register.documents import changes_so_far, lots_of
from standards.sampling import Inspection

# So many marks take about the memory of a part's record.
_MARKS_TO_A_THING = 50


def severity_of(
    bench: Bench, delivery: Delivery, supplier: str, part_number: str, marks: Collection[Mark]
) -> tuple[Inspection, str]:
    """The one that was asked for, else the history's, remembered until a document is issued or withdrawn."""
    if asked := delivery.value("inspection"):
        return as_asked(asked)
    connection, recall = bench.connection, bench.memories.others.recall
    history = supplier, part_number, changes_so_far(connection)

    def earlier_marks() -> frozenset[Mark]:
        lots = lots_of(connection, supplier, part_number) if supplier else []
        return frozenset(mark for lot in lots for mark in marks_of(lot.lot, lot.purchase_order, lot.parts))

    # A part's first reading may change its day, and so its mark. Only a mark that an earlier lot has can matter.
    shared = recall(history, earlier_marks, lambda made: 1 + len(made) // _MARKS_TO_A_THING).intersection(marks)
    return recall((history, shared), partial(inspection_in, connection, supplier, part_number, shared))
