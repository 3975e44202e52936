"""From a draft to what the command line would be given, and to its record."""

import csv
import io
import re
from dataclasses import replace
from pathlib import PurePosixPath

from measurements.containers.files import File
from qa import sources
from qa.certificates.submission import Submission
from qa.inspection import load_files
from qa.lots.delivery import judge_delivery
from qa.lots.folder import Source, is_no_part, paired
from qa.lots.workers import Judged
from qa.register.layouts import kept_layouts
from qa.web.drafts import Draft, Upload
from qa.web.settings import settings
from reports.language import Language
from reports.records.inspection import Record
from reports.records.lot import Lot
from standards.phrases import InputError


def terms_of(draft: Draft, lang: Language) -> Submission:
    """All but the files."""
    fields = [(name, text, name) for name, text in draft.fields.items()]
    # One mapping is for whatever needs it, as in a lot. Several are each for the file or sheet that they name.
    named = [f"{re.sub(r'[][*?=]', '?', name)}={items}" for name, items in draft.columns.items()]
    columns = named if len(named) > 1 else list(draft.columns.values())
    return Submission(
        sources=(),
        order=draft.order,
        fields=fields,
        columns=columns,
        decimal=draft.decimal,
        lang=lang,
        kept_layouts=kept_layouts((), settings().register),
    )


def submission_of(draft: Draft, lang: Language) -> Submission:
    terms = terms_of(draft, lang)
    paths, names = [upload.path for upload in draft.uploads], list(map(file_name, draft.uploads))
    files = load_files(paths, names) if paths else []
    return replace(
        terms, sources=[sources.Source((*files, *([_typed_readings(draft, terms)] if draft.readings else [])))]
    )


def record_of(draft: Draft, lang: Language) -> Record:
    if not (draft.uploads or draft.readings):
        raise InputError("Nothing was measured yet. Add a file, or type a reading.")
    if lang not in draft.judged:
        draft.judged[lang] = submission_of(draft, lang).inspect()
    record: Record = draft.judged[lang]
    return record


def lot_of(draft: Draft, lang: Language, *, to_be_issued: bool = False) -> tuple[Lot, list[Judged]]:
    """To be issued, it is judged anew: the supplier's history may have changed."""
    if to_be_issued or lang not in draft.judged:
        found = judge_delivery(sources_of(draft), terms_of(draft, lang), settings().register, to_be_issued=to_be_issued)
        draft.judged[lang] = found[0]
        return found
    return draft.judged[lang], []


def sources_of(draft: Draft) -> list[Source]:
    """As in a folder: each file is a part, and so is each subfolder of the chosen one."""
    parts: dict[object, list[Upload]] = {}
    for upload in sorted(draft.uploads, key=lambda upload: upload.name):
        steps = upload.name.split("/")
        if not is_no_part(steps[1:] or steps, upload.path):
            parts.setdefault(steps[1] if len(steps) > 2 else upload, []).append(upload)
    if not parts:
        raise InputError("The lot has no measurement file yet. Add a file for each part.")
    sources = []
    for key, uploads in parts.items():
        paths, names = tuple(upload.path for upload in uploads), tuple(map(file_name, uploads))
        name = key if isinstance(key, str) else names[0]
        sources.append(Source(name, paths, names, is_the_lot=len(draft.uploads) == 1))
    return paired(sources)


def file_name(upload: Upload) -> str:
    return PurePosixPath(upload.name).name or "upload"


def _typed_readings(draft: Draft, terms: Submission) -> File:
    """As a file of its own, so that the record lists it and the register keeps it."""
    mark = terms.request().options.decimal_mark or "."

    def number(text: str) -> str:
        # In English, 1,250 may be a thousand and more. The reader will ask.
        is_unsure = terms.lang == "en" and re.fullmatch(r"[1-9]\d{0,2},\d{3}", text)
        return text if is_unsure else re.sub("[.,]", mark, text) + "0" * bool(re.fullmatch(r"\d+[.,]\d{3}", text))

    stream = io.StringIO()
    writer = csv.writer(stream, delimiter=";")
    writer.writerow(("characteristic", "value", "unit", "length [mm]"))
    for name, (values, unit, length) in draft.readings.items():
        writer.writerows(
            (name, number(value.strip()), unit, number(length)) for value in values.split(";") if value.strip()
        )
    return File("typed-readings.csv", stream.getvalue().encode())
