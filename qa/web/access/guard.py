"""Who may ask. Any site that the inspector visits can make their browser send requests to this machine."""

import hashlib
import hmac
from urllib.parse import urlsplit

from flask import Blueprint, Response, abort, redirect, request, url_for
from flask.typing import ResponseReturnValue

from qa.web.pages import page
from qa.web.settings import settings
from standards.phrases import Phrase

guard = Blueprint("guard", __name__)

_OWN_HOSTS = ("127.0.0.1", "localhost", "[::1]")
_COOKIE = "screwqa_access"
_OPEN_TO_ALL = ("static", "font", "guard.sign_in")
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
    if token and request.endpoint not in _OPEN_TO_ALL and not _has_access(token):
        if request.blueprint == "api":
            abort(401, Phrase("Send the access token: Authorization: Bearer TOKEN"))
        return page("sign_in.html"), 401
    return None


@guard.after_app_request
def _protect(response: Response) -> Response:
    response.headers.update(_HEADERS)
    response.headers.setdefault("Cache-Control", "no-store")
    return response


@guard.post("/sign-in")
def sign_in() -> ResponseReturnValue:
    token = settings().token
    if token and not _same(request.form.get("token", "").strip(), token):
        return page("sign_in.html", problem=Phrase("That is not the access token.")), 401
    response = redirect(url_for("today.show"), 303)
    is_https = request.headers.get("Origin", "").startswith("https:")
    response.set_cookie(_COOKIE, _cookie_for(token or ""), httponly=True, samesite="Strict", secure=is_https)
    return response


def _is_from_another_site(host: str) -> bool:
    """A program that is no browser sends none of these headers, and nobody can be tricked into running it."""
    if request.headers.get("Sec-Fetch-Site") not in (None, "same-origin", "none"):
        return True
    source = request.headers.get("Origin") or request.headers.get("Referer")
    try:
        return source is not None and urlsplit(source).netloc.lower() != host
    except ValueError:
        return True


def _has_access(token: str) -> bool:
    by_header = _same(request.headers.get("Authorization", ""), f"Bearer {token}")
    return by_header or _same(request.cookies.get(_COOKIE, ""), _cookie_for(token))


def _cookie_for(token: str) -> str:
    return hmac.new(token.encode(), b"screwqa cookie", hashlib.sha256).hexdigest()


def _same(given: str, wanted: str) -> bool:
    return hmac.compare_digest(given.encode(errors="replace"), wanted.encode())
