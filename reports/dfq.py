"""A lot in the Q-DAS ASCII transfer format: one part type, its characteristics, and a line of values for each part."""

import datetime as dt
from collections.abc import Iterator

from reports.lot import Lot, LotPart, Measured
from reports.wording import printable

_NEXT_CHARACTERISTIC, _NEXT_FIELD = "\x0f", "\x14"
_NO_VALUE = f"0{_NEXT_FIELD}255"

# Values with different limits are different characteristics to a statistics program.
_Key = tuple[str, str, float | None, float | None]


def render_dfq(lot: Lot) -> bytes:
    """In Windows' Western code page, which every such program reads; in marked UTF-8 if the names need more."""
    text = "".join(f"{line}\r\n" for line in _lines(lot))
    try:
        return text.encode("cp1252")
    except UnicodeEncodeError:
        return text.encode("utf-8-sig")


def _lines(lot: Lot) -> Iterator[str]:
    parts = [part for part in lot.parts if part.results]
    keys = list(dict.fromkeys(_key(one) for part in parts for one in part.results))
    yield f"K0100 {len(keys)}"
    yield from _coded(1, K1900=lot.software)  # a remark, which tells our file from a supplier's
    yield from _coded(
        1, K1001=lot.part_number or "-", K1002=lot.item or "-", K1022=lot.supplier, K1053=lot.purchase_order
    )
    for index, (name, unit, lower, upper) in enumerate(keys, 1):
        decimals = 4 if unit in ("mm", "") else 2
        yield from _coded(index, K2001=index, K2002=name, K2004=0, K2022=decimals, K2110=lower, K2111=upper, K2142=unit)
    for part in parts:
        values = {_key(one): one.value for one in part.results}
        yield _NEXT_CHARACTERISTIC.join(_value(values[key], part, lot) if key in values else _NO_VALUE for key in keys)
        for index in (index for index, key in enumerate(keys, 1) if key in values):
            yield from _coded(index, K0014=part.serial)


def _key(one: Measured) -> _Key:
    return one.id, one.unit, one.lower, one.upper


def _value(value: float, part: LotPart, lot: Lot) -> str:
    """The value, its attribute, its time, no event, and the lot after a #."""
    time = [f"{dt.date.fromisoformat(part.date):%d.%m.%Y}/00:00:00"] if part.date else [""]
    fields = [repr(value), "0", *time, "", f"#{_plain(lot.lot)}" if lot.lot else ""]
    return _NEXT_FIELD.join(fields).rstrip(_NEXT_FIELD)


def _coded(index: int, **fields: str | float | None) -> Iterator[str]:
    return (f"{key}/{index} {_plain(str(value))}" for key, value in fields.items() if value not in (None, ""))


def _plain(text: str) -> str:
    """A user's text cannot start a line or a field of its own."""
    return " ".join(printable(text).split())
