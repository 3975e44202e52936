"""The two cookies: one for the access token, and Flask's signed one for a sign-in."""

import hashlib
import hmac

from flask import Flask, current_app, request
from flask.sessions import SecureCookieSession, SecureCookieSessionInterface
from werkzeug import Response

from qa.people.settings import cookie_key
from qa.web.settings import settings
from qa.web.visit import register

_OF_THE_TOKEN = "screwqa_access"


class _SignedCookie(SecureCookieSessionInterface):
    """It is read by the guard and not with every request, since its key is in the register."""

    def get_cookie_name(self, app: Flask) -> str:
        # A browser sends a host's cookies to all its ports, and each may serve another register.
        return f"screwqa_person_{hashlib.sha256(str(app.secret_key).encode()).hexdigest()[:8]}"

    def get_cookie_secure(self, app: Flask) -> bool:
        return _is_https()

    def get_cookie_samesite(self, app: Flask) -> str:
        return "Lax"


def ticket() -> str:
    """The ticket of the browser's sign-in, if it has one."""
    current_app.secret_key = cookie_key(register())
    session = _SignedCookie().open_session(current_app, request)
    return str(session.get("ticket", "")) if session else ""


def with_ticket(response: Response, given: str) -> Response:
    """The response, which leaves that ticket with the browser. An empty one takes the cookie away."""
    current_app.secret_key = cookie_key(register())
    session = SecureCookieSession({"ticket": given} if given else {})
    session.modified = True
    _SignedCookie().save_session(current_app, session, response)  # type: ignore[arg-type]
    return response


def lacks_the_token() -> bool:
    if not (token := settings().token):
        return False
    by_header = _same(request.headers.get("Authorization", ""), f"Bearer {token}")
    return not (by_header or _same(request.cookies.get(_OF_THE_TOKEN, ""), _cookie_for(token)))


def is_the_token(typed: str) -> bool:
    token = settings().token
    return not token or _same(typed.strip(), token)


def with_the_token(response: Response) -> Response:
    cookie = _cookie_for(settings().token or "")
    response.set_cookie(_OF_THE_TOKEN, cookie, httponly=True, samesite="Strict", secure=_is_https())
    return response


def _is_https() -> bool:
    return request.headers.get("Origin", "").startswith("https:")


def _cookie_for(token: str) -> str:
    return hmac.new(token.encode(), b"screwqa cookie", hashlib.sha256).hexdigest()


def _same(given: str, wanted: str) -> bool:
    return hmac.compare_digest(given.encode(errors="replace"), wanted.encode())
