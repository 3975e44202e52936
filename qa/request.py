"""What the user asks for, apart from the measurement files: flags, an order, and how the files are to be read."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from measurements.options import Options, read_decimal_mark, read_mapping
from measurements.values import Statement
from qa.orders import Order, read_order


@dataclass(frozen=True)
class Request:
    flags: tuple[Statement, ...]
    order: Order | None
    options: Options


def make_request(
    flags: Sequence[Statement], order_path: Path | None, columns: Sequence[str] = (), decimal: str | None = None
) -> Request:
    """`columns` and `decimal` take the place of what the order keeps."""
    mark = read_decimal_mark(decimal, "--decimal") if decimal else None
    order = read_order(order_path, mark) if order_path else None
    kept = order.options if order else Options()
    mappings = tuple(read_mapping(text, "--columns", insisted=True) for text in columns)
    return Request(tuple(flags), order, Options(mappings or kept.mappings, kept.own_words, mark or kept.decimal_mark))
