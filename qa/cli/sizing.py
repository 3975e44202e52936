"""The commands that size and select."""

from pathlib import Path
from typing import Annotated

import typer

from measurements.errors import InputError, quoted
from qa.cli import flags
from qa.cli.console import exit_with, say, say_json, show
from qa.output import check_new, check_replaceable_by_pdf, write_whole

_DUTY_HELP = "The duty: a TOML file of fields, and of phases if the load varies."


def size(
    context: typer.Context,
    part: Annotated[str, typer.Argument(metavar="KIND", help="ball-screw, trapezoidal-screw, shaft or bush.")],
    duty: Annotated[Path | None, typer.Argument(metavar="DUTY", help=_DUTY_HELP)] = None,
    pdf: flags.Pdf = None,
    as_json: flags.Json = False,
    designation: flags.Designation = None,
    diameter: flags.Diameter = None,
    lead: flags.Lead = None,
    settings: flags.Set = None,
    lang: flags.Lang = "en",
) -> None:
    """Check one part against a duty."""
    from qa.request import read_language
    from qa.sizing.calculation import calculation_of
    from qa.sizing.duty import read_duty
    from qa.sizing.kinds import SIZERS
    from reports.record import to_json

    if part not in SIZERS:
        raise InputError(
            f"{quoted(part)} is not a kind of part that can be sized. "
            f"Write screwqa size KIND DUTY, with one of {', '.join(SIZERS)}."
        )
    if pdf:
        check_replaceable_by_pdf(pdf, [duty] if duty else [])
    calculation = calculation_of(
        read_duty(duty, flags.flag_entries(context.params), {part: SIZERS[part]}), read_language(lang)
    )
    if pdf:
        from reports.pdf.calculation import render_calculation

        write_whole(pdf, render_calculation(calculation))
    if as_json:
        say_json(to_json(calculation))
    else:
        from reports.terminal.sizing import calculation_view

        show(calculation_view(calculation))
        if pdf:
            say(f"\nCalculation sheet written to {pdf}")
    raise exit_with(calculation.verdict)


def select(
    context: typer.Context,
    words: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[KIND] [DUTY]",
            help=f"ball-screw, trapezoidal-screw or bush, unless the duty shows it. {_DUTY_HELP}",
        ),
    ] = None,
    write_order: Annotated[
        Path | None, typer.Option(metavar="PATH", help="Write the order for the first part, for inspect --order.")
    ] = None,
    as_json: flags.Json = False,
    kind: flags.Kind = None,
    class_: flags.Class = None,
    diameter: flags.Diameter = None,
    lead: flags.Lead = None,
    useful_travel: flags.UsefulTravel = None,
    thread_length: flags.ThreadLength = None,
    settings: flags.Set = None,
) -> None:
    """List the catalogue's parts that meet a duty, smallest first."""
    from msgspec.structs import replace

    from qa.selection.selecting import CATALOGUES, selection_of
    from qa.sizing.duty import read_duty
    from qa.sizing.kinds import SIZERS
    from reports.record import to_json

    named = [("kind", word, "KIND") for word in words or () if word in SIZERS]
    paths = [Path(word) for word in words or () if word not in SIZERS]
    if len(paths) > 1:
        raise InputError(
            f"{quoted(str(paths[0]))} is not a kind of part, and select takes one duty. "
            f"Write screwqa select KIND DUTY, with one of {', '.join(CATALOGUES)}."
        )
    if write_order:
        check_new(write_order)
    entries = [*named, *flags.flag_entries(context.params)]
    selection = selection_of(read_duty(next(iter(paths), None), entries, {name: SIZERS[name] for name in CATALOGUES}))
    if write_order and selection.candidates:
        from qa.selection.order_file import order_text

        text, notes = order_text(selection)
        write_whole(write_order, text.encode())
        selection = replace(selection, notes=(*selection.notes, *notes))
    if as_json:
        say_json(to_json(selection))
    else:
        from reports.terminal.sizing import selection_view

        show(selection_view(selection))
        if write_order:
            say(
                f"\nOrder for {selection.candidates[0].name} written to {write_order}"
                if selection.candidates
                else "\nNo order was written."
            )
    raise exit_with(selection.verdict)
