"""Rendering a page in the visitor's language, and sending a file."""

import io
from typing import Any

from flask import Flask, Response, render_template, request, send_file
from markupsafe import Markup

from reports import audit_wording, lot_wording, statements, wording
from reports.charts import figures
from reports.charts.svg import to_svg
from reports.digits import percent
from reports.language import LANGUAGES, Language, rendering_in
from standards.phrases import Phrase

LANGUAGE_COOKIE = "screwqa_lang"
_NAMES = {"en": "English", "de": "Deutsch", "es": "Español", "pl": "Polski"}
# A verdict has a sign and a word beside its colour.
_SIGNS = {"pass": "✓", "fail": "✗", "conditional-fail": "✗", "waived": "–", "not-applicable": "–"}


def language() -> Language:
    """The one that is asked for, else the one chosen before, else the browser's."""
    wishes = (
        request.args.get("lang"),
        request.cookies.get(LANGUAGE_COOKIE),
        request.accept_languages.best_match(LANGUAGES),
    )
    return next((lang for wish in wishes for lang in LANGUAGES if lang == wish), "en")


def page(template: str, **values: Any) -> str:
    with rendering_in(language()):
        return render_template(template, lang=language(), **values)


def download(content: bytes, name: str) -> Response:
    return send_file(io.BytesIO(content), as_attachment=True, download_name=name)


def equip(app: Flask) -> None:
    """Every value that a template prints is translated if it is a phrase, and then escaped."""
    app.jinja_env.finalize = lambda value: (
        wording.printable(value) if isinstance(value, str) and not isinstance(value, Markup) else value
    )
    app.jinja_env.trim_blocks = app.jinja_env.lstrip_blocks = True
    app.jinja_env.globals.update(
        t=Phrase,
        wording=wording,
        statements=statements,
        lot_wording=lot_wording,
        audit_wording=audit_wording,
        figures=figures,
        percent=percent,
        languages=_NAMES,
        sign=lambda verdict: _SIGNS.get(verdict, "?"),
        svg=lambda figure, name: Markup(to_svg(figure.drawing, name, wording.printable(figure.title))),
    )
