"""The gettext catalogues. `python -m tests.catalogues` adds the source's new texts to them, and compiles them."""

import ast
import io
import re
from functools import cache

from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po, write_po

from qa.kinds import KINDS
from qa.sizing.kinds import SIZERS
from qa.specification.fields import FIELDS
from qa.templates.explanations import EXPLANATIONS, GUIDES, HINTS
from reports.language import LANGUAGES, LOCALE
from reports.names import NAMES, name_text
from standards.catalogues import screw_codes
from standards.sizing.beams import CASES
from standards.verdicts import Verdict
from tests.helpers import ROOT

OTHERS = LANGUAGES[1:]
PACKAGES = ("qa", "reports", "standards", "measurements")
# The calls whose first arguments are templates, and how many.
_CALLS = {"Phrase": 1, "InputError": 1, "CodeError": 1, "SeveralPartsError": 1, "CrowdedPageError": 1, "_Sentence": 1}
_CALLS |= {"error": 2, "Broken": 2, "damaged_at": 3, "refusal": 1, "_refusal": 2, "fault": 2, "worded": 1, "written": 1}
_CALLS |= {"RegisterError": 1, "ScanError": 1, "ChangedError": 1, "TitleError": 1, "ChangedMeanwhileError": 1}
_CALLS |= {"plainly": 1}


def path_of(lang):
    return LOCALE / lang / "LC_MESSAGES" / "screwqa.po"


@cache
def catalogue(lang):
    with path_of(lang).open("rb") as stream:
        return read_po(stream, abort_invalid=True)


@cache
def texts_of(lang):
    """Each English template that is translated, with its translation; a plural's with each of its forms."""
    found = {}
    for one in (one for one in catalogue(lang) if one.id and not one.fuzzy):
        forms = one.string if one.pluralizable else [one.string]
        if all(forms):
            found |= dict.fromkeys(one.id if one.pluralizable else [one.id], forms)
    return found


def has_words(template):
    """`{} ({})` and `{:g} µm` are the same in every language."""
    return bool(
        re.search(r"[^\W\d_]{2}", re.sub(r"\{[^{}]*\}|\b(mm|µm|Nm|ISO|DIN|JIS|Tp0|SNR|NB|SHA)\b", "", template))
    )


def literals(node):
    if isinstance(node, ast.IfExp):
        return [*literals(node.body), *literals(node.orelse)]
    return [node.value] if isinstance(node, ast.Constant) and isinstance(node.value, str) else []


@cache
def calls():
    """Each call in the source, with its file and its name."""
    paths = (path for package in PACKAGES for path in (ROOT / package).rglob("*.py"))
    nodes = ((path, node) for path in paths for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
    return [
        (path, getattr(node.func, "id", getattr(node.func, "attr", "")), node)
        for path, node in nodes
        if isinstance(node, ast.Call)
    ]


def plurals():
    return {tuple(one.value for one in node.args[1:3]) for _, name, node in calls() if name == "counted"}


def known_templates():
    """Those that stand in the source and on the page, and the words of fields, characteristics and verdicts."""
    fields = [*FIELDS.values(), *(field for sizer in SIZERS.values() for field in sizer.fields.values())]
    pages = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "qa/web/templates").rglob("*.html"))
    return {
        *(text for _, name, node in calls() for one in node.args[: _CALLS.get(name, 0)] for text in literals(one)),
        *re.findall(r"""\bt\("(.*?)"[,)]""", pages),
        *map(name_text, NAMES.split()),
        *(field.label for field in fields),
        *(*EXPLANATIONS.values(), *HINTS.values(), *(text for guide in GUIDES.values() for text in guide)),
        *(choice for field in fields for choice in field.choices if re.fullmatch("[a-z-]+", choice)),
        *(one.title for kind in KINDS.values() for one in kind.characteristics.values()),
        *(verdict.replace("-", " ") for verdict in Verdict),
        *(words for words, _ in CASES.values()),
        *screw_codes._PARTS,
    }


def compiled(lang):
    stream = io.BytesIO()
    write_mo(stream, catalogue(lang))
    return stream.getvalue()


def save(lang):
    with path_of(lang).open("wb") as stream:
        write_po(stream, catalogue(lang), width=0, sort_output=True, no_location=True)
    path_of(lang).with_suffix(".mo").write_bytes(compiled(lang))


if __name__ == "__main__":
    for lang in OTHERS:
        for text in (*filter(has_words, known_templates()), *plurals()):
            if (text[0] if isinstance(text, tuple) else text) not in catalogue(lang):
                catalogue(lang).add(text)
        save(lang)
