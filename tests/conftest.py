import itertools
import json
import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

import qa
from examples.simulate_year import simulate
from qa.cli import main
from tests.helpers import ROOT, SCREW, save_csv
from tests.languages import _every_text_can_be_translated  # noqa: F401
from tests.ledgers import _every_figure_has_a_state  # noqa: F401

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _register_of_its_own(monkeypatch, tmp_path):
    """The layouts beside the user's register would apply by themselves."""
    monkeypatch.setenv("SCREWQA_REGISTER", str(tmp_path.with_name(f"{tmp_path.name}-register") / "register.sqlite"))


@pytest.fixture
def judge(tmp_path):
    """Inspect tables, saved as one CSV file each. Keywords change the fields of SCREW; None takes one away."""
    numbers = itertools.count()

    def run(*tables, order=None, base=SCREW, grade=..., limits=None, **fields):
        files = [save_csv(tmp_path / f"table{next(numbers)}.csv", table) for table in tables]
        if order is not None:
            (tmp_path / "order.toml").write_text(order, encoding="utf-8")
        fields = {**base, **fields, "limits": limits or {}} | ({} if grade is ... else {"class": grade})
        return qa.inspect(*files, fields=fields, order=None if order is None else tmp_path / "order.toml")

    return run


@pytest.fixture
def screwqa(capsys, tmp_path, monkeypatch):
    """Run the command in the test's folder. Returns its status, its output and its error output."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "200")

    def run(*arguments):
        status = main([str(argument) for argument in arguments])
        return status, *capsys.readouterr()

    return run


@pytest.fixture
def samples():
    """Real files that may not be passed on, and so are no part of the project."""
    folder = Path(os.environ.get("SCREWQA_SAMPLES", ROOT.parent / "shared" / "samples"))
    if not folder.is_dir():
        pytest.skip("the real sample files are not here: set SCREWQA_SAMPLES to their folder")
    return folder


@pytest.fixture
def run(screwqa, tmp_path):
    """Run size or select on a duty file of these fields."""

    def command(words, fields, *flags, phases=()):
        lines = [f"{name} = {json.dumps(value)}" for name, value in fields.items() if value is not None]
        lines += [f"[[phase]]\nforce = {force}\nspeed = {speed}\nshare = {share}" for force, speed, share in phases]
        (tmp_path / "duty.toml").write_text("\n".join(lines))
        return screwqa(*words.split(), "duty.toml", *flags)

    return command


@pytest.fixture
def answer(run):
    """The JSON of size or select, with its exit status, and each result under its id."""

    def command(words, fields, *flags, phases=()):
        status, output, _ = run(words, fields, "--json", *flags, phases=phases)
        found = json.loads(output)
        return found | {one["id"]: one for one in found.get("results", ())} | {"status": status}

    return command


@pytest.fixture(scope="session")
def year(tmp_path_factory):
    simulate(folder := tmp_path_factory.mktemp("simulated") / "year")
    return folder
