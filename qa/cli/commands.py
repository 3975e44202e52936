"""The commands. Each imports what it needs when it runs, so that none waits for another's libraries."""

from pathlib import Path
from typing import Annotated

import typer

from measurements.errors import InputError
from qa.cli import certificates, flags, lots, register, serving, sizing
from qa.cli.console import exit_with, say, say_json, show, show_record
from qa.output import check_new, check_replaceable_by_pdf, check_replaceable_by_workbook, write_whole
from qa.version import SOFTWARE

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)


def _print_version(wanted: bool) -> None:
    if wanted:
        say(SOFTWARE)
        raise typer.Exit


@app.callback()
def _screwqa(
    version: Annotated[bool, typer.Option("--version", callback=_print_version, help="Print the version.")] = False,
) -> None:
    """Acceptance tests for ball screws to ISO 3408-3, DIN 69051-3 and JIS B 1192.

    To try it: screwqa template screw.xlsx --example, then screwqa inspect screw.xlsx --pdf report.pdf

    Exit status: 0 pass, 1 fail, 2 bad input, 3 incomplete or conditional, 4 internal error.
    """


@app.command(epilog="Example: screwqa inspect screw.xlsx --order order.toml --pdf report.pdf")
@flags.with_field_flags
def inspect(
    context: typer.Context,
    files: flags.Files,
    order: flags.Order = None,
    pdf: flags.Pdf = None,
    xlsx: flags.Xlsx = None,
    lang: flags.Lang = "en",
    as_json: flags.Json = False,
    columns: flags.Columns = None,
    decimal: flags.Decimal = None,
) -> None:
    """Judge one part from its measurement files."""
    from qa.inspection import inspect_files, load_files
    from qa.request import make_request
    from reports import render_pdf

    if pdf:
        check_replaceable_by_pdf(pdf, [*files, *filter(None, [order])])
    if xlsx:
        check_replaceable_by_workbook(xlsx)
    request = make_request(flags.flag_statements(context.params), order, columns or (), decimal, lang)
    record = inspect_files(load_files(files), request)
    written = []
    if pdf:
        write_whole(pdf, render_pdf(record))
        written.append(f"Report written to {pdf}")
    if xlsx:
        from reports.workbook.inspection import render_workbook

        write_whole(xlsx, render_workbook(record))
        written.append(f"Workbook written to {xlsx}")
    show_record(record, as_json, written)
    raise exit_with(record.verdict)


@app.command(epilog="Example: screwqa limits --class 5 --diameter 32 --useful-travel 1000")
@flags.with_field_flags
def limits(context: typer.Context, order: flags.Order = None, as_json: flags.Json = False) -> None:
    """Show the limits for a specification, with their sources."""
    from qa.limits import limits_of
    from qa.request import make_request
    from reports.record import to_json

    found = limits_of(make_request(flags.flag_statements(context.params), order))
    if as_json:
        say_json(to_json(found))
    else:
        from reports.terminal.inspection import limits_view

        show(limits_view(found))


@app.command(epilog="Example: screwqa template screw.xlsx")
def template(
    context: typer.Context,
    path: Annotated[Path, typer.Argument(metavar="PATH", help="The new workbook, ending in .xlsx.")],
    example: Annotated[bool, typer.Option("--example", help="Fill it with simulated data, marked as such.")] = False,
    kind: flags.Kind = None,
    designation: flags.Designation = None,
    settings: flags.Set = None,
) -> None:
    """Write a workbook to fill in. The fields that you give are filled in already."""
    from qa.template import template_for

    if path.suffix.lower() != ".xlsx":
        raise InputError(f"{path}: a template is an Excel workbook. Give it a name that ends in .xlsx.")
    check_new(path)
    write_whole(path, template_for(flags.flag_statements(context.params), example=example))
    say(f"{'Example with simulated data' if example else 'Template'} written to {path}")


app.command(epilog='Example: screwqa size ball-screw duty.toml --designation "SU 03205-4" --pdf sheet.pdf')(sizing.size)
app.command(epilog="Example: screwqa select duty.toml --write-order order.toml")(sizing.select)
app.command(epilog="Example: screwqa issue screw.xlsx --order order.toml --issuer issuer.toml")(certificates.issue)
app.command(epilog="Example: screwqa verify document-12.pdf")(certificates.verify)
app.command(epilog="Example: screwqa validate --pdf validation.pdf")(certificates.validate)
app.command(epilog="Example: screwqa plan --lot-size 200 --aql 1.0")(lots.plan)
app.command(epilog="Example: screwqa lot delivery --order order.toml --lot-size 200 --pdf lot.pdf")(lots.lot)
app.command(epilog="Example: screwqa audit --since 2026 --pdf audit.pdf")(lots.audit)
app.command(epilog="Example: screwqa serve --issuer issuer.toml")(serving.serve)
app.add_typer(register.app, name="register")
