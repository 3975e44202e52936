"""What the commands make of their parsed parameters."""

import datetime as dt
import os
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

import typer

from qa.cli import flags
from qa.cli.console import worded
from qa.register.location import register_path
from standards.phrases import InputError

if TYPE_CHECKING:
    from qa.certificates.signing import Sign
    from qa.certificates.submission import Submission
    from qa.requests.request import Request
    from reports.records.inspection import Approval, Issuer


def person() -> str:
    """The name that the register notes beside whatever a command enters."""
    from reports.records.inspection import COMMAND_LINE

    return COMMAND_LINE


def approval() -> "Approval":
    """What a document says of its approval when a command issues it."""
    from reports.records.inspection import Approval, Signoff

    return Approval(approved=Signoff(person(), dt.date.today().isoformat()))


def path_of(parameters: Mapping[str, Any], name: str) -> Path | None:
    return Path(parameters[name]) if parameters.get(name) else None


def request_of(parameters: Mapping[str, Any]) -> "Request":
    from qa.requests.request import make_request
    from qa.specification.entries import entered_statements

    fields, order = entered_statements(flags.flag_entries(parameters)), path_of(parameters, "order")
    return make_request(fields, order, lang=parameters.get("lang", "en"))


def submission_of(parameters: Mapping[str, Any]) -> "Submission":
    from measurements.containers.files import load
    from qa.certificates.submission import Submission
    from qa.inspection import load_files
    from qa.instruments.defaults import kept_uncertainties
    from qa.register.layouts import kept_layouts
    from qa.requests.layout_files import named_layouts
    from qa.sources import Source

    order, layouts = path_of(parameters, "order"), list(map(Path, parameters["layout"] or ()))
    register = register_path(path_of(parameters, "register"))
    return Submission(
        sources=[Source(tuple(load_files(list(map(Path, parameters["files"])))))] if parameters.get("files") else (),
        order=load(order) if order else None,
        fields=flags.flag_entries(parameters),
        columns=parameters["columns"] or (),
        decimal=parameters["decimal"],
        lang=parameters.get("lang"),
        layouts=named_layouts(layouts),
        kept_layouts=kept_layouts(layouts, register),
        uncertainties=kept_uncertainties(register),
    )


def issuer_and_signer(parameters: Mapping[str, Any]) -> "tuple[Issuer | None, Sign | None]":
    from qa.certificates.issuer import read_issuer
    from qa.certificates.signing import load_signer

    issuer, key = path_of(parameters, "issuer"), path_of(parameters, "sign")
    return read_issuer(issuer) if issuer else None, load_signer(key, _passphrase) if key else None


def _passphrase() -> str:
    from qa.certificates.signing import PASSPHRASE_VARIABLE

    if PASSPHRASE_VARIABLE in os.environ:
        return os.environ[PASSPHRASE_VARIABLE]
    if not sys.stdin.isatty():
        raise InputError(
            "--sign: the file needs a passphrase, and there is no terminal to ask at. Set {}.", PASSPHRASE_VARIABLE
        )
    return str(typer.prompt(worded("Passphrase of the signing key"), hide_input=True, err=True))
