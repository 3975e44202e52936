"""What is listed here is released. A name may be added, with care, and can never be withdrawn."""

import importlib
import inspect
import re

import pytest
import typer

import qa
from qa.cli.commands import make_app
from qa.specification.fields import FIELDS
from tests.helpers import ROOT

NAMES = {
    "qa": ["InputError", "inspect"],
    "reports": ["Record", "Result", "render_pdf"],
    "standards": ["Verdict"],
    "measurements": [],
}
FIELD_FLAGS = "kind designation class standard type diameter lead useful-travel thread-length preload-torque set"
JUDGING = f"{FIELD_FLAGS} order pdf xlsx lang json columns decimal layout"
ISSUING = f"{JUDGING} issuer sign register"
PLANNING = "lot-size aql level supplier part-number inspection"
FLAGS = {
    "inspect": JUDGING,
    "read": f"{FIELD_FLAGS} order write-layout lang json columns decimal layout",
    "limits": f"{FIELD_FLAGS} order lang json",
    "template": f"{FIELD_FLAGS} example order lang",
    "size": "pdf json designation diameter lead set lang",
    "select": "write-order lang json kind class diameter lead useful-travel thread-length set",
    "issue": ISSUING,
    "verify": "register lang json",
    "validate": "pdf lang json",
    "plan": f"{PLANNING} order register json set",
    "lot": f"{ISSUING} {PLANNING} dfq reports issue reason",
    "audit": "register supplier since until pdf xlsx lang json",
    "serve": "port host no-browser register orders issuer sign",
    "register list": (
        "register json xlsx search serial supplier part-number lot purchase-order order date since until verdict"
    ),
    "register show": "register json",
    "register export": "pdf register",
    "register amend": f"{ISSUING} reason",
    "register withdraw": "reason register",
    "register backup": "register",
    "register restore": "register last-number last-delivery last-nonconformance lang",
    "register check": "register",
    "deliveries receive": "order supplier lot-size delivery-note received measured-by set register",
    "deliveries list": "register",
    "deliveries show": "register lang json",
    "deliveries add": "serial attach measured-by instrument register",
    "deliveries enter": "serial reading reported length eye set replace register",
    "deliveries remove": "serial register",
    "deliveries issue": "seen issuer sign pdf lang register",
    "deliveries submit": "seen register",
    "deliveries send-back": "note register",
    "deliveries discard": "reason register",
    "deliveries reopen": "reason register",
    "people list": "register",
    "people add": "register",
    "people role": "register",
    "people password": "register",
    "people retire": "register",
    "people second-person": "register",
    "nonconformances list": "open register json",
    "nonconformances show": "register json",
    "nonconformances raise": "document delivery supplier photo by register",
    "nonconformances attach": "by register",
    "nonconformances tell": "pdf ask due draft issuer lang by register",
    "nonconformances decide": "reason by serial rest replace register",
    "nonconformances reinspect": "serial by register",
    "nonconformances close": "answer date attach note keep-open by register",
    "nonconformances tag": "pdf lang register",
    "orders list": "register orders",
    "orders show": "register orders",
    "orders import": "name register orders",
    "orders export": "register orders",
    "orders retire": "register orders",
    "instruments list": "register json",
    "instruments show": "certificates register json",
    "instruments add": "description uncertainty register",
    "instruments edit": "description uncertainty register",
    "instruments calibrate": "day due certificate-number laboratory certificate out-of-tolerance register",
    "instruments strike": "reason register",
    "instruments retire": "day undo register",
    "instruments search": "since until xlsx register json",
    "layouts list": "register",
    "layouts import": "register",
    "layouts export": "register",
    "layouts retire": "register",
}
RELEASED_FIELDS = """
    serial part_number supplier lot purchase_order customer inspector date instrument place measured_by remarks kind
    designation diameter lead pitch series thread_length useful_travel travel_start preload_torque preload_code
    nut_diameter flange_diameter temperature lever_arm test_speed class material fit standard type torque_class
    runout_class compensation mean_line max_step preload_torque_estimated seal_torque torque_run_in
    correct_temperature expansion require waive decision_rule lot_size aql level average_runs
    slips set_aside count_hidden table_length customer_address received delivery_note
"""


def commands(group, prefix=""):
    for name, command in group.commands.items():
        yield from commands(command, f"{name} ") if hasattr(command, "commands") else [(prefix + name, command)]


COMMANDS = dict(commands(typer.main.get_command(make_app())))


@pytest.mark.parametrize("package", NAMES)
def test_the_python_names_are_those_of_the_docs(package):
    module, manual = importlib.import_module(package), (ROOT / "docs" / "record.md").read_text(encoding="utf-8")
    assert sorted(module.__all__) == NAMES[package]
    assert all(getattr(module, name) and f"`{package}.{name}" in manual for name in NAMES[package])
    assert (ROOT / package / "py.typed").exists()


def test_the_arguments_of_inspect():
    names = ["files", "order", "fields", "columns", "decimal", "lang", "layout"]
    assert list(inspect.signature(qa.inspect).parameters) == names


def test_the_commands_and_their_flags():
    found = {
        name: {flag[2:] for parameter in command.params for flag in parameter.opts if flag.startswith("--")}
        for name, command in COMMANDS.items()
    }
    assert found == {name: set(flags.split()) for name, flags in FLAGS.items()}


def test_the_fields():
    assert set(FIELDS) == set(RELEASED_FIELDS.split())


@pytest.mark.parametrize("name", FLAGS)
def test_each_command_has_an_example_in_its_help(screwqa, name):
    status, output, _ = screwqa(*name.split(), "--help")
    assert (status, f"Example: screwqa {name}" in output) == (0, True)


@pytest.mark.parametrize("name", FLAGS)
def test_the_help_is_ascii_and_shows_no_python_type(screwqa, name):
    words = re.sub("[─-╿]", "", screwqa(*name.split(), "--help")[1])
    assert (words.isascii(), "<bool>" in words, "list[" in words) == (True, False, False)
