"""Who may ask. Any site that the inspector visits can make their browser send requests to this machine."""

from urllib.parse import urlsplit

from flask import Blueprint, Response, abort, current_app, request
from flask.typing import ResponseReturnValue

from qa.people.sign_ins import holder_of
from qa.people.staff import has_people
from qa.web.access import cookies, errands
from qa.web.access.roles import Need, admit, forget, may, need_of, require
from qa.web.access.signing_in import sign_in_page
from qa.web.settings import settings
from qa.web.visit import register
from standards.phrases import Phrase

guard = Blueprint("guard", __name__)

_OWN_HOSTS = ("127.0.0.1", "localhost", "[::1]")
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; form-action 'self'; frame-ancestors 'none'; base-uri 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
}


@guard.before_app_request
def _check() -> ResponseReturnValue | None:
    token, host = settings().token, request.headers.get("Host", "").lower()
    # A foreign name that resolves to this machine would let its site read our pages. With a token it has no cookie.
    name, _, port = host.rpartition(":")
    if not token and (name if port.isdigit() else host) not in _OWN_HOSTS:
        abort(403, Phrase("This server answers only as localhost. To use another name, start it with an access token."))
    if request.method not in ("GET", "HEAD") and _is_from_another_site(host):
        abort(403, Phrase("This request came from another site, and was refused."))
    if (need := _need()) == "nothing":
        return None
    if cookies.lacks_the_token():
        if request.blueprint == "api":
            abort(401, Phrase("Send the access token: Authorization: Bearer TOKEN"))
        return sign_in_page(errands.interrupted()), 401
    if need != "token":
        identify()
        if not may("inspector"):
            return sign_in_page(errands.interrupted()), 401
        require(need)
    return None


@guard.after_app_request
def _protect(response: Response) -> Response:
    response.headers.update(_HEADERS)
    response.headers.setdefault("Cache-Control", "no-store")
    return response


def identify() -> None:
    """Finds out whose the request is. It is looked up each time, so that a changed role counts at once."""
    if not has_people(register()):
        admit(None)
    elif person := holder_of(register(), cookies.ticket()):
        admit(person)
    else:
        forget()


def _need() -> Need:
    if request.endpoint is None:  # there is no such page, which is said on one of ours
        return "inspector"
    if request.endpoint == "static":
        return "nothing"
    need = need_of(current_app.view_functions[request.endpoint])
    return need or abort(403, Phrase("Nobody has the right to this address. Please report it."))


def _is_from_another_site(host: str) -> bool:
    """A program that is no browser sends none of these headers, and nobody can be tricked into running it."""
    if request.headers.get("Sec-Fetch-Site") not in (None, "same-origin", "none"):
        return True
    source = request.headers.get("Origin") or request.headers.get("Referer")
    try:
        return source is not None and urlsplit(source).netloc.lower() != host
    except ValueError:
        return True
