"""The page Instruments; and each instrument's own, with its calibrations and the documents that rest on it."""

import math
from collections.abc import Callable

from flask import Blueprint, Response, redirect, request, url_for
from flask.typing import ResponseReturnValue

from qa.instruments import keeping, kept, search, showing
from qa.instruments.instrument import Instrument, Standing, doubtful_period, most_urgent_first, standing_today, today
from qa.instruments.typed import CHARACTERISTICS
from qa.register.database import RegisterError
from qa.version import SOFTWARE
from qa.web.access.roles import needs
from qa.web.pages import download, language, page
from qa.web.records.register import check_period
from qa.web.uploads import in_memory
from qa.web.visit import person, register
from standards.phrases import InputError, counted

instruments = Blueprint("instruments", __name__, url_prefix="/instruments")
instruments.add_app_template_global(showing.status_text, "calibration_text")

_PAGE_LENGTH = 50


@instruments.app_template_global()
def instruments_in_use() -> list[Standing]:
    """Those that are overdue or due come first."""
    return [found for found in most_urgent_first(kept.every_instrument(register())) if found.status != "retired"]


@instruments.get("")
@needs("inspector")
def listing(problem: str = "") -> str:
    found = most_urgent_first(kept.every_instrument(register()))
    return page("instruments/list.html", standings=found, problem=problem, here=url_for(".listing"))


@instruments.post("")
@needs("approver")
def add() -> ResponseReturnValue:
    try:
        added = keeping.add_instrument(register(), _typed("id"), _typed("description"), (), person())
    except RegisterError:
        raise
    except InputError as error:
        return listing(error.message), 400
    return redirect(url_for(".show", number=added.number), 303)


@instruments.get("/<int:number>")
@needs("inspector")
def show(number: int, problem: str = "") -> str:
    instrument = kept.numbered_instrument(register(), number)
    since, until = _period(instrument)
    found = search.numbers_resting_on(register(), instrument, since, until)
    last_page = max(math.ceil(len(found) / _PAGE_LENGTH), 1)
    this_page = min(max(request.args.get("page", 1, type=int), 1), last_page)
    return page(
        "instruments/instrument.html",
        instrument=instrument,
        standing=standing_today(instrument),
        finding_text=showing.finding_text,
        doubtful_period=doubtful_period,
        characteristics={name: each.title for name, each in CHARACTERISTICS.items() if each.unit},
        uncertainties=_typed_uncertainties()
        if request.endpoint == "instruments.edit"
        else instrument.uncertainties.items(),
        today=today(),
        period={"since": since, "until": until},
        resting=search.entries_of(register(), found[(this_page - 1) * _PAGE_LENGTH :][:_PAGE_LENGTH]),
        found=counted(len(found), "{} document", "{} documents"),
        this_page=this_page,
        last_page=last_page,
        problem=problem,
        here=url_for(".show", number=number),
    )


@instruments.post("/<int:number>")
@needs("approver")
def edit(number: int) -> ResponseReturnValue:
    description, uncertainties = _typed("description"), _typed_uncertainties()
    return _changed(
        number, lambda name: keeping.edit_instrument(register(), name, description, uncertainties, person())
    )


@instruments.post("/<int:number>/calibrations")
@needs("approver")
def calibrate(number: int) -> ResponseReturnValue:
    def enter(name: str) -> Instrument:
        if _typed("found") not in ("in", "out"):
            raise InputError("Say whether the instrument was found in tolerance.")
        upload = request.files.get("certificate")
        typed = keeping.TypedCalibration(
            day=_typed("day"),
            due=_typed("due"),
            certificate_number=_typed("certificate_number"),
            laboratory=_typed("laboratory"),
            in_tolerance=_typed("found") == "in",
            certificate=in_memory(upload) if upload and upload.filename else None,
        )
        return keeping.calibrate(register(), name, typed, person())

    return _changed(number, enter)


@instruments.post("/<int:number>/calibrations/<int:calibration>/strike")
@needs("approver")
def strike(number: int, calibration: int) -> ResponseReturnValue:
    return _changed(number, lambda name: keeping.strike_out(register(), name, calibration, _typed("reason"), person()))


@instruments.post("/<int:number>/retire")
@needs("approver")
def retire(number: int) -> ResponseReturnValue:
    return _changed(number, lambda name: keeping.retire(register(), name, _typed("retired"), person()))


@instruments.post("/<int:number>/restore")
@needs("approver")
def restore(number: int) -> ResponseReturnValue:
    return _changed(number, lambda name: keeping.restore(register(), name, person()))


@instruments.get("/<int:number>/calibrations/<int:calibration>/certificate")
@needs("inspector")
def certificate(number: int, calibration: int) -> Response:
    """Always a download, of no type that a browser would open: whatever it holds, it is no page of ours."""
    file = kept.certificate_of(
        register(), kept.calibration_of(kept.numbered_instrument(register(), number), calibration)
    )
    response = download(file.content, " ".join(file.name.split()))
    response.mimetype = "application/octet-stream"
    return response


@instruments.get("/<int:number>/documents.xlsx")
@needs("inspector")
def workbook(number: int) -> Response:
    instrument = kept.numbered_instrument(register(), number)
    found = search.search(register(), instrument, *_period(instrument))
    return download(showing.search_workbook(found, SOFTWARE, language()), "documents.xlsx")


def _changed(number: int, change: Callable[[str], Instrument]) -> ResponseReturnValue:
    """Back to the instrument's page. After a refusal, that still has what was typed."""
    name = kept.numbered_instrument(register(), number).id
    try:
        change(name)
    except RegisterError:
        raise
    except InputError as error:
        return show(number, error.message), 400
    return redirect(url_for(".show", number=number), 303)


def _period(instrument: Instrument) -> tuple[str, str]:
    check_period()
    if not request.args.keys() & {"since", "until"}:
        return doubtful_period(instrument)
    return request.args.get("since", "").strip(), request.args.get("until", "").strip()


def _typed(name: str) -> str:
    return request.form.get(name, "")


def _typed_uncertainties() -> list[tuple[str, str]]:
    pairs = zip(request.form.getlist("characteristic"), request.form.getlist("uncertainty"), strict=False)
    return [pair for pair in pairs if any(pair)]
