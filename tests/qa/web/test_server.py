"""The server's start and end, its uploads, and a register in trouble. Windows is imitated."""

import ctypes
import errno
import http.client
import io
import json
import mimetypes
import os
import signal
import socket
import sqlite3
import subprocess
import sys
import tempfile
import threading
import time
import tracemalloc
from contextlib import closing, contextmanager
from pathlib import Path
from types import SimpleNamespace
from urllib.parse import urlsplit

import pytest
from flask import request
from werkzeug.datastructures import FileStorage
from werkzeug.test import encode_multipart

from qa.register import schema
from qa.register.database import opened
from qa.web import server as serving
from qa.web import visit
from qa.web.access.roles import needs
from standards.phrases import InputError
from tests.helpers import ROOT

posix = pytest.mark.skipif(os.name != "posix", reason="it needs the signals and limits of POSIX")
EXCLUSIVE = -5


@contextmanager
def running(folder, *, port=0, before=""):
    """The real server, whose temporary files go to `folder / "temp"`. `before` is Python that it runs first."""
    (folder / "temp").mkdir(exist_ok=True)
    program = f"import resource, signal, sys; signal.signal(signal.SIGHUP, signal.SIG_DFL)\n{before}\n"
    program += "from qa.cli import run; sys.exit(run())"
    flags = ["--port", str(port), "--no-browser", "--register", folder / "register.sqlite"]
    environment = {**os.environ, "SCREWQA_TOKEN": "", "TMPDIR": str(folder / "temp"), "PYTHONPATH": str(ROOT)}
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", program, "serve", *flags], env=environment, **pipes) as process:
        try:
            address = urlsplit(process.stdout.readline().split()[-1])
            with closing(http.client.HTTPConnection(address.netloc, timeout=120)) as connection:
                yield process, connection
        finally:
            process.kill()


def ask(connection, path, body=None, headers=()):
    connection.request("POST" if body else "GET", path, body, dict(headers))
    answer = connection.getresponse()
    return answer.status, answer.read().decode()


def form_of(contents):
    files = [FileStorage(io.BytesIO(content), f"{index}.csv") for index, content in enumerate(contents)]
    boundary, body = encode_multipart({"files": files})
    return body, {"Content-Type": f"multipart/form-data; boundary={boundary}"}


@posix
def test_260_uploads_of_520_kb_under_a_limit_of_256_open_files(tmp_path):
    """The refusal of a field shows that the whole form was taken in, and spares judging 135 MB."""
    files = [FileStorage(io.BytesIO(b"%520000d" % index), f"{index}.csv") for index in range(260)]
    boundary, body = encode_multipart({"files": files, "no_such": "1"})
    with running(tmp_path, before="resource.setrlimit(resource.RLIMIT_NOFILE, (256, 256))") as (_, connection):
        headers = {"Content-Type": f"multipart/form-data; boundary={boundary}"}
        status, text = ask(connection, "/api/inspect", body, headers)
    assert status == 400
    assert "not a field" in json.loads(text)["error"]


def test_each_upload_is_read_as_it_was_sent_in_any_order(client):
    contents = [b"first\nsecond", b"", bytes(range(256)) * 8000, b"last"]

    @client.application.post("/echo")
    @needs("inspector")
    def echo():
        streams = [file.stream for file in request.files.getlist("files")]
        starts = [stream.read(3) for stream in streams]
        rests = [stream.read(10**9) for stream in reversed(streams)]
        assert [start + rest for start, rest in zip(starts, reversed(rests), strict=True)] == contents
        assert [stream.seek(0, io.SEEK_END) for stream in streams] == list(map(len, contents))
        assert (streams[0].seek(0), list(streams[0]), streams[0].read()) == (0, [b"first\n", b"second"], b"")
        return "read"

    body, headers = form_of(contents)
    assert client.post("/echo", data=body, headers=headers).text == "read"


def test_many_small_uploads_are_not_held_in_memory(client):
    @client.application.post("/count")
    @needs("inspector")
    def count():
        return [len(request.files.getlist("files"))]

    body, headers = form_of([bytes(400_000)] * 100)
    tracemalloc.start()
    try:
        answer = client.post("/count", input_stream=io.BytesIO(body), content_length=len(body), headers=headers)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert (answer.json, peak < len(body) / 4) == ([100], True)


