"""The server that runs the application."""

import ipaddress
import tempfile
import webbrowser
from collections.abc import Callable
from pathlib import Path

from waitress.server import create_server

from qa.web.app import create_app
from qa.web.drafts import Drafts
from qa.web.settings import Settings
from standards.phrases import InputError

TOKEN_VARIABLE = "SCREWQA_TOKEN"
_SHORTEST_TOKEN = 16


def serve(
    host: str,
    port: int,
    token: str | None,
    make: Callable[[Drafts], Settings],
    announce: Callable[[str], None],
    *,
    browser: bool,
) -> None:
    """Until it is interrupted. The uploads are deleted then."""
    if token is not None and len(token) < _SHORTEST_TOKEN:
        raise InputError("{} is too short. Give it at least {} random characters.", TOKEN_VARIABLE, _SHORTEST_TOKEN)
    if not (token or _is_loopback(host)):
        raise InputError(
            "--host {}: others could reach this address. Set an access token in {}, and put TLS in front.",
            host,
            TOKEN_VARIABLE,
        )
    with tempfile.TemporaryDirectory(prefix="screwqa-") as folder:
        app = create_app(make(Drafts(Path(folder))))
        try:
            server = create_server(
                app, host="127.0.0.1" if host == "localhost" else host, port=port, threads=8, ident="screwqa"
            )
        except (OSError, ValueError) as error:
            raise InputError(
                "Cannot listen on {}, port {} ({}). Choose another with --host or --port.", host, port, error
            ) from None
        shown = "127.0.0.1" if host in ("0.0.0.0", "localhost") else f"[{host}]" if ":" in host else host
        address = f"http://{shown}:{getattr(server, 'effective_port', port)}/"
        announce(address)
        if browser:
            webbrowser.open(address)
        server.run()


def _is_loopback(host: str) -> bool:
    """Only the addresses that the guard takes for its own."""
    try:
        return host == "localhost" or str(ipaddress.ip_address(host)) in ("127.0.0.1", "::1")
    except ValueError:
        return False
