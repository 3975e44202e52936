"""What the heading of a column says in a table of results. Suppliers word these freely, so they are read by parts."""

import re
from dataclasses import replace
from functools import lru_cache

from measurements.vocabulary.figures import plain_spelling
from measurements.vocabulary.headings import (
    IGNORED,
    LONGEST_HEADING,
    PART,
    READINGS,
    TRACE,
    Heading,
    OwnWords,
    is_label,
    own_heading,
    read_heading,
)
from measurements.vocabulary.labels import asks_who, harmless_sort, without_numbering
from measurements.vocabulary.names import name_meaning
from measurements.vocabulary.units import split_unit
from measurements.vocabulary.verdicts import condemns, is_legend, mark_of
from measurements.vocabulary.words import lexicon, meaning_of, meanings, meanings_in, scan, tokens

LIMITS = ("nominal", "lower", "upper", "tolerance", "lower_limit", "upper_limit")
# What can be worked out from the values of a row, and must then agree with them.
DERIVED = ("min", "max", "mean", "median", "range", "sigma", "difference", "excess")
# A tick under the first says that the row is good, and any entry under the second that it is not.
ACCEPTED, REJECTED = "accepted", "nonconformance"
VERDICTS = ("verdict", ACCEPTED, REJECTED)
# Running numbers, dates and the climate.
HARMLESS = "harmless"
SERIAL = "serial"
# Before the name of a part that has no serial. With the second, it may as well be a repeated reading.
SAMPLE, PERHAPS_SAMPLE = "sample ", "no. "

# Anything longer is a sentence, in which a word such as `tolerance` heads nothing.
_LONGEST_HEADING, _MOST_WORDS = 60, 7
_SERIAL_LIKE = re.compile(r"(?!(?:ISO|DIN|JIS|EN)\b)(?=(?:.*\d){3})[A-Za-z]{0,6}[-/\s]?\d[\dA-Za-z/_.-]*")
_CODE = re.compile(r"[^\W\d]{1,6}[-/_]\d\S*|\S*\d{3}\S*")
_NUMBERED = re.compile(r"(?i)(?:#|no\.?|nr\.?|n[º°]|[px第])?\s*(\d\d?)(?:#|st|nd|rd|th|[.º°ª]|\s?回目?|\s?[次차회])?")


def result_heading(text: str, own_words: OwnWords) -> Heading | None:
    if own_words and (taught := own_heading(text, own_words)):
        return taught if taught.meaning in (*meanings(READINGS), SERIAL, IGNORED) else None
    return _result_heading(" ".join(text.split())) if len(text) <= LONGEST_HEADING else None


@lru_cache(maxsize=4096)
def _result_heading(text: str) -> Heading | None:
    text = without_numbering(text)
    label, unit = split_unit(text)
    if (exact := read_heading(text, READINGS, {})) and not exact.run:
        # A sign or a denial counts for nothing in a word, and here it is all that tells two columns apart.
        is_plain = exact.meaning not in ("tolerance", "verdict")
        return exact if is_plain else replace(exact, meaning=_of_a_pair(label, exact.meaning) or exact.meaning)
    if (part := part_named(label)) and not part.startswith(PERHAPS_SAMPLE):
        return Heading("value", unit, part=part)
    is_too_long = len(label) > _LONGEST_HEADING or len(re.findall(r"[^\W\d]+", label)) > _MOST_WORDS
    if is_too_long or re.search(r"\w \w.* \w{4,}\.$", label):
        return None
    stem, _, last = label.rpartition(" ")
    if last.isdecimal() and (meaning_of("labels", stem) == "repeat" or meaning_of(TRACE, stem) == "run"):
        return Heading("value", unit)
    meaning = _meaning(label)
    if meaning == "value" or (part and not meaning):
        ending = _NUMBERED.fullmatch(last)
        return Heading("value", unit, part=part or (ending and PERHAPS_SAMPLE + ending[1]) or None)
    return Heading(meaning, unit) if meaning else None


def _of_a_pair(label: str, meaning: str | None) -> str | None:
    """Which of a pair of columns the label heads: `Tol. +` or `Tol. −`, `Conforms` or `Does not conform`."""
    if meaning == "tolerance":
        return _side_by_sign(label)
    return {"good": ACCEPTED, "bad": REJECTED}.get(mark_of(label) or "")


def _side_by_sign(label: str) -> str | None:
    signs = set(re.findall(r"^[-+±]|[-+±]$", plain_spelling(label).strip("() ")))
    return {"+": "upper", "-": "lower"}.get(signs.pop()) if len(signs) == 1 else None


