"""A register with people, each of whom has a browser without scripts."""

import sqlite3
from contextlib import closing

import lxml.html
from werkzeug.security import generate_password_hash

from measurements.containers.files import File
from qa.certificates.issuer import read_issuer
from qa.orders.saved import import_order
from qa.people.settings import set_second_person
from qa.people.staff import add_person
from qa.register import documents
from qa.register.database import opened
from qa.web.app import create_app
from qa.web.settings import Settings
from tests.deliveries import order
from tests.qa.web.browsing import ISSUER, press, stored, trace

PEOPLE = {"Ada": "administrator", "Paul": "approver", "Petra": "approver", "Ines": "inspector"}
PASSWORD = "a password for tests"
# A weak hash, which is quick to check.
_HASH = generate_password_hash(PASSWORD, "pbkdf2:sha256:1")


class Office:
    def __init__(self, folder, *, second_person=False, **settings):
        self.register, self._clients = folder / "register.sqlite", {}
        self.settings = {"register": self.register, "orders": folder / "orders", "issuer": read_issuer(ISSUER)}
        self.app = create_app(Settings(**self.settings | settings))
        self.app.testing = True
        with opened(self.register, create=True) as connection:
            for name, role in PEOPLE.items():
                add_person(connection, name, role, _HASH, "")
            set_second_person(connection, second_person, "Ada")
            # t5 may be 32 µm.
            self.order = import_order(connection, File("order.toml", order().encode()), "X axis", "Ada").id

    def __getitem__(self, name):
        if name not in self._clients:
            self._clients[name] = self.signed_in(name)
        return self._clients[name]

    def signed_in(self, name, password=PASSWORD):
        client = self.app.test_client()
        assert client.post("/sign-in", data={"name": name, "password": password}).status_code == 303
        return client

    def read(self, name, address):
        answer = self[name].get(address)
        assert answer.status_code == 200, address
        return lxml.html.fromstring(answer.text)

    def text(self, name, address):
        return " ".join(" ".join(self.read(name, address).find(".//main").itertext()).split())

    def receive(self, name, *serials, t5="20"):
        """The address of a new delivery, with a file and a typed run-out for each part."""
        fields = {"order": self.order, "supplier": "ACME", "lot_size": len(serials)}
        address = self[name].post("/bench", data={**fields, "files": stored(map(trace, serials))}).location
        self.type(name, address, t5, **{"enter|||our.instrument": "Dial gauge 7"})
        return address

    def type(self, name, address, t5, **more):
        fields = self.read(name, address).xpath("//input[@data-column='reading.t5']/@name")
        assert self[name].post(address, data={**dict.fromkeys(fields, t5), "since": 10**9, **more}).status_code == 303

    def seen(self, name, address):
        return self.read(name, f"{address}/issue").xpath("//input[@name='seen']/@value")[0]

    def step(self, name, address, then, **fields):
        """Presses that button on the page that shows the documents, whether it is offered or not."""
        return self[name].post(f"{address}/issue", data={"seen": self.seen(name, address), "then": then, **fields})

    def waiting_for(self, name):
        return [link.removesuffix("/issue") for link in self.read(name, "/").xpath("//*[@id='for-me']//a/@href")]

    def approval(self, number):
        """Who inspected, and who approved."""
        with opened(self.register) as connection:
            approval = documents.stored(connection, number).certificate.approval
        return [signoff.name for signoff in approval.inspected], approval.approved.name

    def contents(self):
        with closing(sqlite3.connect(self.register)) as connection:
            return list(connection.iterdump())


def sign_in(page, name, password=PASSWORD):
    page.get_by_label("Your name").fill(name)
    page.get_by_label("Password").fill(password)
    press(page, "Sign in")