def test_an_upload_to_a_full_disk_says_so(client, monkeypatch):
    def full(*arguments, **options):
        raise OSError(errno.ENOSPC, "No space left on device")

    body, headers = form_of([bytes(2_000_000)])
    monkeypatch.setattr(tempfile, "TemporaryFile", full)
    answer = client.post("/api/inspect", input_stream=io.BytesIO(body), content_length=len(body), headers=headers)
    assert (answer.status_code, "Make room on the disk" in answer.json["error"]) == (503, True)


@posix
def test_a_kill_amid_an_upload_leaves_no_file_and_frees_the_port(tmp_path):
    """The view is held while waitress has the request in its file, and the form's parser has the uploads in ours."""
    hold = "import threading, qa.web.api as api; "
    hold += "api.told_apart = lambda files: (print('held', flush=True), threading.Event().wait())"
    with running(tmp_path, before=hold) as (process, connection):
        connection.request("POST", "/api/inspect", *form_of([bytes(3_000_000)] * 2))
        assert "held\n" in process.stdout
        process.kill()
        process.wait()
    assert [path for path in (tmp_path / "temp").rglob("*") if path.is_file()] == []
    with running(tmp_path, port=connection.port) as (_, again):
        assert (again.port, ask(again, "/register")[0]) == (connection.port, 200)


@posix
@pytest.mark.parametrize("names", ["SIGTERM", "SIGHUP", "SIGHUP SIGTERM"])
def test_a_signal_ends_the_server_cleanly(tmp_path, names):
    with running(tmp_path) as (process, connection):
        assert ask(connection, "/register")[0] == 200
        process.send_signal(signal.SIGSTOP)  # so that the signals arrive together
        for name in (*names.split(), "SIGCONT"):
            process.send_signal(getattr(signal, name))
        assert (process.wait(60), process.stderr.read()) == (0, "")
    assert list((tmp_path / "temp").iterdir()) == []


@posix
def test_under_nohup_the_server_outlives_its_terminal(tmp_path):
    with running(tmp_path, before="signal.signal(signal.SIGHUP, signal.SIG_IGN)") as (process, connection):
        process.send_signal(signal.SIGHUP)
        assert [ask(connection, "/register")[0] for _ in range(2)] == [200, 200]


