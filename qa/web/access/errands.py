"""What a visitor was doing when they had to sign in: the page that they asked for, and the form that they sent."""

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass
from urllib.parse import quote, unquote, urlencode

import msgspec
from flask import current_app, redirect, request
from werkzeug import Response

from qa.web.pages import page


@dataclass(frozen=True)
class Errand:
    address: str
    # The fields of a form that was not taken. The sign-in's own form carries them, so nothing is stored.
    fields: Sequence[tuple[str, str]] = ()
    had_files: bool = False

    @property
    def packed_fields(self) -> str:
        return json.dumps(self.fields)


def interrupted() -> Errand:
    """The errand of this request. A form with a password is not carried on."""
    query = urlencode(list(request.args.items(multi=True)))
    address = quote(request.path) + (f"?{query}" if query else "")
    if request.method != "POST" or "password" in request.form:
        return Errand(address)
    had_files = any(upload.filename for _, upload in request.files.items(multi=True))
    return Errand(address, list(request.form.items(multi=True)), had_files)


def carried() -> Errand:
    """The errand that the sign-in's form brings."""
    try:
        fields = msgspec.json.decode(request.form.get("unsent", "[]"), type=list[tuple[str, str]])
    except msgspec.DecodeError:
        fields = []
    return Errand(request.values.get("next", "/"), fields, "had_files" in request.form)


def resumed(errand: Errand) -> Response:
    """The way back to the errand's page, if that is one of ours. Its form is sent again only by a click."""
    if errand.fields and _is_ours(errand.address, "POST"):
        return Response(page("access/unsent.html", errand=errand), mimetype="text/html")
    return redirect(errand.address if _is_ours(errand.address, "GET") else "/", 303)


def _is_ours(address: str, method: str) -> bool:
    # A browser takes // and /\ for the start of another host, and skips tabs and line breaks.
    is_a_path = re.fullmatch(r"/(?!/)[!-\[\]-~]*", address)
    return bool(is_a_path) and current_app.url_map.bind("").test(unquote(address.partition("?")[0]), method)
