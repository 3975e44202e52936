"""From one part's findings to its specification, its results and its questions."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from measurements.findings import Findings, Reading
from measurements.layouts.applying.pieces import without_rivals
from measurements.questions import Question, fault_question
from measurements.vocabulary.values import Statement
from measurements.vocabulary.words import field_name
from qa.judging.conditions import are_separate, conditions_of, for_the_whole_part, without_rival_conditions
from qa.judging.evidence.gather import gather
from qa.judging.evidence.observation import Evidence, Measurement
from qa.judging.instrument_defaults import with_default_uncertainties
from qa.judging.other_terms import without_chinese_standard
from qa.judging.questions.rows import (
    is_a_nominal_size,
    named,
    reading_question,
    row_questions,
    stated_by_readings,
    told_apart,
)
from qa.judging.results import judge
from qa.kinds import kind_of
from qa.kinds.kind import Kind
from qa.requests.ranking import Ranked
from qa.requests.request import Request
from qa.specification.fields import LOT_FIELDS
from qa.specification.spec import Spec
from reports.records.inspection import Result


@dataclass(frozen=True)
class Judgement:
    ranked: Ranked
    spec: Spec
    kind: Kind
    statements: Sequence[Statement]
    # Each under the id of its result.
    readings: Sequence[Reading]
    # By the name of each file that has figures.
    measurements: Mapping[str, Measurement]
    evidence: Evidence
    results: tuple[Result, ...]
    # Those that arise only once the kind of part is known.
    questions: Sequence[Question]


def judge_findings(findings: Findings, request: Request) -> Judgement:
    statements, notes = without_chinese_standard([*findings.statements, *stated_by_readings(findings.readings)])
    statements = without_rival_conditions(statements)
    ranked = request.ranked(statements)
    if sizes := [reading for reading in findings.readings if is_a_nominal_size(reading, kind_of(ranked.spec))]:
        statements += [Statement(field_name(size.name) or "", size.value) for size in sizes]
        ranked = request.ranked(statements)
    ranked = replace(ranked, notes=(*ranked.notes, *notes))
    spec, kind = ranked.spec.without(*LOT_FIELDS), kind_of(ranked.spec)
    readings = [named(reading, spec, kind) for reading in findings.readings if reading not in sizes]
    readings = told_apart(readings, spec, kind)
    conditions = conditions_of(findings, spec)
    measurements = with_default_uncertainties(conditions.measurements, request.uncertainties)
    series, rivals = without_rivals(
        findings.series, lambda *pair: are_separate(*(measurements[table.spot.sheet.file] for table in pair))
    )
    evidence, drawing, faults = gather(spec, replace(findings, readings=readings, series=series), kind, measurements)
    asked = [fault.value for fault in ranked.faults]
    faulty = [fault.value for fault in faults]
    questions = [
        *rivals,
        *map(fault_question, ranked.faults),
        *(fault_question(fault) for fault in conditions.faults if fault.value not in asked),
        *(reading_question(fault, readings) for fault in faults),
        *row_questions([reading for reading in readings if reading.value not in faulty], spec, kind),
    ]
    results, spec = judge(spec, kind, evidence, drawing), for_the_whole_part(spec, findings, conditions)
    return Judgement(ranked, spec, kind, statements, readings, measurements, evidence, results, questions)