def test_closing_the_console_on_windows_waits_for_the_ending(monkeypatch):
    """Windows calls the handler in a thread of its own, and ends the process as soon as it returns."""
    handlers, events = [], []
    kernel = SimpleNamespace(SetConsoleCtrlHandler=lambda handler, add: handlers.append((handler, add)))
    monkeypatch.setattr(serving, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(ctypes, "WINFUNCTYPE", ctypes.CFUNCTYPE, raising=False)
    monkeypatch.setattr(ctypes, "windll", SimpleNamespace(kernel32=kernel), raising=False)
    windows = threading.Thread(target=lambda: events.append(("handled", handlers[0][0](2))))
    with serving._until_stopped():
        assert handlers[0][0](0) == 0, "Ctrl+C is left to Python"
        try:
            windows.start()
            for _ in range(6000):
                time.sleep(0.01)
        finally:
            events.append("cleaned up")
        events.append("not interrupted")
    windows.join()
    assert (events, [add for _, add in handlers]) == (["cleaned up", ("handled", 1)], [True, False])


@pytest.fixture
def windows_ports(monkeypatch):
    """Sockets that bind by the rules of Windows. Gives the ports that are `listening`, and those that `linger`."""
    ports = SimpleNamespace(listening=set(), linger=set())

    class WindowsSocket(socket.socket):
        option = None

        def setsockopt(self, level, option, value):
            self.option = option

        def bind(self, address):
            is_shared = self.option == socket.SO_REUSEADDR
            is_held = address[1] in ports.linger and self.option == EXCLUSIVE
            if is_held or (address[1] in ports.listening and not is_shared):
                raise OSError(10048, "Only one usage of each socket address is normally permitted")
            ports.listening.add(address[1])

        def listen(self):
            pass

    monkeypatch.setattr(socket, "SO_EXCLUSIVEADDRUSE", EXCLUSIVE, raising=False)
    monkeypatch.setattr(socket, "socket", WindowsSocket)
    return ports


def test_on_windows_a_second_server_is_refused(windows_ports):
    with serving._bound("127.0.0.1", 8408) as [first]:
        assert first.option == EXCLUSIVE
        with (
            pytest.raises(InputError, match="Cannot listen on localhost, port 8408"),
            serving._bound("localhost", 8408),
        ):
            pass


def test_on_windows_the_connections_of_a_killed_server_do_not_hold_its_port(windows_ports):
    windows_ports.linger.add(8408)
    with serving._bound("127.0.0.1", 8408):
        assert windows_ports.listening == {8408}
        with pytest.raises(InputError, match="Cannot listen"), serving._bound("127.0.0.1", 8408):
            pass


def test_our_files_have_their_types_whatever_the_registry_says(client, monkeypatch):
    monkeypatch.setattr(mimetypes, "guess_type", lambda *arguments, **options: ("text/plain", None))
    paths = ["/font.ttf", *(f"/static/{path.name}" for path in (ROOT / "qa" / "web" / "static").iterdir())]
    assert {(Path(path).suffix, client.get(path).mimetype) for path in paths} == {
        (".css", "text/css"),
        (".js", "text/javascript"),
        (".svg", "image/svg+xml"),
        (".ttf", "font/ttf"),
    }
    assert client.get("/static/missing.js").mimetype == "text/html"


@posix
def test_the_register_is_made_before_the_first_request(tmp_path):
    with running(tmp_path), closing(sqlite3.connect(tmp_path / "register.sqlite")) as connection:
        assert schema.version_of(connection) == len(schema.MIGRATIONS)


def spoil_the_files(register):
    with closing(sqlite3.connect(register, isolation_level=None)) as connection:
        [guard] = connection.execute("SELECT sql FROM sqlite_master WHERE name = 'contents_no_update'").fetchone()
        connection.executescript(f"DROP TRIGGER contents_no_update; UPDATE contents SET content = x'00'; {guard}")


def test_the_server_does_not_start_on_a_damaged_register(bench, issue, screwqa, monkeypatch):
    issue(bench())
    spoil_the_files("register.sqlite")
    monkeypatch.setattr(serving, "_bound", None)  # so that nothing can listen, whatever happens
    status, output, error = screwqa("serve", "--no-browser", "--port", 0)
    assert (status, output, error) == (2, "", screwqa("register", "list")[2])
    assert "this is a damaged register" in error


@pytest.mark.parametrize("path", ["/register/1", "/register/1.pdf", "/register/1.zip", "/audit?supplier="])
def test_damage_that_a_view_meets_has_the_message_of_the_command_line(bench, issue, screwqa, client, path):
    issue(bench())
    spoil_the_files("register.sqlite")
    answer = client.get(path)
    assert (answer.status_code, screwqa("register", "show", 1)[2].strip() in answer.text) == (503, True)


def test_a_register_that_is_overwritten_while_the_server_runs(client, tmp_path):
    (tmp_path / "register.sqlite").write_text("no database" * 100)
    answer = client.get("/register")
    assert (answer.status_code, "this is a damaged register" in answer.text) == (503, True)


@pytest.mark.parametrize(
    ("pragma", "words"), [("max_page_count = 1", "because the disk is full"), ("query_only = ON", "is read-only")]
)
def test_a_view_that_cannot_write_says_why(client, pragma, words):
    @client.application.post("/write")
    @needs("inspector")
    def write():
        visit.register().execute(f"PRAGMA {pragma}")
        visit.register().execute("INSERT INTO contents VALUES ('', zeroblob(100000))")

    answer = client.post("/write")
    assert (answer.status_code, words in answer.text) == (503, True)


def test_a_register_that_another_program_holds(client, tmp_path, monkeypatch):
    monkeypatch.setattr(visit, "_PATIENCE_S", 0.01)
    with opened(tmp_path / "register.sqlite", create=True) as other:
        other.execute("BEGIN EXCLUSIVE")
        answer = client.get("/register")
    assert (answer.status_code, "is held by another program" in answer.text) == (503, True)
    assert client.get("/register").status_code == 200
