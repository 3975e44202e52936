"""Rendering a page in the visitor's language, and sending a file."""

import datetime as dt
import io
from collections.abc import Callable
from typing import Any

from flask import Flask, Response, g, render_template, request, send_file
from markupsafe import Markup

from qa.people.passwords import SHORTEST
from qa.people.roles import TITLES
from qa.web.access.roles import may, visitor
from reports import wording
from reports.documents import certificate
from reports.documents.audit import audit_document
from reports.documents.blocks import Figure, as_cell, is_empty
from reports.documents.inspection import inspection_document
from reports.documents.lot import lot_document, plan_lines
from reports.documents.register import withdrawal_text
from reports.language import LANGUAGES, Language, rendering_in, spoken
from reports.names import is_in_words, name_text, unit_text
from reports.renderers.svg import to_svg
from standards.phrases import Phrase, joined, listed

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
        may=may,
        visitor=visitor,
        role_titles=TITLES,
        shortest_password=SHORTEST,
        wording=wording,
        certificate=certificate,
        languages=_NAMES,
        sign=lambda verdict: _SIGNS.get(verdict, "?"),
        dotted=lambda *texts: joined(" · ", (text for text in texts if text)),
    )
    documents = audit_document, inspection_document, lot_document, plan_lines, withdrawal_text, as_cell, is_empty
    helpers = *documents, name_text, is_in_words, unit_text, listed, svg, day_text, is_a_day, first_line, written_in
    app.jinja_env.globals.update({helper.__name__: helper for helper in helpers})
    app.jinja_env.filters.update(zip=zip, choice_text=wording.choice_text, first_line=first_line, sentence=sentence)
    app.jinja_env.tests.update(empty=is_empty)


def written_in(lang: Language, caller: Callable[[], Markup]) -> Markup:
    with rendering_in(lang):
        return caller()


def svg(figure: Figure, width: float, link: str = "") -> Markup:
    """The figure at that width. With a `link`, each of its marks leads to that address followed by its id."""
    g.charts = g.get("charts", 0) + 1
    title, address = wording.printable(figure.title), (lambda name: link + name) if link else None
    return Markup(to_svg(figure.draw(width), f"chart{g.charts}", title, address))


def is_a_day(text: str) -> bool:
    """Whether a browser's field for a date can hold it."""
    try:
        return not text or dt.date.fromisoformat(text).isoformat() == text
    except ValueError:
        return False


def day_text(text: str) -> str:
    return wording.date_text(text) if is_a_day(text) else text


def first_line(message: str) -> str:
    """A message without the rows of the file that some go on to show, and without the sentence that leads to them."""
    line = wording.printable(spoken(message, in_words=True)).partition("\n")[0]
    return f"{line.rpartition('. ')[0]}." if line.endswith(":") and ". " in line else line


def sentence(text: str) -> str:
    return text[:1].upper() + text[1:]
