"""Rendering a page in the visitor's language, and sending a file."""

import io
from typing import Any

from flask import Flask, Response, g, render_template, request, send_file
from markupsafe import Markup

from reports import wording
from reports.documents import certificate
from reports.documents.audit import audit_document
from reports.documents.blocks import Banner, Block, Document, Figure, Section, as_cell, is_empty
from reports.documents.inspection import inspection_document, limits_document
from reports.documents.lot import lot_document
from reports.language import LANGUAGES, Language, rendering_in, spoken
from reports.names import name_text
from reports.renderers.svg import to_svg
from standards.phrases import Phrase

_CHART_WIDTH = 640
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
    """Every value that a template prints is put into plain words if it is a phrase, and then escaped."""
    app.jinja_env.finalize = lambda value: (
        wording.printable(spoken(value, in_words=True))
        if isinstance(value, str) and not isinstance(value, Markup)
        else value
    )
    app.jinja_env.trim_blocks = app.jinja_env.lstrip_blocks = True
    app.jinja_env.globals.update(
        t=Phrase,
        wording=wording,
        certificate=certificate,
        languages=_NAMES,
        sign=lambda verdict: _SIGNS.get(verdict, "?"),
        svg=_svg,
        banner_and_body=_banner_and_body,
    )
    helpers = audit_document, inspection_document, limits_document, lot_document, as_cell, is_empty, name_text
    app.jinja_env.globals.update({helper.__name__: helper for helper in helpers})


def _svg(figure: Figure) -> Markup:
    g.charts = g.get("charts", 0) + 1
    return Markup(to_svg(figure.draw(_CHART_WIDTH), f"chart{g.charts}", wording.printable(figure.title)))


def _banner_and_body(document: Document, *, with_questions: bool) -> tuple[list[Block], list[Block]]:
    """A draft has its forms between the two. One of them asks the questions."""
    blocks = [
        block
        for block in document.blocks
        if with_questions or not (isinstance(block, Section) and block.style == "questions")
    ]
    return [block for block in blocks if isinstance(block, Banner)], [
        block for block in blocks if not isinstance(block, Banner)
    ]
