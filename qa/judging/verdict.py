"""From the results to the part's verdict and its reason."""

from collections.abc import Sequence

from qa.judging.results import WIDEST_LIMIT
from reports.names import is_in_words, name_text
from reports.records.inspection import Result
from reports.wording import excess_text, is_waived_outside, result_figures
from standards.limits import Limit
from standards.phrases import Phrase, joined, listed, quoted
from standards.verdicts import Verdict, part_verdict

_NAMED_IN_REASON = 4
_NAMED_AS = {
    Verdict.CONDITIONAL_FAIL: "Outside the limit by no more than the uncertainty: {}.",
    Verdict.UNDECIDED: "Could not be decided: {}.",
    Verdict.CONDITIONAL_PASS: "Within the limit by less than the uncertainty: {}.",
}


def verdict_of(results: Sequence[Result], questions: int = 0, by_eye: Sequence[Result] = ()) -> tuple[Verdict, str]:
    """The verdict and its reason. A check by eye can fail a part, and cannot pass one that nothing else does."""
    missing = [result.id for result in results if result.required and result.verdict == Verdict.NOT_MEASURED]
    verdict = part_verdict((result.verdict for result in results), required_missing=bool(missing or questions))
    failed, passed = (
        [result for result in results if result.verdict == wanted] for wanted in (Verdict.FAIL, Verdict.PASS)
    )
    sentences = [_failure(result) for result in failed[:_NAMED_IN_REASON]]
    named = {
        "Also failed: {}.": [result.id for result in failed[_NAMED_IN_REASON:]],
        **{words: [result.id for result in results if result.verdict == wanted] for wanted, words in _NAMED_AS.items()},
        "Required, but not measured: {}.": missing,
    }
    sentences += [Phrase(words, listed(map(_brief, names))) for words, names in named.items() if names]
    if questions:
        sentences.append(Phrase("Questions about the files are open: {}.", questions))
    if verdict == Verdict.PASS:
        sentences.append(
            Phrase("Judged, and within tolerance: {}.", listed((_brief(result.id) for result in passed), 20))
        )
    if faults := [check.title for check in by_eye if check.verdict == Verdict.FAIL]:
        sentences = sentences[:-1] if verdict == Verdict.PASS else sentences
        verdict, sentences = Verdict.FAIL, [Phrase("Failed by eye: {}.", listed(faults)), *sentences]
    sentences = sentences or [Phrase("Nothing was judged.")]
    if outside := [_stated(result) for result in results if is_waived_outside(result)]:
        sentences.append(Phrase("Waived, but out of its limit: {}.", listed(outside)))
    return verdict, joined(" ", sentences)


def _failure(result: Result) -> str:
    limit, where = Limit(result.lower, result.upper), Phrase(" ({})", result.where) if result.where else ""
    stated = _stated(result)
    if result.value is not None and limit.admits(result.value):
        return Phrase("{}{}. {}", stated, where, result.reason)
    said = Phrase("{}, {}{}.", stated, excess_text(result.value, limit, result.unit), where)
    is_disputed = getattr(result.reason, "template", "") == WIDEST_LIMIT
    return joined(" ", (said, result.reason if is_disputed else ""))


def _stated(result: Result) -> str:
    return Phrase("{} is {} against {}", _brief(result.id), *result_figures(result))


def _brief(name: str) -> str:
    return name_text(name) if is_in_words(name) else quoted(name)[1:-1]
