import errno
import json
import os
from pathlib import Path

import pytest
from PIL import Image
from pypdf import PdfReader

from reports import Record, render_pdf
from tests.helpers import pdf_text, save_csv, travel


def number(answer):
    return json.loads(answer[1])["number"]


def test_the_document_carries_what_iso_17025_asks_for(bench, issue, tmp_path):
    Image.new("RGBA", (1200, 300), "navy").save(tmp_path / "logo.png")
    with (tmp_path / "issuer.toml").open("a") as file:
        file.write('logo = "logo.png"')
    save_csv(tmp_path / "travel.csv", travel())
    status, output, _ = issue(
        bench(), "travel.csv", "--set", "measured_by=us", "--set", "uncertainty.t5=2", "--set", "limits.t5=25", "--json"
    )
    record, reader = Record.from_json(output), PdfReader("document-1.pdf")
    assert (status, record.number) == (0, 1)
    for words in (
        "Test Lab 1 Test Road Testville Measurement certificate",
        f"No. 1, issued on {record.certificate.issued}",
        *("ACME", "2026-03-24", "Dial gauge 7", "20.5 °C", "U = 2.0 µm", "k = 2"),
        "ISO 3408-3, class 5, type P. Edition of 2006",
        "agreed limit of ≤ 25 µm",
        "Simple acceptance",
        "covers e, vu, v300, t5, and nothing else",
        "this item only, serial number A1",
        "the issuer's own",
        "Place measured 1 Test Road",
        "Authorised by Head of testing, for Test Lab",
        "End of document No. 1.",
    ):
        assert words in pdf_text(Path("document-1.pdf"))
    assert len(reader.pages) > 1
    for page_number, page in enumerate(reader.pages, 1):
        assert "No. 1" in page.extract_text()
        assert f"Page {page_number} of" in page.extract_text()
    assert len(reader.pages[0].images) == 1
    assert Record.from_json(reader.attachments["record.json"][0]) == record
    assert render_pdf(record) == Path("document-1.pdf").read_bytes()


def test_a_plain_report_says_that_it_is_not_issued(bench, screwqa):
    screwqa("inspect", bench(), "--pdf", "a.pdf")
    assert "This is not an issued document" in pdf_text(Path("a.pdf"))
    assert not Path("register.sqlite").exists()


@pytest.mark.parametrize(
    ("role", "fields", "title", "status"),
    [
        ("Manufacturer", {}, "Inspection certificate 3.1", 0),
        ("laboratory", {}, "Measurement certificate", 0),
        ("manufacturer", {"t5": 33}, "Inspection report", 1),
        ("manufacturer", {"require": "t5, e"}, "Inspection report", 3),
        ("manufacturer", {"t5": 31, "decision_rule": "ilac-g8", "uncertainty.t5": 2}, "Inspection report", 3),
    ],
)
def test_the_title(bench, issue, tmp_path, role, fields, title, status):
    with (tmp_path / "issuer.toml").open("a") as file:
        file.write(f'role = "{role}"')
    assert issue(bench(**fields))[0] == status
    assert PdfReader("document-1.pdf").metadata.title.startswith(title)


@pytest.mark.parametrize(("whose", "words"), [("supplier", "are the supplier's"), ("", "Measured by Not stated")])
def test_whose_measurements_they_are_is_never_guessed(bench, issue, whose, words):
    issue(bench(measured_by=whose))
    assert words in pdf_text(Path("document-1.pdf"))


def test_all_that_is_missing_is_named_at_once_and_uses_no_number(bench, issue, tmp_path):
    whole = (tmp_path / "issuer.toml").read_text()
    (tmp_path / "issuer.toml").write_text('name = "Test Lab"')
    status, output, errors = issue(bench(customer="", date="", temperature=""))
    assert (status, output) == (2, "")
    assert "address, signatory" in errors
    assert "customer, date, temperature" in errors
    (tmp_path / "issuer.toml").write_text(whole)
    assert number(issue(bench(), "--json")) == 1


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ('adress = "x"', "Did you mean 'address'?"),
        ('logo = "none.png"', "no such file"),
        ('logo = "issuer.toml"', "no picture"),
        ("role = 5", "is a text"),
        (f'role = "{"x" * 101}"', "too long"),
    ],
)
def test_a_bad_issuer_file(bench, issue, tmp_path, line, words):
    with (tmp_path / "issuer.toml").open("a") as file:
        file.write(line)
    status, _, errors = issue(bench())
    assert (status, errors.startswith("issuer.toml, line 4")) == (2, True)
    assert words in errors


def test_the_same_inspection_gets_the_same_number_and_the_same_bytes(bench, issue, tmp_path):
    assert [number(issue(name, "--json")) for name in (bench("A1"), bench("A2"))] == [1, 2]
    (tmp_path / "A1.csv").rename("renamed.csv")
    status, output, errors = issue("renamed.csv", "--json", "--pdf", "again.pdf")
    assert (status, json.loads(output)["number"], "issued before" in errors) == (0, 1, True)
    assert Path("again.pdf").read_bytes() == Path("document-1.pdf").read_bytes()
    assert number(issue("renamed.csv", "--json", "--class", "3")) == 3


