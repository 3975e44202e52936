"""A delivery of simulated parts, and short ways to work on it."""

import csv
import io
import json
from dataclasses import dataclass, replace

from measurements.containers.files import File
from qa.deliveries.bench import Bench, Memories
from qa.deliveries.entering import Edit, add_part, enter
from qa.deliveries.issuing import draft_of, issue_delivery
from qa.deliveries.journal import WHOLE, find_delivery
from qa.deliveries.judging.standing import standing_of
from qa.deliveries.receiving import receive
from qa.deliveries.uploads import add_files, set_role
from qa.orders.saved import import_order
from reports.records.inspection import Issuer
from tests.helpers import SCREW, part, readings, travel

ISSUER = Issuer("Test Lab", "1 Test Road\nTestville", "Head of testing", "", None)
IDENTITY = {"customer": "Buyer", "date": "2026-03-24", "instrument": "Laser 2", "temperature": 20}


def order(more="", **fields):
    """By default t5, which may be 32 µm, is all that is required."""
    fields = {name: value for name, value in {**SCREW, "require": "t5", **fields}.items() if value is not None}
    return "".join(f"{name} = {json.dumps(value)}\n" for name, value in fields.items()) + more


def sheet(name, *tables):
    stream = io.StringIO()
    csv.writer(stream).writerows(row for table in tables for row in (*table, ()))
    return File(name, stream.getvalue().encode())


def trace(serial, e=10, name="", **fields):
    """A supplier's file. Its e may be 40 µm."""
    stated = {**({"serial": serial} if serial else {}), **IDENTITY, **fields}
    stated = {field: value for field, value in stated.items() if value is not None}
    return sheet(name or f"{serial or 'trace'}.csv", part(stated), travel(lambda x: e * x / 1000, step=25))


def runout(serial, t5=20, name="", **fields):
    stated = {**({"serial": serial} if serial else {}), **IDENTITY, **fields}
    return sheet(name or f"{serial or 'runout'}.csv", part(stated), readings(("t5", t5, "µm")))


@dataclass(frozen=True)
class Work:
    bench: Bench
    number: int

    @property
    def delivery(self):
        return find_delivery(self.bench.connection, self.number)

    @property
    def standing(self):
        return standing_of(self.bench, self.delivery, "en")

    @property
    def verdict(self):
        return self.standing.verdict

    def afresh(self):
        """As after a restart."""
        return replace(self, bench=replace(self.bench, memories=Memories()))

    def part(self, title=None):
        [found] = [shown for shown in self.standing.parts if title in (None, shown.title)]
        return found

    def grid(self):
        """For each part, its typed t5 and its files."""
        return {
            shown.title: (shown.part.values.get("reading.t5"), *(share.upload.name for share in shown.part.shares))
            for shown in self.standing.parts
        }

    def type(self, title, values, seen=None):
        subject = self.part(title).part.subject
        enter(self.bench, self.number, [Edit(subject, name, text, seen) for name, text in values.items()])

    def set(self, values, seen=None):
        enter(self.bench, self.number, [Edit(WHOLE, name, text, seen) for name, text in values.items()])

    def add(self, serial):
        return add_part(self.bench, self.number, serial)

    def drop(self, *files, **how):
        return add_files(self.bench, self.number, files, **how)

    def upload(self, name):
        return next(upload for upload in reversed(self.delivery.uploads) if upload.name == name)

    def remove(self, name):
        set_role(self.bench, self.number, self.upload(name).id, "")

    def draft(self, sign=None):
        return draft_of(self.bench, self.number, "en", ISSUER, is_signed=sign is not None)

    def issue(self, seen=None, sign=None):
        return issue_delivery(self.bench, self.number, "en", ISSUER, sign, seen or self.draft(sign).state)


def received(bench, quantity, *files, terms=None, **values):
    file = File("order.toml", (terms or order()).encode())
    saved = import_order(bench.connection, file, file.sha256[:8], "")
    work = Work(bench, receive(bench, {"lot_size": str(quantity or ""), "supplier": "ACME", **values}, saved))
    work.drop(*files)
    return work
