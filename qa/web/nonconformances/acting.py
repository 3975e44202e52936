"""The forms of a nonconformance. One that is refused comes back with all that was typed."""

from collections.abc import Callable

from flask import Blueprint, redirect, request, url_for
from flask.typing import ResponseReturnValue

from measurements.containers.files import File
from qa.deliveries.approval.conceding import check_concession
from qa.deliveries.journal import find_delivery
from qa.deliveries.rejections.by_hand import raise_for
from qa.deliveries.rejections.reinspecting import inspect_again
from qa.deliveries.rejections.telling import Letter, note_told, report_for
from qa.nonconformances import steps
from qa.register import documents
from qa.requests.request import read_language
from qa.web.access.roles import needs, status_of
from qa.web.nonconformances.showing import nonconformance_page
from qa.web.pages import download, language, page
from qa.web.uploads import in_memory
from qa.web.visit import bench, issuer, person, register
from standards.phrases import InputError, Phrase, joined

acting = Blueprint("acting", __name__, url_prefix="/nonconformances")

_CHOOSE_AGAIN = Phrase("Choose the files again.")


@acting.get("/new")
@needs("inspector")
def new(problem: str = "") -> str:
    document, delivery = _origin()
    return page(
        "nonconformances/new.html",
        here=url_for("acting.new"),
        problem=problem,
        entry=None if document is None else documents.entry(register(), document),
        delivery=None if delivery is None else find_delivery(register(), delivery),
        suppliers=documents.suppliers(register()),
        typed=request.form,
    )


@acting.post("/new")
@needs("inspector")
def raise_one() -> ResponseReturnValue:
    try:
        number = raise_for(bench(), _typed("description"), *_origin(), _typed("supplier"), _files())
    except InputError as error:
        return new(_refusal(error)), 400
    return _back_to(number)


@acting.post("/<int:number>/attach")
@needs("inspector")
def attach(number: int) -> ResponseReturnValue:
    return _done(number, "attach", lambda: steps.attach(register(), number, _files(), person()))


@acting.post("/<int:number>/tell")
@needs("inspector")
def tell(number: int) -> ResponseReturnValue:
    def step() -> ResponseReturnValue | None:
        lang = read_language(_typed("written") or language())
        letter = Letter(lang, _typed("request"), _typed("due"), person() or _typed("teller"), issuer())
        report = report_for(register(), number, letter)
        if _typed("then") == "pdf":
            return download(report.content, report.name)
        steps.checked_text(letter.person, Phrase("Say who tells the supplier."))
        note_told(register(), number, letter, report)
        return None

    return _done(number, "tell", step)


@acting.post("/<int:number>/decide")
@needs("approver")
def decide(number: int) -> ResponseReturnValue:
    def step() -> None:
        scope, serials = _typed("scope"), request.form.getlist("serial")
        if (scope == "parts") != bool(serials):
            raise InputError("To decide for some parts only, choose that and tick them. Else tick none.")
        decision = _typed("decision"), _typed("reason"), person() or _typed("by")
        check_concession(bench(), number, _typed("decision"), serials)
        steps.decide(register(), number, *decision, serials=serials, only_the_rest=scope == "rest", seen=_typed("seen"))

    return _done(number, "decide", step)


@acting.post("/<int:number>/reinspect")
@needs("inspector")
def reinspect(number: int) -> ResponseReturnValue:
    def step() -> ResponseReturnValue:
        return redirect(url_for("delivery.show", number=inspect_again(bench(), number, _typed("serial"))), 303)

    return _done(number, "reinspect", step)


@acting.post("/<int:number>/close")
@needs("inspector")
def close(number: int) -> ResponseReturnValue:
    step = steps.note_answer if _typed("then") == "keep" else steps.close
    answer = _typed("answer"), _typed("day")
    return _done(number, "close", lambda: step(register(), number, *answer, _files(), person(), _typed("note")))


def _done(number: int, form: str, step: Callable[[], ResponseReturnValue | None]) -> ResponseReturnValue:
    try:
        return step() or _back_to(number)
    except InputError as error:
        return nonconformance_page(number, _refusal(error), form), status_of(error)


def _back_to(number: int) -> ResponseReturnValue:
    return redirect(url_for("nonconformances.show", number=number), 303)


def _refusal(error: InputError) -> str:
    """No page can put files back into a form."""
    had_files = any(upload.filename for upload in request.files.getlist("files"))
    return joined(" ", (error.message, _CHOOSE_AGAIN if had_files else ""))


def _origin() -> tuple[int | None, int | None]:
    return request.values.get("document", type=int), request.values.get("delivery", type=int)


def _typed(name: str) -> str:
    return request.form.get(name, "")


def _files() -> list[File]:
    return [in_memory(upload) for upload in request.files.getlist("files") if upload.filename]
