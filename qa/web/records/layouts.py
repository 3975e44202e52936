"""The page of suppliers' forms: what each layout has taught, and its export, import and retirement."""

from flask import Blueprint, Response, redirect, request, url_for
from flask.typing import ResponseReturnValue

from measurements.containers.files import File
from qa.layouts import saved
from qa.layouts.teaching.answering import take_back
from qa.layouts.teaching.lessons import lessons_in
from qa.register.layouts import folder_beside
from qa.register.revisions import file_of, newest
from qa.specification.toml_files import MOST_BYTES
from qa.web.access.roles import needs
from qa.web.pages import download, page
from qa.web.settings import settings
from qa.web.visit import person, register
from standards.phrases import InputError

layouts = Blueprint("layouts", __name__, url_prefix="/layouts")


@layouts.get("")
@needs("inspector")
def listing(problem: str = "") -> str:
    folder = folder_beside(settings().register)
    saved.layouts_in_force(register(), folder)
    forms = [(revision, lessons_in(file_of(register(), revision))) for revision in newest(register(), "layout")]
    return page("layouts.html", forms=forms, faults=saved.layout_faults(folder), problem=problem, here="/layouts")


@layouts.post("")
@needs("approver")
def import_file() -> ResponseReturnValue:
    upload = request.files.get("layout")
    try:
        if not (upload and upload.filename):
            raise InputError("Choose the file of a form that was exported.")
        name = upload.filename.replace("\\", "/").rpartition("/")[2]
        revision = saved.import_layout(register(), File(name, upload.read(MOST_BYTES + 1)), person())
    except InputError as error:
        return listing(error.message), 400
    return _back_to(revision.id)


@layouts.get("/<key>.toml")
@needs("inspector")
def export(key: str) -> Response:
    file = saved.exported(register(), saved.layout_named(register(), key))
    return download(file.content, file.name)


@layouts.post("/<key>/<any(retire, restore):step>")
@needs("approver")
def retire_or_restore(key: str, step: str) -> ResponseReturnValue:
    return _back_to(saved.set_retired(register(), key, person(), is_retired=step == "retire").id)


@layouts.post("/<key>/forget")
@needs("approver")
def forget(key: str) -> ResponseReturnValue:
    revision = saved.layout_named(register(), key)
    take_back(register(), revision.id, request.form.get("forget", ""), person())
    return _back_to(revision.id)


def _back_to(key: str) -> ResponseReturnValue:
    return redirect(url_for(".listing", _anchor=f"form-{key}"), 303)
