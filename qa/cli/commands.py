"""The list of commands. Each imports what it needs when it runs, so that none waits for another's libraries."""

import glob
import os
from importlib import import_module
from pathlib import Path
from typing import Annotated, Any

import typer
from typer.core import TyperCommand

from qa.cli.console import say
from qa.version import SOFTWARE

# Each is the function of that name in its module, or the one behind a colon, and has an example.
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
_OF_THE_REGISTER = {
    "list": ("register:list_documents", "--supplier acme --date 2026-03"),
    "show": ("register", "12 --json"),
    "export": ("register", "12 archive"),
    "amend": ("certificates", '12 --set serial=00124 --reason "Wrong serial"'),
    "withdraw": ("certificates", '12 --reason "Issued under the wrong supplier"'),
    "backup": ("register", "register-2026-03.sqlite"),
    "restore": ("restoring", "register-2026-03.sqlite"),
    "check": ("register", ""),
}
_OF_ORDERS = {
    "list": ("orders:list_orders", ""),
    "show": ("orders:show_order", '"X axis"'),
    "import": ("orders:import_order", 'order.toml --name "X axis"'),
    "export": ("orders:export_order", '"X axis" order.toml'),
    "retire": ("orders:retire_order", '"X axis"'),
}
_OF_LAYOUTS = {
    "list": ("layouts:list_layouts", ""),
    "import": ("layouts:import_layout", "acme.toml"),
    "export": ("layouts:export_layout", "acme acme.toml"),
    "retire": ("layouts:retire_layout", "acme"),
}
_OF_DELIVERIES = {
    "receive": ("deliveries", 'box --order "X axis" --supplier ACME --lot-size 5'),
    "list": ("deliveries:list_deliveries", ""),
    "show": ("deliveries", "7"),
    "add": ("deliveries", "7 scan.pdf --serial 00123 --attach"),
    "enter": ("deliveries", "7 --serial 00123 --reading t5=21 --eye condition=ok"),
    "remove": ("deliveries", "7 old.xlsx"),
    "issue": ("deliveries", "7 --issuer issuer.toml --pdf lot.pdf"),
    "submit": ("deliveries", "7"),
    "send-back": ("deliveries:send_back", '7 --note "Measure t5 again"'),
    "discard": ("deliveries", "7"),
    "reopen": ("deliveries", '7 --reason "t5 was mistyped"'),
}
_OF_INSTRUMENTS = {
    "list": ("instruments:list_instruments", ""),
    "show": ("instruments", "DG-7"),
    "add": ("instruments", 'DG-7 --description "Dial gauge" --uncertainty t5=2um'),
    "edit": ("instruments", "DG-7 --uncertainty t5=1.5um"),
    "calibrate": ("instruments", "DG-7 --day 2026-01-12 --due 2027-01-12 --certificate-number K-1 --laboratory Lab"),
    "strike": ("instruments", 'DG-7 3 --reason "Wrong year"'),
    "retire": ("instruments", "DG-7"),
    "search": ("instruments", "DG-7 --xlsx in-doubt.xlsx"),
}
_OF_PEOPLE = {
    "list": ("people:list_people", ""),
    "add": ("people", '"Ana Ruiz" approver'),
    "role": ("people:change_role", '"Ana Ruiz" administrator'),
    "password": ("people", '"Ana Ruiz"'),
    "retire": ("people", '"Ana Ruiz"'),
    "second-person": ("people:second_person", "on"),
}
_OF_NONCONFORMANCES = {
    "list": ("nonconformances:list_nonconformances", "--open"),
    "show": ("nonconformances", "3"),
    "raise": ("nonconformances:raise_one", '"The crate was wet" --delivery 7 --photo crate.jpg'),
    "attach": ("nonconformances", "3 rust.jpg"),
    "tell": ("nonconformances", "3 --lang de --due 2026-04-07 --pdf report.pdf"),
    "decide": ("nonconformances", '3 return --reason "t5 is too large" --by "A. Meier"'),
    "reinspect": ("nonconformances", "3"),
    "close": ("nonconformances", '3 --answer "Replaced" --attach 8d.pdf'),
    "tag": ("nonconformances", "12 --pdf tag.pdf"),
}
_GROUPS = {
    "register": (_OF_THE_REGISTER, "List, show, export, amend, withdraw, back up, restore and check issued documents."),
    "deliveries": (_OF_DELIVERIES, "Receive a delivery, add its files and readings, and issue it."),
    "people": (_OF_PEOPLE, "List, add and retire the people who sign in on the page, and set their roles."),
    "nonconformances": (_OF_NONCONFORMANCES, "Tell the supplier of a rejection, decide on it, close it, print tags."),
    "orders": (_OF_ORDERS, "List, show, import, export and retire the saved orders."),
    "instruments": (_OF_INSTRUMENTS, "Keep the instruments and their calibrations, and find what rests on one."),
    "layouts": (_OF_LAYOUTS, "List, import, export and retire the layouts of suppliers' forms."),
}


def make_app(asked: str = "") -> typer.Typer:
    """With the command that is asked for alone, since typer works through the flags of every one that it has."""
    app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)
    app.callback()(_screwqa)
    for name in [asked] if asked in (*_COMMANDS, *_GROUPS) else (*_COMMANDS, *_GROUPS):
        if name in _COMMANDS:
            _add(app, "screwqa", name, *_COMMANDS[name])
            continue
        group, (commands, explanation) = typer.Typer(no_args_is_help=True), _GROUPS[name]
        for command, (module, example) in commands.items():
            _add(group, f"screwqa {name}", command, module, example)
        app.add_typer(group, name=name, help=explanation)
    return app


def _add(app: typer.Typer, program: str, name: str, module: str, example: str) -> None:
    module, _, named = module.partition(":")
    function = getattr(import_module(f"qa.cli.{module}"), named or name)
    form = _WindowsCommand if os.name == "nt" else TyperCommand
    app.command(name, cls=form, epilog=f"Example: {program} {name} {example}".strip())(function)


class _WindowsCommand(TyperCommand):
    """Expands the names of files, which the shells of Windows leave to the program."""

    def invoke(self, ctx: Any) -> Any:
        for name in (str(parameter.name) for parameter in self.params if parameter.type.name == "path"):
            typed = ctx.params[name]
            if isinstance(typed, list | tuple):
                ctx.params[name] = [path for pattern in typed for path in _expanded(pattern)]
            elif isinstance(typed, str) and len(paths := _expanded(typed)) == 1:
                ctx.params[name] = paths[0]
        return super().invoke(ctx)


def _expanded(typed: str) -> list[str]:
    """Only ~, * and ? are special. Brackets and dollar signs are ordinary in a name on Windows."""
    if os.path.lexists(typed):
        return [typed]
    path = str(Path(typed).expanduser()) if Path(typed).parts[:1] == ("~",) else typed
    return sorted(glob.glob(path.replace("[", "[[]"), recursive=True)) or [path]  # noqa: PTH207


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
