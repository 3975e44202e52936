"""Today: the work that is open and what was issued lately; and receiving a delivery."""

import datetime as dt

from flask import Blueprint, Response, redirect, request, url_for
from flask.typing import ResponseReturnValue

from qa.deliveries import journal
from qa.deliveries.judging.terms import order_of
from qa.deliveries.simulated import receive_simulated
from qa.kinds import KINDS
from qa.orders.saved import saved_orders
from qa.register import documents
from qa.requests.request import make_request
from qa.specification.entries import entered_statements
from qa.specification.fields import FIELDS
from qa.templates.workbook import template_for
from qa.web.access.roles import needs
from qa.web.bench.approval import stages_of, waiting_for_me
from qa.web.pages import download, language, page
from qa.web.settings import settings
from qa.web.visit import bench, issuer, register

today = Blueprint("today", __name__)

_SHOWN_OPEN, _SHOWN_ISSUED = 25, 8
_FIRST_FIELDS = ("designation", "kind", "class", "diameter", "lead", "useful_travel", "thread_length", "preload_torque")


@today.get("/")
@needs("inspector")
def show() -> str:
    numbers, skipped = journal.unfinished(register()), max(request.args.get("from", 0, type=int), 0)
    stages = stages_of(numbers)
    for_me = waiting_for_me(stages)
    listed_above = {delivery.number for delivery in for_me}
    numbers = [number for number in numbers if number not in listed_above]
    deliveries = [journal.find_delivery(register(), number) for number in numbers[skipped : skipped + _SHOWN_OPEN]]
    return page(
        "bench/today.html",
        stages=stages,
        for_me=for_me,
        deliveries=[(delivery, order_of(bench(), delivery)) for delivery in deliveries],
        count=len(numbers),
        further=skipped + _SHOWN_OPEN if numbers[skipped + _SHOWN_OPEN :] else 0,
        issued=documents.latest(register(), _SHOWN_ISSUED),
        kinds=KINDS,
    )


@today.get("/bench/new")
@needs("inspector")
def receive() -> str:
    return receiving_page()


def receiving_page(problem: str = "") -> str:
    """The form, with what was typed into it if it was refused."""
    customers, named = journal.used_before(register(), "default.customer"), issuer()
    usual = {"received": dt.date.today().isoformat(), "lot_size": "1", "files_measured_by": "supplier"}
    usual |= {"default.customer": customers[0] if customers else named.name if named else ""}
    return page(
        "bench/receive.html",
        problem=problem,
        here=url_for("today.receive"),
        typed=usual | request.args.to_dict() | request.form.to_dict(),
        orders=[order for order in saved_orders(register(), settings().orders) if not order.is_retired],
        suppliers=journal.used_before(register(), "supplier"),
        fields=FIELDS,
        first_fields=_FIRST_FIELDS,
    )


@today.post("/bench/simulated")
@needs("approver")
def simulate() -> ResponseReturnValue:
    return redirect(url_for("delivery.show", number=receive_simulated(bench(), language())), 303)


@today.get("/template")
@needs("inspector")
def template() -> Response:
    flags = entered_statements([("kind", request.args.get("kind", ""), "kind")])
    return download(template_for(make_request(flags, None, lang=language()), example=False), "template.xlsx")
