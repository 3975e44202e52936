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
    kind: Annotated[str, typer.Argument(metavar="KIND", help="ball-screw")],
    duty: Annotated[Path | None, typer.Argument(metavar="DUTY", help=_DUTY_HELP)] = None,
    pdf: flags.Pdf = None,
    as_json: flags.Json = False,
    designation: flags.Designation = None,
    diameter: flags.Diameter = None,
    lead: flags.Lead = None,
    settings: flags.Set = None,
) -> None:
    """Check one part against a duty."""
    from qa.sizing.calculation import size_ball_screw
    from qa.sizing.duty import read_duty
    from qa.sizing.fields import BALL_SCREW_FIELDS
    from reports.record import to_json

    if kind != "ball-screw":
        raise InputError(f"{quoted(kind)} is not a kind of part that can be sized. Write: screwqa size ball-screw DUTY")
    if pdf:
        check_replaceable_by_pdf(pdf, [duty] if duty else [])
    calculation = size_ball_screw(
        read_duty(duty, flags.flag_statements(context.params, BALL_SCREW_FIELDS), BALL_SCREW_FIELDS)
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
    duty: Annotated[Path | None, typer.Argument(metavar="DUTY", help=_DUTY_HELP)] = None,
    write_order: Annotated[
        Path | None, typer.Option(metavar="PATH", help="Write the order for the first part, for inspect --order.")
    ] = None,
    as_json: flags.Json = False,
    class_: flags.Class = None,
    diameter: flags.Diameter = None,
    lead: flags.Lead = None,
    useful_travel: flags.UsefulTravel = None,
    thread_length: flags.ThreadLength = None,
    settings: flags.Set = None,
) -> None:
    """List the catalogue's parts that meet a duty, smallest first."""
    from msgspec.structs import replace

    from qa.sizing.duty import read_duty
    from qa.sizing.fields import BALL_SCREW_FIELDS
    from qa.sizing.selection import select_ball_screws
    from reports.record import to_json

    if write_order:
        check_new(write_order)
    selection = select_ball_screws(
        read_duty(duty, flags.flag_statements(context.params, BALL_SCREW_FIELDS), BALL_SCREW_FIELDS)
    )
    if write_order and selection.candidates:
        from qa.sizing.order_file import order_text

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
