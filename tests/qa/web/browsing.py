"""The real server, simulated files for it, and what an inspector does in a browser."""

import csv
import http.client
import io
import os
import re
import subprocess
import sys
from contextlib import closing
from urllib.parse import urlsplit

from PIL import Image, ImageDraw
from playwright.sync_api import expect
from werkzeug.datastructures import FileStorage
from werkzeug.test import encode_multipart

from tests.helpers import ROOT, SCREW, part, pdf_text, travel

ISSUER = ROOT / "examples" / "issuer.toml"
EXAMPLE = ROOT / "examples" / "ball-screw.xlsx"
IDENTITY = {"customer": "ACME", "date": "2026-03-24", "instrument": "Laser", "temperature": 20}
# t5 may be 32 µm, and t6.1 25 µm.
TERMS = {**SCREW, "require": "e, vu, v300, t5", "supplier": "Spindelwerk", "our.instrument": "Dial gauge 7"}


class Program:
    """`screwqa serve` on a free port of this machine. It starts again on the same port."""

    def __init__(self, folder, *flags, token=""):
        self.command = [sys.executable, "-m", "qa", "serve", "--no-browser", "--register", folder / "register.sqlite"]
        self.command += flags
        self.environment = {**os.environ, "SCREWQA_TOKEN": token, "TMPDIR": str(folder)}
        self.address = ""

    def start(self):
        command = [*self.command, "--port", str(urlsplit(self.address).port or 0)]
        self.process = subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=self.environment)
        self.address = self.process.stdout.readline().split()[-1]
        return self

    def kill(self):
        self.process.kill()
        self.process.communicate()

    __enter__ = start

    def __exit__(self, *error):
        self.process.terminate()
        self.process.communicate()


def ask(server, method, path, fields=None):
    """The status, the address that it leads on to, and the content."""
    boundary, body = encode_multipart(fields or {})
    with closing(http.client.HTTPConnection(urlsplit(server).netloc, timeout=120)) as connection:
        connection.request(method, path, body, {"Content-Type": f"multipart/form-data; boundary={boundary}"})
        response = connection.getresponse()
        return response.status, response.getheader("Location"), response.read()


def upload(name, content, sort="application/octet-stream"):
    return {"name": name, "mimeType": sort, "buffer": content}


def stored(files):
    """The files for werkzeug, with their names as a browser sends them."""
    return [
        FileStorage(io.BytesIO(file["buffer"]), file["name"].replace('"', "%22"), content_type=file["mimeType"])
        for file in files
    ]


def table(name, rows):
    csv.writer(stream := io.StringIO()).writerows(rows)
    return upload(name, stream.getvalue().encode())


def trace(serial, *more, name=None, **fields):
    """A supplier's file of a screw whose e is +10 µm. A field that is None is left out."""
    stated = {key: value for key, value in {"serial": serial, **IDENTITY, **fields}.items() if value is not None}
    return table(name or f"{serial}.csv", [*part(stated), (), *travel(step=50), (), *more])


def scan(name):
    """A picture of a certificate, in the format that the name says. As a PDF it has no text."""
    picture = Image.new("RGB", (300, 420), "white")
    ImageDraw.Draw(picture).text((20, 20), "Simulated certificate\ne +12  vu 15  v300 9\ntorque 0.7 to 0.9", "black")
    picture.save(stream := io.BytesIO(), name.rpartition(".")[2])
    return upload(name, stream.getvalue())


def receive(page, *files, **changes):
    """Opens a new delivery of these files, as many parts as there are files. A field that is None is left out."""
    fields = {name: str(value) for name, value in {**TERMS, "lot_size": len(files), **changes}.items()}
    fields = {name: text for name, text in fields.items() if text != "None"}
    server, instrument = page.url, fields.pop("our.instrument", "")
    _, address, _ = ask(server, "POST", "/bench", {**fields, "files": stored(files)})
    ask(server, "POST", address, {"enter|||our.instrument": instrument})
    page.goto(address)


def drop(page, *files):
    """Drags the files onto the page, which takes them at once."""
    transfer = page.evaluate_handle(
        """(files) => {
            const transfer = new DataTransfer();
            for (const [name, bytes] of files) transfer.items.add(new File([new Uint8Array(bytes)], name));
            return transfer;
        }""",
        [(file["name"], list(file["buffer"])) for file in files],
    )
    with page.expect_navigation():
        page.dispatch_event(".drop", "drop", {"dataTransfer": transfer})


def press(page, words, role="button"):
    with page.expect_navigation():
        page.get_by_role(role, name=words, exact=True).first.click()


def follow(page, words):
    press(page, words, "link")


def cell(page, serial, name="t5"):
    return page.locator(f"[aria-label$='({name}), {serial}']")


def row(page, serial):
    return page.locator(".grid tbody tr", has=page.get_by_role("link", name=serial, exact=True))


def enter(field, text):
    field.fill(text)
    field.press("Enter")


def readings_shown(page, name="t5"):
    return [field.input_value() for field in page.locator(f"[data-column='reading.{name}']").all()]


def expect_verdict(page, word):
    expect(page.locator(".verdict .word").first).to_have_text(re.compile(rf"^\W+{word}$"))


def look(page):
    """The inspector comes back to the page, which then asks what is new. It also does so every few seconds."""
    with page.expect_response(lambda answer: answer.request.resource_type == "fetch"):
        page.evaluate("document.dispatchEvent(new Event('visibilitychange'))")


def downloaded(page, words):
    with page.expect_download() as download:
        page.get_by_text(words, exact=True).first.click()
    return pdf_text(download.value.path().read_bytes())


def issue(page):
    """Issues the delivery from its page, and gives the text of its document."""
    press(page, "Check and issue")
    press(page, "Issue")
    return downloaded(page, "Download the document")
