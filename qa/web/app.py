"""The application, and the server that runs it."""

import ipaddress
import tempfile
import webbrowser
from collections.abc import Callable
from pathlib import Path

from flask import Flask, Response, request, send_file
from flask.typing import ResponseReturnValue
from waitress.server import create_server
from werkzeug.exceptions import HTTPException

from qa.web import pages
from qa.web.api import api
from qa.web.bench import bench
from qa.web.drafts import Drafts
from qa.web.guard import guard
from qa.web.records.orders import orders
from qa.web.records.register import records
from qa.web.settings import Settings
from qa.web.visit import close_register
from reports import fonts
from standards.phrases import InputError, Phrase

TOKEN_VARIABLE = "SCREWQA_TOKEN"
_SHORTEST_TOKEN = 16
# A request may be a whole lot. Each of its files has the usual limit.
_MOST_REQUEST_BYTES, _MOST_FILES = 1_000_000_000, 5000
_YEAR_S = 365 * 24 * 3600


def create_app(settings: Settings) -> Flask:
    app = Flask(__name__)
    app.config.update(MAX_CONTENT_LENGTH=_MOST_REQUEST_BYTES, MAX_FORM_PARTS=_MOST_FILES)
    app.extensions["screwqa"] = settings
    pages.equip(app)
    for blueprint in (guard, bench, records, orders, api):
        app.register_blueprint(blueprint)
    app.add_url_rule("/font.ttf", "font", lambda: send_file(fonts.path_of(fonts.REGULAR), max_age=_YEAR_S))
    app.register_error_handler(InputError, lambda error: _problem(error.message, 400))
    app.register_error_handler(HTTPException, _http_problem)
    app.teardown_request(close_register)
    app.after_request(_remember_language)
    return app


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


def _problem(message: str, status: int) -> ResponseReturnValue:
    is_api = request.path.startswith("/api/")
    return {"error": message} if is_api else pages.page("base.html", problem=message), status


def _http_problem(error: HTTPException) -> ResponseReturnValue:
    if error.code == 413:
        return _problem(
            Phrase("The upload is over 1 GB, or has over 5000 files. Send fewer, or use screwqa lot.").plainly(
                "The upload is over 1 GB, or has over 5000 files. Send fewer at a time."
            ),
            400,
        )
    if error.code == 500:
        return _problem(Phrase("Internal error. This is no verdict on the part; please report it."), 500)
    general = Phrase("This request cannot be answered ({} {}). Check the address.", error.code, error.name)
    return _problem(error.description if isinstance(error.description, Phrase) else general, error.code or 500)


def _remember_language(response: Response) -> Response:
    if "lang" in request.args:
        response.set_cookie(pages.LANGUAGE_COOKIE, pages.language(), max_age=_YEAR_S, samesite="Lax")
    return response
