import json
from pathlib import Path

import pytest

from tests.helpers import SCREW, part, readings, save_csv

ISSUER = 'name = "Test Lab"\naddress = ["1 Test Road", "Testville"]\nsignatory = "Head of testing"\n'
IDENTITY = {"customer": "ACME", "date": "2026-03-24", "instrument": "Dial gauge 7", "temperature": 20.5}
# t5 may be 32 µm.
ORDER = "".join(f"{name} = {value}\n" for name, value in SCREW.items()) + 'require = "t5"\nsupplier = "ACME"\n'


@pytest.fixture
def bench(screwqa, tmp_path, monkeypatch):
    """An issuer's file and a register in the test's folder. Returns a function that saves a part and names it."""
    monkeypatch.setenv("SCREWQA_REGISTER", str(tmp_path / "register.sqlite"))
    (tmp_path / "issuer.toml").write_text(ISSUER, encoding="utf-8")

    def save(serial="A1", t5=20, **fields):
        fields = {**SCREW, **IDENTITY, "require": "t5", "measured_by": "us", "serial": serial, **fields}
        return save_csv(tmp_path / f"{serial}.csv", [*part(fields), (), *readings(("t5", t5, "µm"))]).name

    return save


@pytest.fixture
def issue(bench, screwqa):
    return lambda name, *flags: screwqa("issue", name, "--issuer", "issuer.toml", *flags)


@pytest.fixture
def deliver(bench):
    """Saves a folder with a part for each run-out."""
    Path("order.toml").write_text(ORDER)

    def save(*runouts, name="in"):
        Path(name).mkdir(exist_ok=True)
        for index, t5 in enumerate(runouts):
            fields = {"serial": f"{name}-{index}", "lot": name, **IDENTITY}
            save_csv(Path(name, f"{index}.csv"), [*part(fields), (), *readings(("t5", t5, "µm"))])
        return name

    return save


@pytest.fixture
def lot(screwqa):
    def judge(folder, *flags):
        status, output, errors = screwqa("lot", folder, "--order", "order.toml", "--json", *flags)
        return {"status": status, "errors": errors} | json.loads(output or "{}")

    return judge


@pytest.fixture
def store(lot):
    return lambda folder, *flags: lot(folder, "--issue", "--issuer", "issuer.toml", *flags)
