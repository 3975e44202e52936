"""No flag, command, field name or line of a saved file reaches a page or a document."""

import ast
import json
import pickle
import re

import pytest

from reports.language import translated
from reports.names import TYPED, words_for
from standards.phrases import Phrase
from tests.catalogues import PACKAGES, known_templates
from tests.helpers import ROOT

OF_THE_TERMINAL = re.compile(
    r"(?<![\w-])--[a-z{]|screwqa (?:lot|read|register|template|inspect|issue|orders|serve)\b"
    r"|\[(?:words|limits|columns|uncertainty)\]|\.toml\b|\b(?:true|false)\b|\b(?:set|on) \w+ = |iso3408|SCREWQA_"
)
# Packages, modules and functions whose texts only the terminal shows, or that explain the syntax of a user's own file.
EXEMPT = """
    qa/deliveries/commands
    qa/cli qa/sizing qa/selection qa/validation qa/templates qa/api.py qa/layouts/proposing.py standards/sizing
    reports/documents/sizing.py qa/certificates/signing.py qa/certificates/verifying.py qa/web/server.py
    qa/audit/sources.py:from_folder qa/register/safekeeping/backups.py:check_exists
    qa/lots/plans.py:as_asked qa/requests/request.py:read_language measurements/containers/files.py:load
    qa/judging/questions/answers.py:_answer measurements/questions.py:fault_question
    measurements/layouts/preview.py:_advice qa/requests/layout_files.py qa/requests/orders.py:read_own_words
"""


def texts_for_readers(node, place):
    """Each literal below the node, but for those that have a plain wording beside them."""
    if isinstance(node, ast.FunctionDef) and f"{place}:{node.name}" in EXEMPT.split():
        return
    if isinstance(node, ast.Attribute) and node.attr == "plainly":
        return
    if isinstance(node, ast.Constant) and isinstance(node.value, str) and " " in node.value:
        yield node.value
    for child in ast.iter_child_nodes(node):
        yield from texts_for_readers(child, place)


def test_each_text_for_the_terminal_has_a_plain_wording():
    templates, faults = known_templates(), []
    for path in (path for package in PACKAGES for path in (ROOT / package).rglob("*.py")):
        place = path.relative_to(ROOT).as_posix()
        if not place.startswith(tuple(EXEMPT.split())):
            for text in texts_for_readers(ast.parse(path.read_text(encoding="utf-8")), place):
                # A template may wait in a variable. A docstring is no template, and has no braces to fill.
                if (text in templates or re.search(r"\{\}.* \w+ \w+", text)) and not text.count("\n\n"):
                    in_words = TYPED.sub(words_for, text)
                    if OF_THE_TERMINAL.search(in_words) or re.search(r"[a-z]_[a-z]", in_words):
                        faults.append((place, text))
    assert faults == [], "\n".join(map(str, faults))


def test_a_wording_is_chosen_at_any_depth_and_survives_a_worker():
    cure = Phrase("{}", "--decimal").plainly("Decimal mark")
    message = pickle.loads(pickle.dumps(Phrase("{}: {}", "a.csv", Phrase("({})", cure))))
    assert [translated(message, "en"), translated(message, "de")] == ["a.csv: (--decimal)"] * 2
    assert translated(message, "en", in_words=True) == "a.csv: (Decimal mark)"
    assert translated(message, "de", in_words=True) == "a.csv: (Dezimalzeichen)"


@pytest.mark.parametrize(("lang", "places"), [("en", ["o.toml, Diameter"]), ("de", ["o.toml, Durchmesser"])])
def test_a_record_names_a_field_by_its_label_and_an_error_by_its_line(screwqa, tmp_path, lang, places):
    order = tmp_path / "o.toml"
    order.write_text("class = 5\ndiameter = 32")
    limits = json.loads(screwqa("limits", "--order", order, "--diameter", 25, "--lang", lang, "--json")[1])
    assert [difference["place"] for difference in limits["differences"]] == places
    order.write_text("class = 5\ndiameter = 0")
    assert "o.toml, line 2: diameter cannot be 0 mm" in screwqa("limits", "--order", order)[2]
