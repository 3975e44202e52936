"""The application: its pages, and its answers to what goes wrong."""

import sqlite3
from pathlib import PurePosixPath

from flask import Flask, Response, request, send_file
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import HTTPException

from qa.register.contents import DamageError
from qa.register.database import RegisterError, explanation
from qa.web import pages
from qa.web.access.guard import guard
from qa.web.access.people import people
from qa.web.access.roles import needs, status_of
from qa.web.access.signing_in import signing_in
from qa.web.api import api
from qa.web.bench.delivery import delivery
from qa.web.bench.issuing import issuing
from qa.web.bench.part import part
from qa.web.bench.programs import programs
from qa.web.bench.sheet import sheet
from qa.web.bench.today import today
from qa.web.nonconformances.acting import acting
from qa.web.nonconformances.showing import nonconformances
from qa.web.records.audit import audits
from qa.web.records.instruments import instruments
from qa.web.records.layouts import layouts
from qa.web.records.letterhead import letterhead
from qa.web.records.orders import orders
from qa.web.records.register import records
from qa.web.settings import Settings
from qa.web.uploads import UploadRequest
from qa.web.visit import close_register
from reports import fonts
from standards.phrases import InputError, Phrase

# A request may be a whole lot, with a field for each cell of its grid. Each of its files has the usual limit.
_MOST_REQUEST_BYTES, _MOST_PARTS, _MOST_FIELD_BYTES = 1_000_000_000, 50_000, 10_000_000
_YEAR_S = 365 * 24 * 3600
# Python takes a file's type from Windows' registry, where a script may be plain text. A browser then refuses it.
_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml", ".ttf": "font/ttf"}


def create_app(settings: Settings) -> Flask:
    app = Flask(__name__)
    app.request_class = UploadRequest
    app.config.update(
        MAX_CONTENT_LENGTH=_MOST_REQUEST_BYTES, MAX_FORM_PARTS=_MOST_PARTS, MAX_FORM_MEMORY_SIZE=_MOST_FIELD_BYTES
    )
    app.extensions["screwqa"] = settings
    pages.equip(app)
    of_the_bench = today, delivery, part, sheet, issuing, programs
    for blueprint in (
        guard,
        signing_in,
        people,
        *of_the_bench,
        nonconformances,
        acting,
        records,
        orders,
        layouts,
        audits,
        instruments,
        letterhead,
        api,
    ):
        app.register_blueprint(blueprint)
    app.add_url_rule("/font.ttf", "font", _font)
    app.register_error_handler(InputError, lambda error: _problem(error.message, status_of(error)))
    app.register_error_handler(RegisterError, lambda error: _problem(error.message, 503))
    for trouble in (sqlite3.DatabaseError, DamageError):
        app.register_error_handler(trouble, lambda error: _problem(explanation(settings.register, error).message, 503))
    app.register_error_handler(HTTPException, _http_problem)
    app.teardown_request(close_register)
    app.after_request(_remember_language)
    app.after_request(_with_our_type)
    return app


@needs("nothing")
def _font() -> Response:
    return send_file(fonts.path_of(fonts.REGULAR), max_age=_YEAR_S)


def _problem(message: str, status: int) -> ResponseReturnValue:
    is_api = request.path.startswith("/api/")
    return {"error": message} if is_api else pages.page("base.html", problem=message), status


def _http_problem(error: HTTPException) -> ResponseReturnValue:
    if error.code == 413:
        return _problem(
            Phrase("This is more than can be sent at once, which is 1 GB. Send the files in several goes."), 400
        )
    if error.code == 500:
        return _problem(Phrase("Internal error. This is no verdict on the part; please report it."), 500)
    general = Phrase("This request cannot be answered ({}). Check the address.", error.code)
    return _problem(error.description if isinstance(error.description, Phrase) else general, error.code or 500)


def _with_our_type(response: Response) -> Response:
    if request.endpoint in ("static", "font") and response.status_code < 400:
        response.mimetype = _TYPES.get(PurePosixPath(request.path).suffix, response.mimetype or "")
    return response


def _remember_language(response: Response) -> Response:
    if "lang" in request.args:
        response.set_cookie(pages.LANGUAGE_COOKIE, pages.language(), max_age=_YEAR_S, samesite="Lax")
    return response
