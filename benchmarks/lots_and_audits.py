"""A lot of 1,000 workbooks, and an audit of 10,000 stored inspections, as whole processes. All data is simulated."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import openpyxl
from msgspec.structs import replace

import qa
from measurements.containers.files import File
from qa.register import documents
from qa.register.database import opened, transaction
from reports.record import Certificate, Issuer

POSITIONS = np.linspace(0, 1000, 2001)
ORDER = "class = 5\ndiameter = 32\nlead = 10\nuseful_travel = 1000\nthread_length = 1200\npreload_torque = 0.8\n"


def traces(chance):
    travel = 4 * np.sin(POSITIONS / 90) + 1.5 * np.sin(POSITIONS * 0.2 * np.pi) + chance.normal(0, 0.3, len(POSITIONS))
    return travel.round(2).tolist(), chance.normal(0.8, 0.02, len(POSITIONS)).round(3).tolist()


def save_workbook(path, chance):
    book = openpyxl.Workbook(write_only=True)
    for heading, values in zip(("deviation [µm]", "torque [Nm]"), traces(chance), strict=True):
        sheet = book.create_sheet()
        for row in (("position [mm]", heading), *zip(POSITIONS.tolist(), values, strict=True)):
            sheet.append(row)
    book.save(path)


def fill_register(path, model, count, chance):
    """Each record has traces of its own. The PDFs are left out, since an audit reads none."""
    certificate = Certificate(title="inspection-report", issued="2026-01-01", issuer=Issuer("A", "B", "C"))
    direction, first_pass = model.travel.directions[0], model.torque.passes[0]
    with opened(path, create=True) as connection, transaction(connection, writing=True):
        for number in range(1, count + 1):
            travel, torque = map(tuple, traces(chance))
            about = {
                "serial": f"S{number}",
                "supplier": f"Supplier {number % 10}",
                "date": f"2025-{number % 12 + 1:02}-{number % 28 + 1:02}",
            }
            record = replace(
                model,
                number=number,
                certificate=certificate,
                spec={**model.spec, **about},
                results=tuple(
                    replace(one, value=one.value and one.value * chance.normal(1, 0.1)) for one in model.results
                ),
                travel=replace(
                    model.travel, directions=(replace(direction, curve=replace(direction.curve, y=travel)),)
                ),
                torque=replace(model.torque, passes=(replace(first_pass, curve=replace(first_pass.curve, y=torque)),)),
            )
            documents.add(
                connection,
                record,
                str(number),
                [documents.Attachment("record", File("r.json", record.to_json().encode()))],
            )


def measured(*arguments):
    """The peak is that of the largest process, the workers included."""
    start = time.perf_counter()
    command = [sys.executable, "-c", "import sys, qa.cli; sys.exit(qa.cli.main())", *map(str, arguments)]
    _, status, usage = os.wait4(subprocess.Popen(command, stdout=subprocess.DEVNULL).pid, 0)
    return (
        f"{time.perf_counter() - start:.1f} s, {usage.ru_maxrss / 1024:.0f} MB, status "
        f"{os.waitstatus_to_exitcode(status)}"
    )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        folder, chance = Path(name), np.random.default_rng(7)
        order, lot, register = folder / "order.toml", folder / "lot", folder / "register.sqlite"
        order.write_text(ORDER)
        lot.mkdir()
        for index in range(1000):
            save_workbook(lot / f"{index}.xlsx", chance)
        outputs = ("--pdf", folder / "lot.pdf", "--xlsx", folder / "lot.xlsx", "--reports", folder / "reports")
        print("A lot of 1,000 workbooks:", measured("lot", lot, "--order", order, *outputs), flush=True)
        fill_register(register, qa.inspect(lot / "0.xlsx", order=order), 10_000, chance)
        for _ in range(3):
            print("An audit of 10,000 inspections:", measured("audit", "--register", register, "--json"), flush=True)
