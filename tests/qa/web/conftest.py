import os
import shutil
from contextlib import ExitStack

import pytest
from playwright.sync_api import expect, sync_playwright

from qa.certificates.issuer import read_issuer
from qa.web.app import create_app
from qa.web.settings import Settings
from tests.qa.web.browsing import ISSUER, Program

_PATIENCE_MS = 30_000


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
    with Program(folder, "--issuer", ISSUER) as program:
        yield program.address
    if os.name == "posix":
        assert not list(folder.glob("screwqa-*")), "the uploads outlive the server"


@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if not chromium:
        pytest.skip("no chromium is on the PATH")
    expect.set_options(timeout=_PATIENCE_MS)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture
def visit(browser):
    """Opens a server's page in a browser of its own. It fails the test if a script does, or asks any other server."""
    faults = []

    def open_page(server, **options):
        page = contexts.enter_context(browser.new_context(base_url=server, **{"locale": "en", **options})).new_page()
        page.set_default_timeout(_PATIENCE_MS)
        page.on("pageerror", faults.append)
        page.on("dialog", answer)
        # A dialog that is answered while its browser closes can leave Playwright waiting for ever.
        contexts.callback(page.remove_listener, "dialog", answer)
        page.on("console", lambda message: "Content Security Policy" in message.text and faults.append(message.text))
        page.on("request", lambda request: request.url.startswith(server) or faults.append(request.url))
        page.goto("/")
        return page

    def answer(dialog):
        if dialog.type == "alert":
            faults.append(dialog.message)
        dialog.accept()

    with ExitStack() as contexts:
        yield open_page
    assert faults == []


@pytest.fixture
def page(visit, server):
    return visit(server)
