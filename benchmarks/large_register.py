"""The page and the look-ups with a register of 10,000 documents, through the real server. All data is simulated."""

import datetime as dt
import http.client
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import closing, contextmanager
from functools import partial
from pathlib import Path
from urllib.parse import quote, urlsplit

import msgspec
from msgspec.structs import replace

from measurements.containers.files import File
from qa.deliveries import journal
from qa.instruments.keeping import add_instrument
from qa.instruments.search import search
from qa.register import documents
from qa.register.database import opened, transaction

SCREWQA = (sys.executable, "-m", "qa")
EXAMPLES = Path(__file__).parent.parent / "examples"
PARTS_IN_A_LOT = 5
SUPPLIERS = [
    f"{town} {trade}"
    for town in ("Łódź", "Münster", "Cádiz", "Leeds", "Torino", "Lyon", "Brno", "Osaka", "Gävle", "Porto")
    for trade in ("Śruby", "Gewindetechnik GmbH", "Husillos S.A.", "Motion Ltd")
]


def fill(path, count, regular=None):
    """Makes a register of that many documents: five parts and their lot's report, over and over, over ten years.

    Each record is the example's with other names, and all share one PDF: issuing each would take too long.
    `regular` has the supplier and the part number of every eighth lot.
    """
    (part, part_pdf), (lot, lot_pdf) = _models()
    with opened(Path(path), create=True) as connection, transaction(connection, writing=True):
        for number in range(1, count + 1):
            index, place = divmod(number - 1, PARTS_IN_A_LOT + 1)
            day = (dt.date.today() - dt.timedelta(days=3650 * (count - number) // count)).isoformat()
            about = {
                "supplier": SUPPLIERS[index % len(SUPPLIERS)],
                "part_number": f"BS-32{index % 3}5",
                "lot": f"L{index + 1:04}",
                "purchase_order": f"PO-45{index // 2:05}",
                "date": day,
            } | (regular if regular and index % 8 == 0 else {})
            if place < PARTS_IN_A_LOT:
                role, pdf, record = "record", part_pdf, _renamed(part, about | {"serial": _serial(number)})
            else:
                numbers = range(number - PARTS_IN_A_LOT, number)
                parts = tuple(replace(lot.parts[0], serial=_serial(each), number=each) for each in numbers)
                role, pdf, record = "lot", lot_pdf, replace(lot, parts=parts, **about)
            record = replace(record, number=number, certificate=replace(record.certificate, issued=day))
            files = {"pdf": File(f"document-{number}.pdf", pdf.content)}
            files[role] = File(f"document-{number}.json", msgspec.json.encode(record))
            documents.add(connection, record, str(number), [documents.Attachment(*pair) for pair in files.items()])


def add_deliveries(path, closed, still_open):
    """Adds deliveries of five, each with a reading and a document for every part."""
    with opened(Path(path)) as connection, transaction(connection, writing=True):
        for count in range(1, closed + still_open + 1):
            whole = {"supplier": SUPPLIERS[count % len(SUPPLIERS)], "lot_size": "5", "received": str(dt.date.today())}
            values = [(journal.WHOLE, name, text) for name, text in whole.items()]
            for place in range(PARTS_IN_A_LOT):
                typed = {"serial": _serial(5 * count + place), "reading.t5": "21 µm", "document": str(count)}
                values += [(f"{journal.PART}{place}", name, text) for name, text in typed.items()]
            values += [(journal.WHOLE, "state", journal.CLOSED)] * (count <= closed)
            journal.write(connection, journal.new_delivery(connection, ""), values, "")


def _serial(number):
    return f"SIM-{number:06}"


def _renamed(record, about):
    fields = tuple(replace(field, shown=about.get(field.name, field.shown)) for field in record.fields)
    return replace(record, spec=record.spec | about, fields=fields)


def _models():
    """The example as the product issues it in a lot of one: the part's record and the lot's, each with its PDF."""
    with tempfile.TemporaryDirectory() as name:
        register, folder = Path(name, "register.sqlite"), Path(name, "lot")
        folder.mkdir()
        (folder / "screw.xlsx").write_bytes((EXAMPLES / "ball-screw.xlsx").read_bytes())
        flags = ["--issuer", EXAMPLES / "issuer.toml", "--set", "customer=Simulated", "--register", register]
        flags += ["--set", "measured_by=us"]
        subprocess.run([*SCREWQA, "lot", folder, "--issue", *flags], stdout=subprocess.DEVNULL, check=True)
        with opened(register) as connection:
            return [(documents.stored(connection, n), documents.files(connection, n, "pdf")[0]) for n in (1, 2)]


def show(title, work, runs=21):
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        work()
        times.append(1000 * (time.perf_counter() - start))
    print(f"{title}: median {statistics.median(times):.1f} ms, slowest {max(times):.0f} ms", flush=True)


def fetch(server, path):
    with closing(http.client.HTTPConnection(server)) as connection:
        connection.request("GET", quote(path, safe="/?=&"))
        answer = connection.getresponse()
        assert (answer.status, bool(answer.read())) == (200, True), path


@contextmanager
def serving(register):
    """Gives the server's address, and the id of its process."""
    command = [*SCREWQA, "serve", "--port", "0", "--no-browser", "--register", register]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield process.stdout.readline().split()[-1], process.pid
        finally:
            process.terminate()


def time_pages(register):
    with serving(register) as (address, _):
        server = urlsplit(address).netloc
        searches = ("?page=200", "?search=004711", "?search=lodz sruby 3215", "?search=nowhere", "?search=sim")
        others = ("/register/5000", "/register/5004", "/register/history?serial=SIM-005000", "/audit")
        for path in ("/", "/bench/new", "/register", *(f"/register{query}" for query in searches), *others):
            show(f"GET {path}", partial(fetch, server, path))
        show("GET /register.xlsx", partial(fetch, server, "/register.xlsx"), runs=3)


def time_look_ups(register):
    with opened(register) as connection:
        entry = documents.entry(connection, 5000)
        named = entry.supplier, entry.part_number
        show("in_force_for", partial(documents.in_force_for, connection, entry.serial, *named))
        show("lots_of", partial(documents.lots_of, connection, *named))


def time_an_instrument(register):
    """It is registered afterwards, and every document rests on it."""
    with opened(register) as connection:
        name = documents.record_of(connection, 1).spec["instrument"]
        find = partial(search, connection, add_instrument(connection, name, "Simulated", (), ""), "", "")
        show(f"The {len(find().documents)} documents of an instrument", find, runs=3)
    with serving(register) as (address, _):
        for path, runs in (("/instruments/1", 21), ("/instruments/1/documents.xlsx", 3)):
            show(f"GET {path}", partial(fetch, urlsplit(address).netloc, path), runs)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        register = Path(folder, "register.sqlite")
        show("Filling", partial(fill, register, 10_000), runs=1)
        add_deliveries(register, closed=10_000, still_open=30)
        print(f"{register.stat().st_size / 1e6:.0f} MB")
        time_pages(register)
        time_look_ups(register)
        time_an_instrument(register)
