"""Raising a nonconformance by hand from a delivery, for what no measurement shows."""

from collections.abc import Sequence

from measurements.containers.files import File
from qa.deliveries.bench import Bench
from qa.deliveries.journal import find_delivery
from qa.nonconformances.raising import raise_by_hand
from standards.phrases import InputError


def raise_for(
    bench: Bench, description: str, document: int | None, delivery: int | None, supplier: str, photos: Sequence[File]
) -> int:
    """The number of a new nonconformance about that document, that delivery, or neither."""
    if document is not None and delivery is not None:
        raise InputError("Name either a document or a delivery.")
    if delivery is not None:
        supplier = find_delivery(bench.connection, delivery).value("supplier") or supplier
    return raise_by_hand(
        bench.connection,
        description,
        bench.person,
        document=document,
        delivery=delivery,
        supplier=supplier,
        photos=photos,
    )