def _meaning(label: str) -> str | None:
    words = scan(READINGS, label)
    said = {meaning for word in words for meaning in word.meanings}
    # In `target value`, the second word says nothing.
    if all(lexicon(PART).get(word.text) == "value" for word in words if "value" in word.meanings) and len(said) > 1:
        said -= {"value"}
    summary = meanings_in("summary", label) & set(DERIVED)
    if meaning_of("fields", label) == SERIAL:
        return SERIAL
    if meaning_of("fields", label) == "preload_torque":
        return "nominal"
    # `Samples in tol` are counted, and no tolerance.
    if meaning_of("labels", label) == "number" and not said & {"characteristic", "symbol", "verdict"}:
        return HARMLESS
    if verdict := _of_verdicts(label, said):
        return verdict
    if found := next((meaning for meaning in ("excess", REJECTED, "method", "remark") if meaning in said), None):
        return found
    if asks_who(label) or harmless_sort(label) in ("date", "climate", "instrument", "capability"):
        return HARMLESS
    if "value" in said:
        return "value" if not summary - {"min", "max"} else min(summary)
    if said & set(LIMITS):
        return _of_limits(label, said, summary)
    if "difference" in said:
        return "difference"
    if len(summary) == 1:
        return min(summary)
    if harmless_sort(label) == "number":
        return HARMLESS
    return next((meaning for meaning in ("verdict", "characteristic", "symbol") if meaning in said), None)


def _of_verdicts(label: str, said: set[str]) -> str | None:
    if is_legend(label) or {meaning_of("answers", word) for word in tokens(label)[-2:]} == {"true", "false"}:
        return "verdict"
    answer = meaning_of("answers", "".join(tokens(label)[-1:])) if not label.endswith(".") else None
    is_asked = "verdict" in said or "good" in meanings_in("verdicts", label)
    if answer and is_asked and not tokens(label)[-1].isdigit():
        return ACCEPTED if answer == "true" else REJECTED
    if condemns(label) and "excess" not in said and "value" not in said:
        return REJECTED
    last = label.rpartition(" ")[2]
    return ACCEPTED if "good" in (mark_of(label), mark_of(last)) and "value" not in said else None


def _of_limits(label: str, said: set[str], summary: frozenset[str]) -> str | None:
    """Which limit the label heads. A side counts only beside a word for a tolerance: `Upper bearing` is no limit."""
    if exact := said & {"lower_limit", "upper_limit"}:
        return min(exact)
    is_tolerance = bool(said & {"tolerance", "nominal"})
    sides = said & {"lower", "upper"} or set(filter(None, [_side_by_sign(label)]))
    if len(sides) == 1:
        is_whole = all(word.meanings for word in scan(READINGS, label))
        return min(sides) if is_tolerance or is_whole else None
    if is_tolerance and len(summary) == 1 and summary < {"min", "max"}:
        return "lower_limit" if "min" in summary else "upper_limit"
    return "tolerance" if "tolerance" in said or len(sides) > 1 else "nominal"


def may_be_a_serial(text: str) -> bool:
    """Whether the text names a part, or is a code such as A-7. No layout may go by such a text."""
    return bool(part_named(text) or (_CODE.fullmatch(text) and not name_meaning(text).forms))


def may_be_a_code(text: str) -> bool:
    """Whether the text may be a serial, even one as short as K1. As a heading, it may not be the next file's."""
    is_short = re.fullmatch(r"(?=\S*\d)[A-Za-z\d./_-]+", text) and not (name_meaning(text).forms or is_label(text))
    return bool(is_short) or may_be_a_serial(text)


@lru_cache(maxsize=4096)
def part_named(text: str) -> str | None:
    """The part that a heading names: `S/N 101`, `26001-03`, `Sample 2`, or perhaps `#2`."""
    if len(text) > _LONGEST_HEADING:
        return None
    pieces = re.sub(r"(?<=[^\x00-\x7f])(?=[\dA-Z])|[:：]|(?<=[a-z])(?=#)|(?<=o\.)(?=\w)", " ", text).split()
    for index, last in reversed(list(enumerate(pieces))):
        leads = [" ".join(pieces[start:index]) for start in range(max(index - 4, 0), index)]
        name = last.strip("#()")
        is_a_last_letter = len(name) == 1 and name.isupper() and last is pieces[-1]
        if re.fullmatch(r"[A-Za-z\d][\w./-]*", name) and (re.search(r"\d", name) or is_a_last_letter):
            if any(meaning_of("fields", lead) == SERIAL for lead in leads):
                return name
            # `Ball screw 2510` is a model.
            if last is pieces[-1] and any(map(_is_sample_word, leads)) and not meanings_in("products", text):
                return sample_or_serial(name)
    if numbered := _NUMBERED.fullmatch(text.strip()):
        return PERHAPS_SAMPLE + numbered[1]
    last = pieces[-1] if pieces else ""
    is_headed = len(pieces) == 1 or meaning_of(READINGS, " ".join(pieces[:-1])) == "value"
    is_number = bool(re.fullmatch(r"\d{1,3}|\d+\.\d+|-[\d.]+", last))
    return last if is_headed and _SERIAL_LIKE.fullmatch(last) and not is_number and not is_symbol(last) else None


def is_symbol(text: str) -> bool:
    return bool(re.fullmatch(r"(?i)[ve]300[pa]?|300mm", text))


def sample_or_serial(name: str) -> str:
    numbered = _NUMBERED.fullmatch(name)
    return SAMPLE + (numbered[1] if numbered else name) if numbered or len(name) == 1 else name


def _is_sample_word(text: str) -> bool:
    return "sample" in meanings_in("labels", text) and all(word.meanings for word in scan("labels", text))


def is_sample_label(text: str) -> bool:
    """Whether the label names a sample, as `Sample no.` or `Screw` does. A part number is every part's, and is none."""
    return _is_sample_word(text) and not meaning_of("fields", text)
