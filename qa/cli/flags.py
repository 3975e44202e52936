"""The flags that the commands share, so that each means the same everywhere."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from functools import wraps
from pathlib import Path
from typing import Annotated, Any

import typer

from qa.cli.console import speak
from standards.phrases import InputError, quoted

Command = Callable[..., None]

# The metavar and the help of each field that has a flag of its own.
_OF_A_PART = {
    "kind": ("KIND", "The kind of part: ball-screw (default), trapezoidal-screw, shaft, bush or other."),
    "designation": ("CODE", "An ordering code, such as TR 30x6 or SRE 25. It fills other fields."),
    "class_": ("CLASS", "Tolerance class: 5, T7, C5 (JIS), Ct7, ..."),
    "standard": ("NAME", "iso3408-3 (default), din69051-3 or jis-b1192."),
    "type": ("P|T", "Positioning or transport screw."),
    "diameter": ("MM", "Nominal diameter d0."),
    "lead": ("MM", "Lead Ph."),
    "useful_travel": ("MM", "Useful travel lu."),
    "thread_length": ("MM", "Threaded length l1."),
    "preload_torque": ("NM", "Specified drag torque Tp0."),
}
_OF_A_LOT = {
    "lot_size": ("N", "How many parts the delivery has."),
    "aql": ("PERCENT", "Acceptance quality limit; 1.0 by default."),
    "level": ("LEVEL", "Inspection level: I, II (default), III, or S-1 to S-4."),
    "supplier": ("NAME", "The supplier, whose history counts."),
    "part_number": ("TEXT", "The part number."),
}
_FIELDS = {**_OF_A_PART, **_OF_A_LOT, "set": ("NAME=VALUE", "Any field, by its name in the manual. Repeatable.")}
_READING = {
    "columns": ("LIST", "What the columns of a file hold, in order, such as position:mm,-,deviation:um. Repeatable."),
    "decimal": ("comma|point", "Settles a number such as 1,250."),
    "layout": (
        "PATH",
        "How a supplier's form is read; or a folder of layouts. Repeatable. Those in the folder layouts beside "
        "the register apply by themselves.",
    ),
}
PART_FIELDS, LOT_FIELDS, READING = (*_OF_A_PART, "set"), tuple(_OF_A_LOT), tuple(_READING)

Order = Annotated[
    Path | None,
    typer.Option("--order", metavar="FILE", help="The order. With it, no term comes from a measurement file."),
]
Pdf = Annotated[Path | None, typer.Option("--pdf", metavar="PATH", help="Write the result as a PDF.")]
Xlsx = Annotated[
    Path | None, typer.Option("--xlsx", metavar="PATH", help="Write the results and traces as a workbook.")
]
LANG_OPTION = typer.Option(
    "--lang", metavar="en|de|es|pl", help="The language of the results and the messages.", callback=speak
)
Lang = Annotated[str, LANG_OPTION]
Files = Annotated[list[Path], typer.Argument(metavar="FILE", help="The measurement files of one part.")]
Number = Annotated[str, typer.Argument(metavar="NUMBER", help="The document's number as printed, or its count.")]
Register = Annotated[
    Path | None,
    typer.Option("--register", metavar="FILE", help="By default SCREWQA_REGISTER, or else one in your data folder."),
]
Issuer = Annotated[
    Path | None, typer.Option("--issuer", metavar="FILE", help="TOML: name, address, signatory, role and logo.")
]
Sign = Annotated[
    Path | None,
    typer.Option(
        "--sign",
        metavar="FILE",
        help="Sign with this PKCS#12 file. Its passphrase is asked for, or read from SCREWQA_PASSPHRASE.",
    ),
]
Since = Annotated[
    str | None, typer.Option("--since", metavar="DATE", help="Only what was measured from this day, month or year on.")
]
Until = Annotated[str | None, typer.Option("--until", metavar="DATE", help="Only what was measured up to its end.")]
Json = Annotated[bool, typer.Option("--json", help="Print the result as JSON, and nothing else.")]


def with_flags(*names: str) -> Callable[[Command], Command]:
    """Gives a command these flags of fields and of the reading. It finds their values in its context's parameters."""
    added = {name: _annotation(name) for name in names}

    def decorate(command: Command) -> Command:
        @wraps(command)
        def call(**arguments: object) -> None:
            command(**{name: value for name, value in arguments.items() if name not in added})

        signature, keyword = inspect.signature(command), inspect.Parameter.KEYWORD_ONLY
        more = [inspect.Parameter(name, keyword, default=None, annotation=form) for name, form in added.items()]
        call.__annotations__ = {**command.__annotations__, **added}
        vars(call)["__signature__"] = signature.replace(parameters=[*signature.parameters.values(), *more])
        return call

    return decorate


def _annotation(name: str) -> Any:
    metavar, explanation = (_FIELDS | _READING)[name]
    panel = "Reading the files" if name in _READING else "Fields (these outrank what any file says)"
    # A field is a list so that `--class 5 --class 7` is seen for the contradiction that it is.
    form: Any = {"decimal": str, "layout": list[Path]}.get(name, list[str])
    return Annotated[form | None, typer.Option(_flag(name), metavar=metavar, help=explanation, rich_help_panel=panel)]


def _flag(name: str) -> str:
    return f"--{name.rstrip('_').replace('_', '-')}"


def flag_entries(parameters: Mapping[str, Sequence[str] | None]) -> list[tuple[str, str, str]]:
    """The fields among a command's parsed parameters, each with its text and its flag."""
    fields = (*_OF_A_PART, *_OF_A_LOT)
    entries = [(name.rstrip("_"), text, _flag(name)) for name in fields for text in parameters.get(name) or ()]
    for setting in parameters["set"] or ():
        name, equals, text = setting.partition("=")
        if not equals:
            raise InputError(
                "--set: {} has no '='. Write --set name=value, with no blank around the sign.", quoted(setting)
            )
        entries.append((name.strip(), text, f"--set {name.strip()}"))
    return entries
