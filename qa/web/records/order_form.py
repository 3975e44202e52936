"""The form that makes, edits or copies an order: what was posted, and what the page shows of it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import count, takewhile

from werkzeug.datastructures import MultiDict

from qa.orders.form import Dimension, Form, dimension_faults, form_of, texts_of, touched
from qa.orders.preview import Preview, preview, with_ticks
from qa.orders.terms import Terms, items_of
from qa.orders.words import value_words
from qa.specification.fields import FIELDS, PREFIXES
from qa.web.pages import language
from qa.web.records.order_fields import groups_for
from reports.records.inspection import Result
from standards.phrases import Phrase
from standards.verdicts import Verdict

_CELLS = ("name", "lower", "upper", "unit", "uncertainty")
_OF_THE_PLAN = {"aql": "1", "level": "II"}


@dataclass(frozen=True)
class Row:
    """A characteristic in the list of limits. It has no result if its name was refused."""

    id: str
    result: Result | None
    is_required: bool
    # Whether a tick would change anything.
    is_free: bool


@dataclass(frozen=True)
class Editing:
    """A form, and the saved terms from which it started."""

    terms: Terms
    start: Form
    form: Form
    mark: str

    def touched(self) -> dict[str, str]:
        return touched(self.form, self.start)

    def preview(self) -> Preview:
        return preview(self.terms, self.touched(), self.mark, language())


def begun(title: str, terms: Terms, mark: str) -> Editing:
    start = form_of(title, texts_of(terms, mark), preview(terms, {}).kind.characteristics)
    return Editing(terms, start, start, mark)


def with_posted(editing: Editing, posted: "MultiDict[str, str]") -> Editing:
    """The form as it was sent. A field that it did not show keeps its text."""
    cells = {name: " ".join(text.split()) for name, text in posted.items()}
    texts = {name: text for name, text in cells.items() if name in FIELDS or name.startswith(PREFIXES)}
    indices = takewhile(lambda index: f"dimension.{index}.name" in cells, count())
    dimensions = tuple(Dimension(*(cells.get(f"dimension.{index}.{cell}", "") for cell in _CELLS)) for index in indices)
    form = Form(cells.get("title", ""), {**editing.start.texts, **texts}, dimensions or editing.start.dimensions)
    editing = replace(editing, form=form)
    # Only a box that a person has changed says anything: the others show what follows from the class.
    ticked, shown = set(posted.getlist("required")), set(posted.getlist("was_required"))
    if ticked == shown:
        return editing
    added = [name for name in posted.getlist("required") if name not in shown]
    stated, saved = (each.texts.get("require", "") for each in (form, editing.start))
    require = with_ticks(editing.preview(), stated, added, shown - ticked, saved)
    return replace(editing, form=replace(form, texts={**form.texts, "require": require}))


def carried_over(editing: Editing, newer: Editing) -> Editing:
    """The newer revision's form, with what was changed in the older one's."""
    title = newer.form.title if editing.form.title.split() == editing.start.title.split() else editing.form.title
    fields = newer.form.fields() | editing.touched()
    characteristics = preview(newer.terms, editing.touched(), newer.mark).kind.characteristics
    return replace(newer, form=form_of(title, fields, characteristics))


def has_faults(editing: Editing) -> bool:
    return bool(dimension_faults(editing.form) or editing.preview().faults)


def page_values(editing: Editing) -> dict[str, object]:
    """What the template shows. Each fault has a place in it: at its field, or else among `other_faults`."""
    form, shown = editing.form, editing.preview()
    stated = {name for name, text in form.texts.items() if text} | editing.start.texts.keys()
    groups, rows = groups_for(shown.kind, stated), _rows(form, shown)
    dimensions = [*form.dimensions, *[Dimension()] * (not form.dimensions or not form.dimensions[-1].is_blank)]
    row_faults = dimension_faults(form)
    for index, dimension in enumerate(dimensions):
        if fault := next(filter(None, (shown.faults.get(prefix + dimension.id) for prefix in PREFIXES)), None):
            row_faults.setdefault(index, fault)
    placed = {field.name for _, fields in groups for field in fields}
    placed |= {prefix + row.id for row in rows for prefix in PREFIXES}
    placed |= {prefix + dimension.id for dimension in dimensions for prefix in PREFIXES}
    return {
        "form": form,
        "mark": editing.mark,
        "groups": groups,
        "filled": {name for name, text in form.texts.items() if text},
        "rows": rows,
        "dimensions": dimensions,
        "limits": shown.limits,
        "in_force": _in_force(form, shown, editing.mark),
        "faults": shown.faults,
        "row_faults": row_faults,
        "other_faults": [fault for name, fault in shown.faults.items() if name not in placed],
    }


def _rows(form: Form, shown: Preview) -> list[Row]:
    """The kind's characteristics, and then whatever else is required or has a text outside the dimensions."""
    results = {result.id: result for result in shown.limits.results}
    typed = [name.partition(".")[2] for name, text in form.texts.items() if text and name.startswith(PREFIXES)]
    named = items_of(form.texts["require"]) if form.texts.get("require") else []
    drawn = {dimension.id for dimension in form.dimensions}
    fixed = {*shown.kind.demanded(shown.spec), *(shown.spec.ids("waive") or ())} - set(named)
    rows = []
    for name in dict.fromkeys((*shown.kind.characteristics, *typed, *(name for name in named if name not in drawn))):
        result = results.get(name)
        is_required = result.required if result else name in named
        applies = result is not None and result.verdict != Verdict.NOT_APPLICABLE
        rows.append(Row(name, result, is_required, name not in fixed and (applies or is_required)))
    return rows


def _in_force(form: Form, shown: Preview, mark: str) -> Mapping[str, str]:
    """For each empty field, what holds in its place: a default, or what the designation or the class says."""
    values = _OF_THE_PLAN | {
        name: f"{value:g}" if isinstance(value, float) else str(value)
        for name, value in shown.limits.spec.items()
        if name in FIELDS
    }
    words = {name: value_words(name, text, mark) for name, text in values.items() if not form.texts.get(name)}
    return {name: Phrase("({})", text) for name, text in words.items()}
