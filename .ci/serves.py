"""Fails unless the given screwqa serves its pages, with every style sheet, script and icon that they name."""

import http.client
import re
import subprocess
import sys
from urllib.parse import urlsplit


def fetch(server, path):
    connection = http.client.HTTPConnection(server, timeout=60)
    connection.request("GET", path)
    answer = connection.getresponse()
    content = answer.read()
    assert answer.status == 200, (path, answer.status)
    return content


command = [*sys.argv[1:], "serve", "--port", "0", "--no-browser", "--register", "served.sqlite"]
with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
    try:
        server = urlsplit(process.stdout.readline().split()[-1]).netloc
        pages = "".join(fetch(server, path).decode() for path in ("/", "/register?lang=de", "/audit"))
        files = set(re.findall(r'"(/static/[^"]+)"', pages))
        assert files, "the pages name no static file"
        assert "Lieferanten" in pages, "the translations are missing"
        assert all(fetch(server, path) for path in (*files, "/font.ttf"))
    finally:
        process.terminate()
sys.exit(process.returncode)
