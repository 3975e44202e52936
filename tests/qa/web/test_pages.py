import hashlib
import io
import json
import re
import socket

import openpyxl
import pytest

import qa
from measurements.containers import files
from qa.web import uploads
from tests import deliveries
from tests.helpers import ROOT, part, travel
from tests.languages import lacking

EXAMPLE = (ROOT / "examples" / "ball-screw.xlsx").read_bytes()
TOKEN = "a token for tests only"
RUNOUT = b"characteristic,value,unit\nt5,20,um\n"
UNKNOWN = b"Wo;Was\n" + b"".join(b"%d;%d\n" % (x, x // 100) for x in range(0, 1001, 50))
ORDER = b"class = 5\ndiameter = 32\nuseful_travel = 1000\nmax_step = 50\n"


def file(content=EXAMPLE, name="a.xlsx"):
    return io.BytesIO(content), name


def start(client, **form):
    return client.post("/bench", data=form).location


def test_the_api_answers_with_the_record(client):
    answer = client.post("/api/inspect", data={"files": file(name="ball-screw.xlsx"), "class": "3", "limits.t5": "20"})
    expected = qa.inspect(ROOT / "examples" / "ball-screw.xlsx", fields={"class": 3, "limits.t5": 20})
    assert (answer.status_code, answer.json) == (200, json.loads(expected.to_json()))
    form = {"files": [file(UNKNOWN, "a"), file(RUNOUT, "b")], "order": file(ORDER, "o.toml"), "lang": "de"}
    record = client.post("/api/inspect", data={**form, "columns": "position:mm,deviation:um"}).json
    assert (record["verdict"], record["item"], len(record["inputs"])) == ("pass", "Kugelgewindetrieb", 2)


def test_the_api_refuses_in_its_own_language(client):
    def error(**form):
        return client.post("/api/inspect", data={"files": file(UNKNOWN), **form}, headers={"Accept-Language": "pl"})

    assert "keine Tabelle mit Messwerten" in error(lang="de").json["error"]
    assert "no table of measurements" in error().json["error"]
    assert error(lang="xx").status_code == 400


def test_the_page_refuses_in_the_language_of_its_visitor(client):
    german = {"Accept-Language": "de"}
    draft = start(client, files=file(b"\n", "a.csv"))
    assert "a.csv: Die Datei ist leer" in client.get(draft, headers=german).text
    assert "a.csv: Die Datei ist leer" in client.get(f"{draft}/report.pdf", headers=german).text
    assert "a.csv: Die Datei ist leer" in client.post(f"{draft}/issue", headers=german).text
    assert "Prüfen Sie die Adresse" in client.get("/nowhere", headers=german).text


def test_an_upload_replaces_one_whose_name_macos_has_decomposed(client):
    draft = start(client, files=file(RUNOUT, "Pru\u0308fung.csv"))
    client.post(f"{draft}/files", data={"files": file(RUNOUT + b"t5,21,um\n", "Prüfung.csv")})
    assert set(re.findall(r'name="role\|(\d+)"', client.get(draft).text)) == {"2"}


def test_the_api_applies_the_layouts_beside_the_register(client, tmp_path):
    (tmp_path / "layouts").mkdir()
    (tmp_path / "layouts" / "a.toml").write_text('texts = ["Zorb"]\n[words]\nZorb = "t5"\n')
    upload = file(b"characteristic,value,unit\nZorb,21,um\n", "a.csv")
    record = client.post("/api/inspect", data={"files": upload}).json
    assert [one["value"] for one in record["results"] if one["id"] == "t5"] == [21]


@pytest.mark.parametrize(
    ("form", "words"),
    [
        ({"class": "6"}, "class cannot be 6"),
        ({"clas": "5"}, "Did you mean 'class'?"),
        ({"files": b"PK\x03\x04"}, "a.xlsx"),
        ({"files": None}, "Upload"),
        ({"files": str(ROOT / "examples" / "ball-screw.xlsx")}, "Upload"),
        ({"order": str(ROOT / "examples" / "order.toml")}, "Upload"),
        ({"register": "other.sqlite"}, "not a field"),
    ],
)
def test_the_api_refuses_bad_input_and_any_name_of_a_file(client, form, words):
    sent = {
        name: file(value) if isinstance(value, bytes) else value
        for name, value in {"files": EXAMPLE, **form}.items()
        if value
    }
    answer = client.post("/api/inspect", data=sent)
    assert (answer.status_code, words in answer.json["error"]) == (400, True)


def test_uploads_obey_the_size_limit(client, monkeypatch):
    for module in (uploads, files):
        monkeypatch.setattr(module, "MOST_FILE_BYTES", 1000)
    assert "a.xlsx: larger than" in client.post("/api/inspect", data={"files": file()}).json["error"]
    assert "a.xlsx: larger than" in client.post("/bench", data={"files": file()}).text


@pytest.mark.parametrize("name", ["../../up.csv", "..\\up.csv", "/up.csv", "..", "a\x00b.csv"])
def test_an_uploads_name_is_no_path(client, tmp_path, name):
    text = client.get(start(client, files=file(RUNOUT, name), order_file=file(ORDER, f"{name}.toml"))).text
    assert ("20.0 µm" in text, str(tmp_path) in text) == (True, False)
    stored = [str(path.relative_to(tmp_path).as_posix()) for path in tmp_path.rglob("*") if path.is_file()]
    assert stored == ["register.sqlite"]


def test_an_order_is_chosen_by_its_id_and_not_by_a_path(client, tmp_path):
    (tmp_path / "secret.toml").write_bytes(ORDER)
    assert "No saved order is called" in client.post("/bench", data={"order": "../secret.toml"}).text


@pytest.mark.parametrize(
    ("headers", "reading", "writing"),
    [
        ({"Host": "127.0.0.1:8408", "Origin": "http://127.0.0.1:8408"}, 200, 303),
        ({"Host": "[::1]:8408"}, 200, 303),
        ({"Host": "other.test"}, 403, 403),
        ({"Host": "localhost.other.test:8408"}, 403, 403),
        ({"Origin": "http://other.test"}, 200, 403),
        ({"Origin": "http://localhost:9"}, 200, 403),
        ({"Origin": "null"}, 200, 403),
        ({"Referer": "http://other.test/localhost"}, 200, 403),
        ({"Sec-Fetch-Site": "cross-site"}, 200, 403),
    ],
)
def test_foreign_hosts_and_writes_from_other_sites_are_refused(client, headers, reading, writing):
    assert (client.get("/", headers=headers).status_code, client.post("/bench", headers=headers).status_code) == (
        reading,
        writing,
    )


def test_with_a_token_nothing_is_shown_without_it(make_client):
    client = make_client(token=TOKEN)
    assert [client.get(path).status_code for path in ("/", "/register", "/register/1.pdf", "/audit.pdf")] == [401] * 4
    statuses = [
        client.post("/api/inspect", data={"files": file()}, headers={"Authorization": f"Bearer {token}"}).status_code
        for token in ("wrong", TOKEN)
    ]
    assert statuses == [401, 200]
    assert [client.post("/sign-in", data={"token": token}).status_code for token in ("wröng", TOKEN)] == [401, 303]
    assert client.get("/register").status_code == 200
    assert TOKEN not in client.get_cookie("screwqa_access").value


def test_the_server_does_not_start_open_to_others_or_on_a_taken_port(screwqa, monkeypatch):
    monkeypatch.setattr("signal.signal", lambda *arguments: None)
    monkeypatch.delenv("SCREWQA_TOKEN", raising=False)
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "Cannot listen" in screwqa("serve", "--no-browser", "--port", taken.getsockname()[1])[2]
    monkeypatch.setattr("qa.web.server.create_server", None)  # so that nothing can listen, whatever happens
    assert "access token" in screwqa("serve", "--no-browser", "--host", "0.0.0.0")[2]
    monkeypatch.setenv("SCREWQA_TOKEN", "short")
    assert "too short" in screwqa("serve", "--no-browser")[2]


def test_a_mapping_goes_into_the_saved_order_once_it_works(client, screwqa, tmp_path):
    def exported(name):
        assert screwqa("orders", "export", "o", name, "--register", "register.sqlite")[0] == 0
        return (tmp_path / name).read_text()

    order = file(b'columns = "time:s,torque:Nm,force:N"\n' + ORDER, "o.toml")
    draft, before = start(client, files=file(UNKNOWN, "m.csv"), order_file=order), exported("1.toml")
    form = {"table": "m.csv", "meaning.0": "position", "meaning.1": "deviation", "save": "on"}
    assert "no unit is given" in client.post(f"{draft}/columns", data=form, follow_redirects=True).text
    assert exported("2.toml") == before
    assert "PASS" in client.post(f"{draft}/columns", data={**form, "unit.1": "um"}, follow_redirects=True).text
    (tmp_path / "next.csv").write_bytes(UNKNOWN)
    assert "time:s" not in exported("3.toml")
    assert qa.inspect(tmp_path / "next.csv", order=tmp_path / "3.toml").verdict == "pass"
    assert "Revision 2" in screwqa("orders", "show", "o", "--register", "register.sqlite")[1]


@pytest.mark.parametrize(
    ("lang", "typed", "shown"),
    [
        ("en", "1,250", "Is it 1250 or"),
        ("de", "1,250", "1250 oder"),
        ("de", "1,25", "1,25 µm"),
        ("en", "-3", "negative"),
    ],
)
def test_a_typed_reading_is_never_guessed(client, lang, typed, shown):
    draft = start(client, **{"class": "5", "diameter": "32"})
    client.post(f"{draft}/readings", data={"reading.t5": typed, "unit.t5": "µm"})
    text = client.get(f"{draft}?lang={lang}").text
    assert (shown in text, f'value="{typed}"' in text) == (True, True)


def stored(screwqa, number):
    return json.loads(screwqa("register", "show", number, "--json", "--register", "register.sqlite")[1] or "{}")


def values_of(record):
    return {found["id"]: found["value"] for found in record["results"] if found["value"] is not None}


def sent(*simulated):
    return [file(each.content, each.name) for each in simulated]


def test_a_reading_that_is_sent_with_the_issue_is_never_dropped(client, screwqa):
    draft = start(client, files=sent(deliveries.runout("A")), order_file=file(deliveries.order().encode(), "o.toml"))
    reading = {"reading.t6.1": "60", "unit.t6.1": "µm"}
    answer = client.post(f"{draft}/issue", data=reading)
    assert (answer.status_code, 'value="60"' in answer.text, stored(screwqa, 1)) == (409, True, {})
    assert [client.post(f"{draft}/issue", data=reading).location for _ in "12"] == ["/register/1"] * 2
    assert (stored(screwqa, 1)["verdict"], values_of(stored(screwqa, 1))) == ("fail", {"t5": 20, "t6.1": 60})
    # Once it is closed, another is kept and named, and issues nothing.
    answer = client.post(f"{draft}/issue", data={**reading, "reading.t6.1": "61"})
    assert (answer.status_code, "60 µm → 61 µm" in answer.text, stored(screwqa, 2)) == (400, True, {})


@pytest.mark.parametrize(("temperature", "status", "verdict"), [("20.2", 303, "pass"), ("15", 409, "fail")])
def test_a_temperature_that_is_sent_with_the_issue_is_never_dropped(client, screwqa, temperature, status, verdict):
    """Steel that is 5 K too cold measures about 58 µm short over a metre, so that e is far above its 40 µm."""
    order = file(deliveries.order(require="e", correct_temperature=True).encode(), "o.toml")
    draft = start(client, files=sent(deliveries.trace("A")), order_file=order)
    assert client.post(f"{draft}/issue", data={"temperature": temperature}).status_code == status
    assert bool(stored(screwqa, 1)) == (status == 303)
    client.post(f"{draft}/issue")
    assert (stored(screwqa, 1)["verdict"], stored(screwqa, 1)["spec"]["temperature"]) == (verdict, float(temperature))


def test_a_reading_for_a_lot_is_refused_and_issues_nothing(client, screwqa):
    draft = start(client, files=sent(*map(deliveries.runout, "AB")), what="lot", supplier="S", **{"class": "5"})
    answer = client.post(f"{draft}/issue", data={"reading.t5": "60", "unit.t5": "µm"})
    assert (answer.status_code, "several parts" in answer.text, stored(screwqa, 1)) == (400, True, {})


@pytest.mark.parametrize("order", [b"class = 6\n", b"clas = 5\n", b"class = = 5", b"\xff\x00"])
def test_an_order_file_that_is_refused_opens_no_delivery(client, screwqa, order):
    answer = client.post("/bench", data={"files": file(), "order_file": file(order, "o.toml"), "supplier": "Typed Ltd"})
    assert (answer.status_code, "Typed Ltd" in answer.text) == (400, True)
    assert "There is no delivery" in screwqa("deliveries", "list", "--register", "register.sqlite")[1]


def test_an_order_of_the_folder_keeps_its_id_and_typed_terms_become_an_order(client, screwqa, tmp_path):
    (tmp_path / "orders").mkdir()
    (tmp_path / "orders" / "x.toml").write_text(deliveries.order("[limits]\nt5 = 15\n"))
    old_id = hashlib.sha256(b"x.toml").hexdigest()[:16]
    assert "FAIL" in client.get(start(client, files=file(RUNOUT), order=old_id)).text
    draft = start(client, files=file(RUNOUT))
    client.post(f"{draft}/fields", data={"class": "5", "diameter": "32", "require": "t5", "serial": "A"})
    assert "PASS" in client.post(f"{draft}/order", data={"order_title": "Typed"}, follow_redirects=True).text
    assert "FAIL" in client.post(f"{draft}/order", data={"order": old_id}, follow_redirects=True).text
    assert "Typed" in screwqa("orders", "list", "--register", "register.sqlite")[1]
    assert client.get(f"{draft}/report.pdf").data.startswith(b"%PDF")


def test_posted_files_are_read_as_inspect_reads_them(client, screwqa, tmp_path):
    """A cover sheet lends its temperature to the trace, and the serial picks its row of a table."""
    cover = deliveries.sheet("cover.csv", part({"serial": "A", **deliveries.IDENTITY, "temperature": 21}))
    trace, order = deliveries.sheet("trace.csv", travel()), deliveries.order(require="e", correct_temperature=True)
    table = deliveries.sheet("table.csv", [("Serial", "t5 [um]"), ("A", 20), ("B", 60)])
    (tmp_path / "o.toml").write_text(order)
    for number, (given, fields) in enumerate(
        (([cover, trace], {}), ([table], {"serial": "B", **deliveries.IDENTITY})), 1
    ):
        for each in given:
            (tmp_path / each.name).write_bytes(each.content)
        draft = start(client, files=sent(*given), order_file=file(order.encode(), "o.toml"), **fields)
        client.post(f"{draft}/issue")
        expected = qa.inspect(*(each.name for each in given), order="o.toml", fields=fields)
        assert values_of(stored(screwqa, number)) == values_of(json.loads(expected.to_json()))


def test_a_posted_serial_outranks_that_of_the_file(client, screwqa):
    draft = start(client, files=file(), serial="Other", customer="C")
    assert client.post(f"{draft}/issue").location == "/register/1"
    assert stored(screwqa, 1)["spec"]["serial"] == "Other"


def test_a_posted_file_is_removed_and_a_posted_list_of_readings_is_the_whole_list(client):
    draft = start(
        client,
        files=file(b"characteristic,value,unit\nt5,60,um\n"),
        order_file=file(ORDER + b'require = "t5"', "o.toml"),
    )
    client.post(f"{draft}/readings", data={"reading.t6.1": "60", "unit.t6.1": "µm"})
    assert "FAIL" in client.post(f"{draft}/files", data={"remove": "1"}, follow_redirects=True).text
    answer = client.post(f"{draft}/readings", data={"reading.t5": "20", "unit.t5": "µm"}, follow_redirects=True)
    assert "PASS" in answer.text


@pytest.mark.parametrize("lang", ["de", "es", "pl"])
def test_every_page_in_every_language(client, lang):
    client.get(f"/?lang={lang}")
    rows = b"Serial,t5 [um]\nA,20\nB,40\n"
    part, lot = (
        start(client, files=file()),
        start(client, files=file(rows, "r.csv"), what="lot", order_file=file(ORDER, "o.toml")),
    )
    identity = {"customer": "C", "date": "2026-03-24", "instrument": "I", "temperature": "20", "supplier": "S"}
    issued = [client.post(f"{draft}/issue", data=identity).location for draft in (part, lot)]
    assert issued == ["/register/1", "/register/4"]
    for path in (
        "/",
        part,
        lot,
        start(client),
        start(client, files=file(UNKNOWN, "u")),
        *issued,
        "/register",
        "/audit?supplier=",
    ):
        answer = client.get(path)
        text = re.sub(r"<[^>]*>|Head of inspection|Simulated data, made.*?measured", " ", answer.text)
        assert (answer.status_code, re.findall(r"\b(?:the|with|and|of)\b.{20}", text)) == (200, [])
    for path in (f"{part}/report.xlsx", f"{lot}/report.xlsx", "/audit.xlsx", "/template?kind=bush"):
        assert openpyxl.load_workbook(io.BytesIO(client.get(path).data)).sheetnames


def test_no_language_lacks_a_text_of_a_template():
    texts = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "qa" / "web" / "templates").rglob("*.html"))
    assert lacking(text for _, text in re.findall(r"""\bt\((["'])(.*?)\1[,)]""", texts)) == []


def test_what_is_not_there(client, make_client):
    assert "has no delivery 9" in client.get("/bench/9").text
    assert [client.get(path).status_code for path in ("/register/9", "/register?since=x", "/nothing")] == [
        400,
        400,
        404,
    ]
    other = make_client(issuer=None)
    assert "Fill in the letterhead" in other.get(f"{start(other, files=file())}/issue").text
