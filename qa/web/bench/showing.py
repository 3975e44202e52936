"""What the pages of a delivery share."""

import hashlib
from functools import partial
from typing import Any

from flask import Response, url_for

from qa.deliveries import changes
from qa.deliveries.approval.submitting import stage_of
from qa.deliveries.approval.work import why_not_approve
from qa.deliveries.entering import clashing, is_for_approvers
from qa.deliveries.journal import ATTACHMENT, MEASUREMENTS, Delivery
from qa.deliveries.judging.calibration import lapses_to_show
from qa.deliveries.judging.standing import CLASH, Standing
from qa.deliveries.judging.terms import order_of
from qa.deliveries.readings import without_unit
from qa.kinds import KINDS
from qa.output import safe_name
from qa.specification.fields import FIELDS, FieldType
from qa.web.bench.entries import field_name, is_live
from qa.web.pages import download, page
from qa.web.visit import bench
from reports import render_pdf, wording
from reports.documents.lot import lot_document
from reports.language import translated
from reports.names import name_text
from reports.records.inspection import Record
from reports.records.lot import Lot
from reports.renderers.pdf import render
from reports.renderers.workbook.inspection import render_workbook
from reports.renderers.workbook.lot import render_lot_workbook


def delivery_page(template: str, standing: Standing, **values: Any) -> str:
    delivery = standing.delivery
    values.setdefault("here", url_for("delivery.show", number=delivery.number))
    return page(
        f"bench/{template}",
        standing=standing,
        delivery=delivery,
        order=order_of(bench(), delivery),
        clashes=_clashes(delivery),
        replaced=changes.replaced_figures(delivery),
        is_unordered=_is_unordered(standing),
        lapses_to_show=partial(lapses_to_show, bench().connection, standing),
        stage=stage_of(bench(), delivery),
        can_issue=lambda: not why_not_approve(bench(), standing),
        is_for_approvers=is_for_approvers,
        is_live=is_live(),
        field_name=field_name,
        without_unit=without_unit,
        changes=changes,
        fields=FIELDS,
        **values,
    )


def shape_of(standing: Standing, *more: object) -> str:
    """A hash of what the script cannot bring up to date, so that it knows when the page must be loaded again."""
    delivery = standing.delivery
    files = delivery.having(MEASUREMENTS), delivery.having(ATTACHMENT)
    parts = [(part.part.key, [share.upload.id for share in part.part.shares]) for part in standing.parts]
    said = sorted(parts), files, delivery.value("state"), delivery.value("order"), delivery.value("gauge_unit"), more
    return hashlib.sha256(repr(said).encode()).hexdigest()[:16]


def wanted_fields(record: Record | None) -> list[FieldType]:
    """The fields that an open point of the record names, and that nothing states."""
    if record is None:
        return []
    said = " ".join(translated(point, record.lang) for point in wording.open_points(record.results)).casefold()
    names = (*KINDS[str(record.spec["kind"])].fields, "temperature")
    missing = (name for name in names if name not in (*record.spec, "type"))
    return [
        FIELDS[name] for name in missing if name in said or translated(name_text(name), record.lang).casefold() in said
    ]


def report_of(found: Record | Lot, form: str) -> Response:
    """The report as it stands, which is no issued document."""
    if isinstance(found, Lot):
        return download(
            render(lot_document(found)) if form == "pdf" else render_lot_workbook(found), f"lot-report.{form}"
        )
    name = safe_name(f"report {found.spec.get('serial', '')}"[:60])
    return download(render_pdf(found) if form == "pdf" else render_workbook(found), f"{name}.{form}")


def _is_unordered(standing: Standing) -> bool:
    """Whether a part's class or designation is only what its own file claims."""
    fields = (field for part in standing.parts if part.outline for field in part.outline.fields)
    is_claimed = any(field.name in ("class", "designation") and field.origin == "file" for field in fields)
    return is_claimed and not (standing.terms.submission.order or standing.delivery.value("class"))


def _clashes(delivery: Delivery) -> list[tuple[str, str, list[str]]]:
    names = ((subject, name) for subject, values in delivery.subjects.items() for name in values)
    clashes = ((subject, name.removeprefix(CLASH)) for subject, name in names if name.startswith(CLASH))
    return [(subject, name, clashing(delivery, subject, name)) for subject, name in clashes]
