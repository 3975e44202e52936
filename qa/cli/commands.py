"""The list of commands. Each imports what it needs when it runs, so that none waits for another's libraries."""

from importlib import import_module
from typing import Annotated

import typer

from qa.cli.console import say
from qa.version import SOFTWARE

# Each is the function of that name in its module, and has an example.
_COMMANDS = {
    "inspect": ("inspecting", "screw.xlsx --order order.toml --pdf report.pdf"),
    "read": ("reading", "certificate.xlsx --order order.toml --write-layout supplier.toml"),
    "limits": ("inspecting", "--class 5 --diameter 32 --useful-travel 1000"),
    "template": ("inspecting", "screw.xlsx"),
    "size": ("sizing", 'ball-screw duty.toml --designation "SU 03205-4" --pdf sheet.pdf'),
    "select": ("sizing", "duty.toml --write-order order.toml"),
    "issue": ("certificates", "screw.xlsx --order order.toml --issuer issuer.toml"),
    "verify": ("certificates", "document-12.pdf"),
    "validate": ("validating", "--pdf validation.pdf"),
    "plan": ("lots", "--lot-size 200 --aql 1.0"),
    "lot": ("lots", "delivery --order order.toml --lot-size 200 --pdf lot.pdf"),
    "audit": ("auditing", "--since 2026 --pdf audit.pdf"),
    "serve": ("serving", "--issuer issuer.toml"),
}


def make_app(asked: str = "") -> typer.Typer:
    """With the command that is asked for alone, since typer works through the flags of every one that it has."""
    app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)
    app.callback()(_screwqa)
    for name in [asked] if asked in _COMMANDS else _COMMANDS:
        module, example = _COMMANDS[name]
        app.command(epilog=f"Example: screwqa {name} {example}")(getattr(import_module(f"qa.cli.{module}"), name))
    if asked not in _COMMANDS:
        app.add_typer(import_module("qa.cli.register").app, name="register")
    return app


def _print_version(wanted: bool) -> None:
    if wanted:
        say(SOFTWARE)
        raise typer.Exit


def _screwqa(
    version: Annotated[bool, typer.Option("--version", callback=_print_version, help="Print the version.")] = False,
) -> None:
    """Acceptance tests for ball screws to ISO 3408-3, DIN 69051-3 and JIS B 1192.

    To try it: screwqa template screw.xlsx --example, then screwqa inspect screw.xlsx --pdf report.pdf

    Exit status: 0 pass, 1 fail, 2 bad input, 3 incomplete or conditional, 4 internal error.
    """
