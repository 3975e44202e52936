"""The page of a part: its verdict, its figures beside their limits and any scan, the drawing and the charts."""

from collections.abc import Sequence
from functools import partial

from flask import Blueprint, Response, abort, redirect, request, url_for
from flask.typing import ResponseReturnValue

from measurements.containers.pictures import page_as_jpeg, shown_pages
from measurements.vocabulary.headings import READINGS, REVOLUTION, TORQUE, TRAVEL
from qa.deliveries.entering import remove_part
from qa.deliveries.journal import Upload
from qa.deliveries.judging.calibration import with_lapses
from qa.deliveries.judging.records import EYE, attachments_of
from qa.deliveries.judging.requirements import is_a_term
from qa.deliveries.judging.standing import PartStanding, Standing
from qa.deliveries.readings import READING, REPORTED, TYPED
from qa.deliveries.uploads import find_upload
from qa.judging.by_eye import CHECKS
from qa.kinds.measuring import how_to_measure
from qa.web.access.roles import needs
from qa.web.bench import grid
from qa.web.bench.entries import delivery_of, is_live, save, standing
from qa.web.bench.showing import delivery_page, report_of, shape_of, wanted_fields
from qa.web.pages import download, language
from qa.web.visit import bench, register
from reports.documents.blocks import Block, Figure, Section
from reports.documents.inspection import inspection_document
from reports.documents.screw import screw_figure
from reports.language import rendering_in
from reports.records.inspection import Record
from standards.phrases import InputError, Phrase, joined
from standards.runout import OVER_A_LENGTH

part = Blueprint("part", __name__, url_prefix="/bench/<int:number>")

_TRACES = {"torque": TORQUE, "v2pi": REVOLUTION}
_FIELDS = ("serial", "date", "temperature", "instrument", "inspector", "remarks")
# The report's sections that the page has no form of its own for.
_SECTIONS = ("The sources disagree", "Departures from the standard", "Set aside", "Open points", "Notes")


@part.get("/parts/<key>")
@needs("inspector")
def show(number: int, key: str, said: Sequence[str] = ()) -> ResponseReturnValue:
    if not (closed := delivery_of(number)).is_open:
        document = closed.value("document", f"part:{key}")
        if document and not closed.late_entries:
            return redirect(url_for("records.document", number=int(document)), 303)
        return redirect(url_for("delivery.show", number=number), 303)
    found = standing(number)
    if (shown := found.part(key)) is None:
        return redirect(url_for("delivery.show", number=number), 303)
    # The script leaves the charts as they are, and they take longer than all the rest.
    record = shown.outline and (shown.outline if is_live() else shown.inspected.judged.record())
    with rendering_in(language()):
        blocks = list(inspection_document(record).blocks) if record else []
    main, further = grid.rows_of(found.delivery, shown)
    index = found.parts.index(shown)
    return delivery_page(
        "part.html",
        found,
        here=url_for("part.show", number=number, key=key),
        said=said,
        shown=shown,
        record=record,
        main=[row for row in main if row[0].id not in CHECKS],
        further=further,
        before=found.parts[index - 1] if index else None,
        after=next(iter(found.parts[index + 1 :]), None),
        scans=[(upload, _pages(upload)) for upload in attachments_of(found.delivery, shown.part)],
        drawing=record and screw_figure(record.results, record.spec),
        how_to_measure=partial(how_to_measure, standard=str(record.spec.get("standard", "")) if record else None),
        charts=[block for block in blocks if isinstance(block, Figure) and block.style == "chart"],
        sections=_sections(blocks),
        wanted=wanted_fields(record),
        own_fields=[*_FIELDS, *(name for name in shown.part.values if is_a_term(name))],
        read_from=_read_from(shown),
        checks=CHECKS,
        over_a_length=OVER_A_LENGTH,
        grid=grid,
        shape=_shape(found, shown, record),
    )


@part.post("/parts/<key>")
@needs("inspector")
def change(number: int, key: str) -> ResponseReturnValue:
    said, then = save(number, key), request.form.get("then", "")
    if is_live() and delivery_of(number).last_entry == request.form.get("shown", type=int):
        return "", 204
    if is_live() or said:
        return show(number, key, said)
    if then == "remove":
        remove_part(bench(), number, key)
    pages = {
        "issue": url_for("issuing.preview", number=number),
        "pdf": url_for("part.report", number=number, key=key, form="pdf"),
        "xlsx": url_for("part.report", number=number, key=key, form="xlsx"),
        **dict.fromkeys(("delivery", "remove"), url_for("delivery.show", number=number)),
    }
    neighbour = request.form.get("part")
    return redirect(pages.get(then) or url_for("part.show", number=number, key=neighbour or key), 303)


@part.get("/parts/<key>/report.<any(pdf, xlsx):form>")
@needs("inspector")
def report(number: int, key: str, form: str) -> Response:
    shown = standing(number).part(key) or abort(404)
    if shown.obstacles or not shown.outline:
        raise InputError(joined("\n", shown.obstacles))
    record = shown.inspected.judged.record()
    return report_of(with_lapses(bench().connection, delivery_of(number), [shown], record), form)


@part.get("/files/<int:upload>/original")
@needs("inspector")
def original(number: int, upload: int) -> Response:
    """Always a download, of no type that a browser would open: whatever it holds, it is no page of ours."""
    file = find_upload(delivery_of(number), upload).file(register())
    response = download(file.content, file.name)
    response.mimetype = "application/octet-stream"
    return response


@part.get("/files/<int:upload>/<int:page>.jpg")
@needs("inspector")
def picture(number: int, upload: int, page: int) -> Response:
    content = page_as_jpeg(find_upload(delivery_of(number), upload).file(register()).content, page - 1)
    if content is None:
        abort(404, Phrase("This file cannot be shown. Download it."))
    return Response(content, mimetype="image/jpeg")


def _read_from(shown: PartStanding) -> dict[str, int]:
    """For each result that a file may hold, the id of the first upload with its sort of table."""
    uploads = {share.upload.name: share.upload.id for share in shown.part.shares}
    inputs = [file for file in shown.outline.inputs if file.name in uploads] if shown.outline else []
    holding = {table.content: uploads[file.name] for file in reversed(inputs) for table in file.tables}
    found = {}
    for name, result in grid.by_id(shown).items():
        is_traced = any(reading.origin == "trace" for reading in result.readings)
        typed = sum(
            len(shown.part.values[key].split(";"))
            for key in (READING + name, REPORTED + name)
            if key in shown.part.values
        )
        sorts = (_TRACES.get(name), TRAVEL) if is_traced else (READINGS,)
        if len(result.readings) > typed and (sort := next((sort for sort in sorts if sort in holding), None)):
            found[name] = holding[sort]
    return found


def _pages(upload: Upload) -> int:
    return bench().memories.others.recall(upload.sha256, lambda: shown_pages(upload.file(register()).content))


def _sections(blocks: Sequence[Block]) -> list[Section]:
    return [block for block in blocks if isinstance(block, Section) and block.title in _SECTIONS]


def _shape(found: Standing, shown: PartStanding, record: Record | None) -> str:
    """The charts follow from the fields, and from no typed figure."""
    values = {name: text for name, text in shown.part.values.items() if not name.startswith((*TYPED, EYE, "clash."))}
    values.pop("known_as", None)
    terms = {field.name: field.shown for field in record.fields if field.group == "terms"} if record else None
    return shape_of(
        found,
        sorted(values.items()),
        terms,
        [field.name for field in wanted_fields(record)],
        record and [result.id for result in record.results if result.id not in CHECKS],
    )
