"""One inspection for another program."""

from flask import Blueprint, Response, request

from qa.certificates.submission import Submission
from qa.inspection import told_apart
from qa.instruments.defaults import kept_uncertainties
from qa.register.layouts import kept_layouts
from qa.sources import Source
from qa.web.access.roles import needs
from qa.web.settings import settings
from qa.web.uploads import in_memory
from reports.language import LANGUAGES, translated
from standards.phrases import InputError

api = Blueprint("api", __name__, url_prefix="/api")

_NO_FIELDS = ("columns", "decimal", "lang")


@api.post("/inspect")
@needs("token")
def inspect() -> Response:
    """`files` and `order` are uploads. Every other part is a field by its name, or one of the reading's options."""
    files, order = [file for file in request.files.getlist("files") if file.filename], request.files.get("order")
    if not files or request.files.keys() - {"files", "order"} or request.form.keys() & {"files", "order"}:
        raise InputError(
            "Upload the part's measurement files as 'files' of a multipart form, and its order, if any, as 'order'."
        )
    submission = Submission(
        sources=[Source(tuple(told_apart(map(in_memory, files))))],
        order=in_memory(order) if order and order.filename else None,
        fields=[(name, text, name) for name, text in request.form.items(multi=True) if name not in _NO_FIELDS],
        columns=[text for text in request.form.getlist("columns") if text],
        decimal=request.form.get("decimal"),
        lang=request.form.get("lang"),
        kept_layouts=kept_layouts((), settings().register),
        uncertainties=kept_uncertainties(settings().register),
    )
    return Response(submission.inspect().to_json(), mimetype="application/json")


@api.errorhandler(InputError)
def refuse(error: InputError) -> tuple[dict[str, str], int]:
    wish = request.form.get("lang", "").strip().lower()
    return {"error": translated(error.message, next((lang for lang in LANGUAGES if lang == wish), "en"))}, 400
