import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from qa.certificates.issuer import read_issuer
from qa.web.app import create_app
from qa.web.settings import Settings
from tests.helpers import ROOT

ISSUER = ROOT / "examples" / "issuer.toml"


@pytest.fixture
def make_client(tmp_path):
    def make(**changes):
        places = {"register": tmp_path / "register.sqlite", "orders": tmp_path / "orders"}
        app = create_app(Settings(**places, **{"issuer": read_issuer(ISSUER), **changes}))
        app.testing = True
        return app.test_client()

    return make


@pytest.fixture
def client(make_client):
    return make_client()


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    """The real command, on a free port of this machine. Gives its address."""
    folder = tmp_path_factory.mktemp("server")
    flags = ["--port", "0", "--no-browser", "--register", folder / "register.sqlite", "--issuer", ISSUER]
    environment = {**os.environ, "SCREWQA_TOKEN": "", "TMPDIR": str(folder)}
    with subprocess.Popen(
        [sys.executable, "-m", "qa", "serve", *flags], stdout=subprocess.PIPE, text=True, env=environment
    ) as process:
        yield process.stdout.readline().split()[-1]
        process.terminate()
    if os.name == "posix":
        assert not list(Path(folder).glob("screwqa-*")), "the uploads outlive the server"


@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if not chromium:
        pytest.skip("no chromium is on the PATH")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture
def page(browser, server):
    """It fails its test if a script does, or if it asks any other server."""
    faults = []
    with browser.new_context(base_url=server, locale="en") as context:
        page = context.new_page()
        page.set_default_timeout(20_000)
        page.on("pageerror", faults.append)
        page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
        page.on("console", lambda message: "Content Security Policy" in message.text and faults.append(message.text))
        page.on("request", lambda request: request.url.startswith(server) or faults.append(request.url))
        page.goto("/")
        yield page
    assert faults == []
