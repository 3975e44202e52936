"""What some files hold, region by region, with no verdict."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from measurements.containers.files import File
from measurements.layouts.ledger import Entry, Ledger, State
from measurements.questions import Question
from measurements.reader import read_files
from qa.inspection import outcome_of
from qa.judging.questions.answers import for_the_record, without_what_failed
from qa.layouts.proposing import proposed_layout
from qa.requests.request import Request
from qa.sources import ReadSource, Source, findings_of
from qa.version import SOFTWARE
from reports.language import in_language, rendering_in
from reports.records.inspection import Input
from reports.records.ledger import Region, RegionLedger
from standards.phrases import Phrase


def ledger_of(files: Sequence[File], request: Request) -> tuple[RegionLedger, str]:
    """The ledger, and the layout that its questions propose. The questions are those that an inspection would ask."""
    read = read_files(files, request.options)
    parts = read.parts().findings
    sources = (ReadSource(Source(tuple(files), part), read) for part in parts)
    outcomes = [outcome_of(*findings_of([source]), request).settled for source in sources]
    questions = list(
        {(question.spot.place, question.text): question for settled in outcomes for question in settled.open}.values()
    )
    aside = {question for settled in outcomes for question in settled.aside}
    moot = {question for settled in outcomes for question in settled.moot} - set(questions)
    ledger = RegionLedger(
        format=1,
        parts=tuple(part for part in parts if part),
        regions=tuple(region for ledger in read.ledgers for region in _regions(ledger, aside, moot)),
        questions=tuple(for_the_record(question, read.in_force) for question in questions),
        layouts=tuple(Input(layout.file.name, layout.file.sha256) for layout in read.taught_by),
        notes=tuple(dict.fromkeys(note for findings in parts.values() for note in findings.notes)),
        software=SOFTWARE,
    )
    proposing = [without_what_failed(question, read.in_force) for question in questions]
    with rendering_in(request.lang):
        return in_language(ledger, request.lang), proposed_layout(read.layouts, proposing, read.taught_by)


def _regions(ledger: Ledger, aside: set[Question], moot: set[Question]) -> Iterator[Region]:
    """The ledger's regions: entries that say the same of one column, or of the same rows, are merged into one."""
    merged: dict[object, Entry] = {}
    for entry in (entry for entry in ledger.entries if entry.figures):
        if entry.question in aside:
            entry = replace(entry, state=State.SET_ASIDE)
        elif entry.question in moot:
            entry = replace(entry, state=State.UNDERSTOOD, what=Phrase("measured elsewhere, and within its limit"))
        key = (entry.state, entry.what, entry.question or entry.spot.area.columns)
        if earlier := merged.get(key):
            rows = sorted(region.spot.area.rows[end] for region in (earlier, entry) for end in (0, -1))
            spot = ledger.sheet.spot(rows, entry.spot.area.columns)
            entry = replace(entry, spot=spot, figures=earlier.figures + entry.figures)
        merged[key] = entry
    for entry in sorted(
        merged.values(), key=lambda region: (region.spot.area.rows.start, region.spot.area.columns.start)
    ):
        sheet = entry.spot.sheet
        yield Region(sheet.file, sheet.title, entry.spot.cells, entry.state.value, entry.what, entry.figures)
