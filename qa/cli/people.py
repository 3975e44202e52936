"""The commands for the people who sign in on the page. They are also the way back in after a forgotten password."""

import sys
from contextlib import AbstractContextManager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from qa.cli import flags
from qa.cli.console import complain, say, worded
from qa.cli.parameters import person
from qa.register.location import register_path
from reports.wording import printable
from standards.phrases import InputError, Phrase, quoted

if TYPE_CHECKING:
    import sqlite3

    from qa.people.staff import Person

Name = Annotated[str, typer.Argument(metavar="NAME", help="The name, as documents print it.")]
_ROLES = "inspector, approver or administrator."


def list_people(register: flags.Register = None) -> None:
    """List the people, each with their role and their last change."""
    from qa.people.staff import everybody

    with _opened(register) as connection:
        lines = [
            f"{_line(listed)} ({', '.join(filter(None, (listed.made, listed.by)))})" for listed in everybody(connection)
        ]
    say(printable("\n".join(lines) or "Nobody is registered, so the page asks nobody to sign in."))


def add(
    name: Name,
    role: Annotated[str, typer.Argument(metavar="ROLE", help=f"{_ROLES} The first is an administrator.")] = "inspector",
    register: flags.Register = None,
) -> None:
    """Add a person. The password is asked for, or read from the input. From the first on, everyone signs in."""
    from qa.people.roles import read_role
    from qa.people.staff import add_person, new_name

    wanted = read_role(role)
    with _opened(register) as connection:
        new_name(connection, name)
    password_hash = _password_hash()
    with _opened(register, create=True) as connection:
        say(printable(_line(add_person(connection, name, wanted, password_hash, person()))))


def change_role(
    name: Name, role: Annotated[str, typer.Argument(metavar="ROLE", help=_ROLES)], register: flags.Register = None
) -> None:
    """Give a person another role. One who was retired is back then."""
    from qa.people.roles import read_role
    from qa.people.staff import set_role

    with _opened(register) as connection:
        _tell(connection, set_role(connection, name, read_role(role), person()))


def password(name: Name, register: flags.Register = None) -> None:
    """Set a new password, which is asked for or read from the input. It ends the person's sign-ins."""
    from qa.people.staff import find_person, set_password

    with _opened(register) as connection:
        find_person(connection, name)
        say(printable(f"{_line(set_password(connection, name, _password_hash(), person()))}. The password is set."))


def retire(name: Name, register: flags.Register = None) -> None:
    """End a person's access. Their name stays on all that they did."""
    from qa.people import staff

    with _opened(register) as connection:
        _tell(connection, staff.retire(connection, name, person()))


def second_person(
    setting: Annotated[str | None, typer.Argument(metavar="on|off", help="By default, it is only shown.")] = None,
    register: flags.Register = None,
) -> None:
    """Show or set whether the page forbids approving one's own work."""
    from qa.people.settings import needs_a_second_person, set_second_person

    if setting not in (None, "on", "off"):
        raise InputError("{} is not known. Write on or off.", quoted(setting or ""))
    with _opened(register, create=setting is not None) as connection:
        if setting:
            set_second_person(connection, setting == "on", person())
        is_needed = needs_a_second_person(connection)
    say("on: nobody approves their own work." if is_needed else "off: an approver may approve their own work.")


def _opened(register: Path | None, *, create: bool = False) -> AbstractContextManager["sqlite3.Connection"]:
    from qa.register.database import opened

    return opened(register_path(register), create=create)


def _line(shown: "Person") -> str:
    return f"{shown.name}: {shown.role}{', retired' if shown.is_retired else ''}"


def _tell(connection: "sqlite3.Connection", changed: "Person") -> None:
    from qa.people.staff import administrators

    say(printable(_line(changed)))
    if not administrators(connection):
        complain(Phrase("No administrator is left. Until there is one, people cannot be changed on the page."))


def _password_hash() -> str:
    """The hash of a password from the terminal or the input. A flag would show in the shell's history."""
    from qa.people.passwords import check_repeated, hash_of

    if not sys.stdin.isatty():
        return hash_of(sys.stdin.readline().rstrip("\r\n"))
    typed = str(typer.prompt(worded("New password"), hide_input=True, err=True))
    check_repeated(typed, str(typer.prompt(worded("The same again"), hide_input=True, err=True)))
    return hash_of(typed)
