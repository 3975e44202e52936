"""The page Sheet: a supplier's file as a grid, where its form is taught by pointing."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from flask import Blueprint, abort, redirect, request, url_for
from flask.typing import ResponseReturnValue

from measurements.containers.sheet import Spot
from qa.deliveries.judging import teaching
from qa.deliveries.judging.teaching import FileAtHand
from qa.layouts.teaching.answering import Taught, tried, tried_columns, tried_word
from qa.layouts.teaching.grid import grid_of
from qa.layouts.teaching.lessons import DECIMAL_MARKS
from qa.layouts.teaching.meanings import UNIT_CHOICES, characteristic_text
from qa.layouts.teaching.pointing import Pointing, pointing_at
from qa.layouts.teaching.prompts import ForTheseParts, Prompt, prompts_of, stop_in_words
from qa.layouts.teaching.study import Study
from qa.web.access.roles import needs, require
from qa.web.pages import language, page
from qa.web.visit import bench
from standards.phrases import InputError, Phrase

sheet = Blueprint("sheet", __name__)

_ADDRESS = "/bench/<int:number>/files/<int:upload>"
_SAVED = {
    "form": Phrase("Saved. It holds for every file in this form."),
    "delivery": Phrase("Saved for this delivery. The form has no text of its own by which it could be known again."),
    "part": Phrase("Noted for this delivery only. The report will say so."),
    "back": Phrase("Taken back."),
    "order": Phrase("Saved with the order."),
}
_GONE = Phrase("This is no longer asked. Somebody may have answered it meanwhile.")


@dataclass(frozen=True)
class _Refusal:
    """Why an answer was not saved. The page shows it where it was given, with what was chosen."""

    message: str = ""
    chosen: dict[str, str] = field(default_factory=dict)


@sheet.get(_ADDRESS)
@needs("inspector")
def show(number: int, upload: int) -> str:
    return _page(teaching.file_at_hand(bench(), number, upload, language()), _Refusal())


@sheet.post(_ADDRESS)
@needs("inspector")
def answer(number: int, upload: int) -> ResponseReturnValue:
    if "with_order" in request.form:
        require("approver")
    try:
        saved = _save(number, upload)
    except InputError as error:
        file = teaching.file_at_hand(bench(), number, upload, language())
        return _page(file, _Refusal(error.message, request.form.to_dict())), 400
    return redirect(url_for(".show", number=number, upload=upload, saved=saved), 303)


def _save(number: int, upload: int) -> str:
    """Does what the form asks, and gives the key of what is then said."""
    where, form = (bench(), number, upload, language()), request.form
    if "forget" in form:
        teaching.take_lesson_back(*where, form["forget"])
    elif "unanswer" in form:
        teaching.take_answer_back(*where, form["unanswer"])
    elif "with_order" in form:
        teaching.save_with_order(*where)
        return "order"
    elif isinstance(decided := teaching.answer(*where, _decide), Taught):
        return "delivery" if decided.is_for_one_delivery else "form"
    else:
        return "part"
    return "back"


def _decide(study: Study) -> Taught | ForTheseParts:
    form = request.form
    prompt = next((prompt for prompt in prompts_of(study) if prompt.key == request.args.get("question")), None)
    pointing = _pointing(study)
    if "choice" in form:
        answers = {choice.key: choice.answer for choice in prompt.choices} if prompt else {}
        answers |= {"accept": prompt.proposal} if prompt and prompt.proposal else {}
        answers |= {"hidden": pointing.hidden} if pointing and pointing.hidden else {}
        if form["choice"] not in answers:
            raise InputError(_GONE)
        chosen = answers[form["choice"]]
        return chosen if isinstance(chosen, ForTheseParts) else tried(study, chosen)
    if "word" in form:
        words = [prompt.word] if prompt and prompt.word else [*pointing.words, *pointing.labels] if pointing else []
        for word in (word for word in words if word.text == form["word"]):
            return tried_word(study, word.lesson(form.get("meaning", ""), form.get("unit", ""), form.get("stands")))
    elif pointing and pointing.table:
        return tried_columns(study, pointing.table, _chosen_columns(), form.get("decimal", ""))
    raise InputError(_GONE)


def _chosen_columns() -> dict[int, tuple[str, str]]:
    """The columns that this person changed. Another may have taught one of the others meanwhile."""
    form, chosen = request.form, {}
    for index in (found[1] for name in form if (found := re.fullmatch(r"meaning\.([0-9]{1,3})", name))):
        meaning, unit = form[f"meaning.{index}"], form.get(f"unit.{index}", "")
        if f"{meaning}:{unit}" != form.get(f"was.{index}"):
            chosen[int(index)] = meaning, unit
    return chosen


def _pointing(study: Study) -> Pointing | None:
    """What the address points at. A cell is named by its sheet, its row and its column."""
    if not (cell := re.fullmatch(r"([0-9]{1,5})\.([0-9]{1,8})\.([0-9]{1,5})", request.values.get("cell", ""))):
        return None
    index, row, column = map(int, cell.groups())
    if index >= len(study.sheets) or row >= len(study.sheets[index].rows):
        abort(404)
    across = {"yes": True, "no": False}.get(request.values.get("across", ""))
    return pointing_at(study, index, row, column, across=across, is_the_column="column" in request.values)


def _page(file: FileAtHand, refusal: _Refusal) -> str:
    study, wanted = file.study, request.args
    prompts, pointing = prompts_of(study), _pointing(study)
    lit = _lit(file, prompts, pointing)
    first = next(iter((*lit, *(prompt.spot for prompt in prompts if prompt.spot))), None)
    shown = (index for index, seen in enumerate(study.sheets) if not seen.hidden.whole and seen.census.columns)
    index = wanted.get("sheet", study.index_of(first.sheet) if first else next(shown, 0), int)
    if study.sheets and index not in range(len(study.sheets)):
        abort(404)
    return page(
        "sheet.html",
        file=file,
        study=study,
        index=index,
        grid=grid_of(study, index, prompts, lit, wanted.get("from", -1, int)) if study.sheets else None,
        prompts=prompts,
        pointing=pointing,
        refusal=refusal,
        saved=_SAVED.get(wanted.get("saved", "")),
        unjudged=stop_in_words(study, study.unjudged) if study.unjudged and not study.stop else "",
        here=url_for(".show", number=file.delivery.number, upload=file.upload.id),
        units=UNIT_CHOICES,
        marks=DECIMAL_MARKS,
        characteristic_text=characteristic_text,
    )


def _lit(file: FileAtHand, prompts: Sequence[Prompt], pointing: Pointing | None) -> list[Spot]:
    """The cells of the result or the question that the address names, or those that are pointed at."""
    wanted = request.args
    if pointing:
        return [pointing.spot]
    if "result" in wanted:
        found = [found for found in file.study.found if found.result.id == wanted["result"]]
        of_the_part = [item for item in found if file.key_of(item.part) == wanted.get("part")]
        return [spot for item in of_the_part or found for spot in item.spots]
    return [prompt.spot for prompt in prompts if prompt.spot and prompt.key == wanted.get("question")]
