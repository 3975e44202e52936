"""What the manual shows, it does."""

import re
import shlex
import shutil
from pathlib import Path

import pytest

import qa
from qa.sizing.kinds import SIZERS
from qa.specification.fields import FIELDS
from tests.helpers import ROOT, result

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FILES, LAYOUTS = ROOT / "docs" / "files.md", ROOT / "docs" / "layouts.md"


def blocks(language, *pages):
    texts = (page.read_text(encoding="utf-8") for page in pages or PAGES)
    return [block for text in texts for block in re.findall(rf"```{language}\n(.*?)```", text, re.DOTALL)]


@pytest.mark.parametrize(
    ("fields", "page"), [(FIELDS, "fields.md"), *((sizer.fields, "sizing.md") for sizer in SIZERS.values())]
)
def test_every_field_is_explained(fields, page):
    text = (ROOT / "docs" / page).read_text(encoding="utf-8")
    assert [name for name in fields if f"`{name}`" not in text] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / path if path else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text(encoding="utf-8"))
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


@pytest.mark.parametrize("code", blocks("python"))
def test_the_python_examples_run(code, monkeypatch):
    monkeypatch.chdir(ROOT)
    names = {}
    exec(code, names)
    assert names["record"].verdict in ("pass", "fail")


@pytest.mark.parametrize("order", [*blocks("toml", ROOT / "docs" / "fields.md", FILES), *blocks("toml", LAYOUTS)[1:]])
def test_the_orders_are_read(order, tmp_path):
    (tmp_path / "order.toml").write_text(order, encoding="utf-8")
    assert qa.inspect(ROOT / "examples" / "ball-screw.xlsx", order=tmp_path / "order.toml").spec["class"] == "5"


def test_the_suppliers_file_is_read(tmp_path):
    (tmp_path / "a.csv").write_text(blocks("csv")[0], encoding="utf-8")
    record = qa.inspect(tmp_path / "a.csv")
    assert (record.verdict, record.spec["serial"], result(record, "v2pi").value) == ("pass", "00123", 5)


def test_the_certificate_passes_once_its_questions_are_answered(screwqa):
    shutil.copytree(ROOT / "examples", "examples")
    Path("certificate.csv").write_text(blocks("csv", FILES)[1], encoding="utf-8")
    question, commands = blocks("text", FILES)
    read, inspect = (shlex.split(line)[1:] for line in commands.splitlines())
    status, output, _ = screwqa(*read)
    assert status == 3
    for shown in (question, blocks("text", LAYOUTS)[0]):
        assert " ".join(shown.replace("─", "").split()) in " ".join(output.replace("─", "").split())
    layout = Path("acme.toml")
    layout.write_text(layout.read_text("utf-8").replace('# "Wiper gap"', '"Wiper gap"'), "utf-8")
    assert screwqa(*inspect)[0] == 0


def test_the_layout_reads_its_form(tmp_path):
    (tmp_path / "a.csv").write_text(blocks("csv", LAYOUTS)[0], encoding="utf-8")
    (tmp_path / "a.toml").write_text(blocks("toml", LAYOUTS)[0], encoding="utf-8")
    record = qa.inspect(tmp_path / "a.csv", layout=tmp_path / "a.toml")
    assert (record.questions, record.spec["serial"], len(record.set_aside)) == ((), "A-7", 1)


def test_the_readmes_answer(screwqa):
    status, output, _ = screwqa(
        "inspect", ROOT / "examples" / "supplier-sheet.csv", "--order", ROOT / "examples" / "order.toml"
    )
    assert status == 1
    assert all(line in output for line in blocks("text", ROOT / "README.md")[0].splitlines())


@pytest.mark.parametrize("page", [page for page in PAGES if blocks("sh", page)], ids=lambda page: page.name)
def test_the_commands_run(page, screwqa, tmp_path, monkeypatch, request):
    """In their order, in a copy of the examples. The checks run the lines that install, and tests/web the server."""
    monkeypatch.setenv("SCREWQA_REGISTER", str(tmp_path / "register.sqlite"))
    monkeypatch.setattr("qa.web.server.serve", lambda *arguments, browser: None)
    monkeypatch.setattr("signal.signal", lambda *arguments: None)
    shutil.copytree(ROOT / "examples", "examples")
    for line in "".join(blocks("sh", page)).splitlines():
        program, *words = shlex.split(line, comments=True)
        if line == "python examples/simulate_year.py year":
            shutil.copytree(request.getfixturevalue("year"), "year")
        elif program not in ("python3", "pip"):
            status, _, errors = screwqa(*words)
            assert (program, status in (0, 1), errors) == ("screwqa", True, ""), line
