"""Printing that survives a closed pipe and a console with an old code page."""

import codecs
import json
import os
import re
import sys
from collections.abc import Sequence
from typing import TYPE_CHECKING, TextIO

from reports.wording import printable
from standards.verdicts import Verdict

if TYPE_CHECKING:
    from rich.console import RenderableType

    from reports.lot import Lot
    from reports.record import Record

_STAND_INS = {
    "−": "-",
    "–": "-",
    "≤": "<=",
    "≥": ">=",
    "±": "+/-",
    "µ": "u",
    "×": "x",
    "·": "*",
    "°": " deg",
    "…": "...",
    "′": "'",
    "²": "2",
    "→": "->",
    "⁴": "4",
}


def exit_with(verdict: Verdict) -> SystemExit:
    return SystemExit({Verdict.PASS: 0, Verdict.NOT_APPLICABLE: 0, Verdict.FAIL: 1}.get(verdict, 3))


def show(view: "RenderableType") -> None:
    from rich.console import Console

    console = Console(highlight=False, markup=False, emoji=False)
    if console.legacy_windows:
        console.print(view)
        return
    with console.capture() as capture:
        console.print(view)
    say("\n".join(line.rstrip() for line in capture.get().splitlines()))


def show_record(record: "Record | Lot", as_json: bool, closing: Sequence[str]) -> None:
    from reports.record import Record, to_json

    if as_json:
        say_json(to_json(record))
        return
    from reports.terminal.inspection import record_view
    from reports.terminal.lot import lot_view

    show(record_view(record) if isinstance(record, Record) else lot_view(record))
    if closing:
        say("\n".join(["", *closing]))


def say_json(text: str) -> None:
    """Where the output is not UTF-8, escapes keep every character."""
    if codecs.lookup(sys.stdout.encoding or "ascii").name != "utf-8":
        text = re.sub(r"[^\x00-\x7f]+", lambda match: json.dumps(match[0])[1:-1], text)
    say(text)


def complain(message: str) -> None:
    say(printable(message), sys.stderr)


def say(text: str, stream: TextIO | None = None) -> None:
    stream = stream or sys.stdout
    encoding = stream.encoding or "ascii"
    for sign, stand_in in _STAND_INS.items():
        if not sign.encode(encoding, "ignore"):
            text = text.replace(sign, stand_in)
    try:
        print(text.encode(encoding, "replace").decode(encoding), file=stream, flush=True)
    except BrokenPipeError:
        # The reader has seen enough. The exit status must still be the verdict's.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