def test_an_amendment_names_what_it_replaces_and_keeps_what_is_not_given(bench, issue, screwqa, tmp_path):
    issue(bench(), "--set", "lot=L7", "--set", "limits.t5=19")
    (tmp_path / "A1.csv").unlink()
    amend = (
        "register",
        "amend",
        1,
        "--set",
        "serial=A2",
        "--set",
        "limits.t5=",
        "--reason",
        "Wrong <serial>",
        "--json",
    )
    record = Record.from_json(screwqa(*amend)[1])
    assert (record.number, record.verdict, record.spec["lot"], record.spec["serial"]) == (2, "pass", "L7", "A2")
    assert "replaces No. 1. Reason: Wrong <serial>" in pdf_text(Path("document-2.pdf"))
    assert number(screwqa(*amend)) == 2
    assert "Amend that one" in screwqa("register", "amend", 1, "--reason", "Other")[2]
    assert "must say why" in screwqa("register", "amend", 2, "--reason", " ")[2]
    assert json.loads(screwqa("register", "show", 1, "--json")[1])["verdict"] == "fail"
    assert [screwqa("verify", f"document-{n}.pdf")[0] for n in (1, 2)] == [3, 0]


def test_one_changed_byte_fails_verify(bench, issue, screwqa):
    issue(bench())
    whole = Path("document-1.pdf").read_bytes()
    assert json.loads(screwqa("verify", "document-1.pdf", "--json")[1])["document"]["serial"] == "A1"
    for at in range(0, len(whole), len(whole) // 7):
        Path("copy.pdf").write_bytes(whole[:at] + bytes([whole[at] ^ 1]) + whole[at + 1 :])
        assert screwqa("verify", "copy.pdf")[0] == 1
    assert screwqa("verify", "document-1.pdf", "--register", "other.sqlite")[0] == 1
    assert not Path("other.sqlite").exists()


def test_another_registers_document_is_not_replaced(bench, issue):
    issue(bench("A1"))
    issue(bench("A2"), "--register", "other.sqlite")
    assert ["A1" in pdf_text(Path(name)) for name in ("document-1.pdf", "document-1 (2).pdf")] == [True, False]


@pytest.mark.parametrize(("call", "code"), [("fsync", errno.ENOSPC), ("replace", errno.EACCES)])
def test_a_pdf_that_cannot_be_written_loses_nothing(bench, issue, screwqa, monkeypatch, call, code):
    """A full disk, and a file that is open in a viewer under Windows."""

    def refuse(*arguments):
        raise OSError(code, os.strerror(code))

    Path("open.pdf").write_bytes(b"%PDF-earlier")
    with monkeypatch.context() as patch:
        patch.setattr(*(os, call) if call == "fsync" else (Path, call), refuse)
        status, _, errors = issue(bench(), "--pdf", "open.pdf")
    assert (status, "screwqa register export 1" in errors) == (2, True)
    assert Path("open.pdf").read_bytes() == b"%PDF-earlier"
    assert screwqa("register", "export", 1, "--pdf", "open.pdf")[0] == 0
    assert screwqa("verify", "open.pdf")[0] == 0


def test_an_amendment_says_what_changed(bench, issue, screwqa):
    issue(bench(t5=40))
    assert screwqa("register", "amend", 1, bench(customer="ACME Ltd"), "--reason", "Measured again")[0] == 0
    assert "Changed: Verdict: fail → pass; Measurements; Customer: ACME → ACME Ltd." in pdf_text("document-2.pdf")


def test_another_parts_file_amends_nothing_unless_the_serial_is_confirmed(bench, issue, screwqa):
    issue(bench(t5=40))
    amend = ("register", "amend", 1, bench("B2"), "--reason", "Wrong serial")
    status, _, errors = screwqa(*amend)
    assert (status, "is of serial 'A1', but the files are of 'B2'" in errors) == (2, True)
    assert number(screwqa(*amend, "--set", "serial=B2", "--json")) == 2


def test_a_replaced_certificate_is_no_pass(bench, issue, screwqa):
    issue(bench())
    screwqa("register", "amend", 1, "--set", "limits.t5=10", "--reason", "The order's limit")
    assert issue(bench())[0] == 3


def test_a_contradicting_document_on_the_same_serial_is_named(bench, issue):
    first = issue(bench(t5=40))
    second = issue(bench(t5=40), "--set", "limits.t5=60")
    assert "document 1 (fail)" in second[2]
    assert ["A new register was started" in answer[1] for answer in (first, second)] == [True, False]


def test_a_date_in_the_future_is_not_certified(bench, issue):
    status, _, errors = issue(bench(date="2262-03-24"))
    assert (status, "2262-03-24 is in the future" in errors) == (2, True)


@pytest.mark.parametrize(("role", "is_questioned"), [("manufacurer", True), ("Hersteller", True), ("lab", False)])
def test_a_role_that_may_mean_the_manufacturer(bench, issue, role, is_questioned):
    Path("issuer.toml").write_text(f'{Path("issuer.toml").read_text()}role = "{role}"')
    assert ('role = "manufacturer"' in issue(bench())[2]) == is_questioned


def test_a_windows_path_in_the_issuers_file(bench, issue):
    Path("issuer.toml").write_text(Path("issuer.toml").read_text() + r'logo = "C:\Users\lab\logo.png"')
    assert r"C:\Users\lab\logo.png: no such file" in issue(bench())[2]
