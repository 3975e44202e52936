"""The findings of each part, where a file holds several."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from measurements.containers.sheet import Spot
from measurements.findings import Findings, file_of, together
from measurements.layouts.applying.pieces import joined
from measurements.questions import Question
from measurements.vocabulary.cells import text_of
from measurements.vocabulary.result_headings import PERHAPS_SAMPLE, SAMPLE, SERIAL
from measurements.vocabulary.values import Statement, Value
from measurements.vocabulary.words import fold
from standards.phrases import Phrase

_SEVERAL = re.compile(r"[,;~～…]|\.\.| (to|bis|a|à|do|-|–|/) |(\d{3,}).*[-–/].*\2|^\d{3,}[-–]\d{3,}$")


@dataclass(frozen=True)
class Parts:
    # By serial or sample. A file of one part has it under None.
    findings: Mapping[str | None, Findings]
    # Of a file of several: those that are about no one of them. Each part has them too.
    questions: Sequence[Question] = ()


def split_into_parts(shares: Mapping[str | None, Findings], *, is_a_lot: bool) -> Parts:
    """The findings by part. Columns headed 1, 2, 3 are parts only in a file given as a lot, with no single serial."""
    common = shares.get(None, Findings())
    serials = [text_of(statement.value.cell) for statement in common.statements if statement.name == SERIAL]
    is_of_one = len(set(serials)) == 1 and not _SEVERAL.search(serials[0])
    by_part: dict[str, list[Findings]] = {}
    spelt: dict[str, str] = {}
    for name, share in shares.items():
        if name is None:
            continue
        is_a_repeat = name.startswith(SAMPLE) and is_of_one
        if is_a_repeat or (name.startswith(PERHAPS_SAMPLE) and (is_of_one or not is_a_lot)):
            common = together([common, share])
        else:
            by_part.setdefault(spelt.setdefault(fold(name), name), []).append(share)
    if len(by_part) > 1:
        for file, serial in _files_of_one_serial(common, shares).items():
            share, common = _parted(common, file)
            by_part.setdefault(spelt.setdefault(fold(serial), serial), []).insert(0, share)
    of_parts = {name: _with_serial(name, together(some)) for name, some in by_part.items()}
    if len(of_parts) < 2:
        return Parts({None: _finished(together([common, *of_parts.values()]))})
    questions = [*common.questions, *_about_nobodys(common)]
    statements = [statement for statement in common.statements if statement.name != SERIAL]
    shared = replace(common, statements=statements, series=[], readings=[], questions=questions)
    return Parts({name: _finished(together([shared, share])) for name, share in of_parts.items()}, questions)


def _files_of_one_serial(common: Findings, shares: Mapping[str | None, Findings]) -> dict[str, str]:
    """The serial of each file that measures one part only, and was given together with a table of several."""
    of_several = {spot.sheet.file for name, share in shares.items() if name for spot in _spots(share)}
    measuring = {spot.sheet.file for spot in _spots(replace(common, questions=[]))} - of_several
    serials: dict[str, set[str]] = {}
    for statement in common.statements:
        if statement.name == SERIAL and file_of(statement.value) in measuring:
            serials.setdefault(file_of(statement.value), set()).add(text_of(statement.value.cell))
    return {file: min(named) for file, named in serials.items() if len(named) == 1 and not _SEVERAL.search(min(named))}


def _parted(findings: Findings, file: str) -> tuple[Findings, Findings]:
    """What was found in that file, and the rest."""
    share, rest = Findings(), Findings(unknown=findings.unknown, notes=findings.notes)
    for name in ("statements", "descriptions", "readings"):
        for found in getattr(findings, name):
            getattr(share if file_of(found.value) == file else rest, name).append(found)
    for name in ("series", "questions", "aside"):
        for found in getattr(findings, name):
            getattr(share if found.spot.sheet.file == file else rest, name).append(found)
    for use in findings.uses:
        (share if use.file == file else rest).uses.append(use)
    return share, rest


def has_no_serial(part: str) -> bool:
    return part.startswith((SAMPLE, PERHAPS_SAMPLE))


def _with_serial(name: str, share: Findings) -> Findings:
    if has_no_serial(name) or any(statement.name == SERIAL for statement in share.statements):
        return share
    spot = next(iter(_spots(share)), None)
    value = Value(name, spot.sheet.name if spot else name, spot=spot)
    return replace(share, statements=[Statement(SERIAL, value), *share.statements])


def _spots(share: Findings) -> list[Spot]:
    readings = (reading.value.spot for reading in share.readings)
    return [
        *(series.spot for series in share.series),
        *filter(None, readings),
        *(question.spot for question in share.questions),
    ]


def _about_nobodys(common: Findings) -> list[Question]:
    """A question for each sheet that has measurements which name no part."""
    by_sheet: dict[object, list[Spot]] = {}
    for spot in _spots(replace(common, questions=[])):
        by_sheet.setdefault(spot.sheet, []).append(spot)
    text = Phrase("These measurements name no serial, and the file holds several parts. Whose are they?")
    questions = []
    for spots in by_sheet.values():
        rows = sorted(spot.area.rows[end] for spot in spots for end in (0, -1))
        columns = sorted(spot.area.columns[end] for spot in spots for end in (0, -1))
        questions.append(Question(spots[0].sheet.spot(rows, columns), text))
    return questions


def _finished(findings: Findings) -> Findings:
    return replace(findings, series=joined(findings.series))
