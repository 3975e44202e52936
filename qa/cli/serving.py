"""The command that opens the page for the inspection bench."""

import logging
import os
from pathlib import Path
from typing import Annotated

import typer

from qa.cli import flags, parameters
from qa.cli.console import say
from qa.register.location import register_path


def serve(
    context: typer.Context,
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any that is free.")] = 8408,
    host: Annotated[
        str, typer.Option(metavar="ADDRESS", help="Any other needs an access token in SCREWQA_TOKEN.")
    ] = "127.0.0.1",
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Open no browser.")] = False,
    register: flags.Register = None,
    orders: Annotated[
        Path | None, typer.Option(metavar="DIR", help="The saved orders. By default, beside the register.")
    ] = None,
    issuer: flags.Issuer = None,
    sign: flags.Sign = None,
) -> None:
    """Open a local page to inspect parts and lots, issue certificates, and look into the register."""
    from qa.web import server
    from qa.web.settings import Settings

    store, token = register_path(register).absolute(), os.environ.get(server.TOKEN_VARIABLE) or None
    named, signer = parameters.issuer_and_signer(context.params)
    folder = orders or store.parent / "orders"
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # a request that waits is no news
    server.serve(
        host,
        port,
        Settings(register=store, orders=folder, issuer=named, sign=signer, token=token),
        lambda address: say(f"screwqa is at {address}\nPress Ctrl+C to stop it."),
        browser=not no_browser,
    )
