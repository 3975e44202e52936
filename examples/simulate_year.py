"""Simulates a year of deliveries from three made-up suppliers. Nothing here was measured.

    python examples/simulate_year.py year
    screwqa audit year --pdf audit.pdf

Each delivery is a folder of five screws, with the records of the screws and of the lot beside it. The screws of one
supplier share their machine's slow error and its once-a-turn wobble.
"""

import sys
from contextlib import redirect_stdout
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

import qa
from qa.cli import main

GOOD, DRIFTING, REUSING = "Steady (simulated)", "Drifting (simulated)", "Copying (simulated)"
ORDER = 'part_number = "BS-3210"\nclass = 5\ndiameter = 32\nlead = 10\nuseful_travel = 1000\nthread_length = 1200\n'
POSITIONS = np.arange(0.0, 1001.0, 2.0)
# From July on, the third supplier sends the month's first trace twice more: shifted, and scaled and rounded.
COPIED_FROM_MONTH = 7

Trace = NDArray[np.float64]


def machine(chance: np.random.Generator) -> Trace:
    waves = zip(chance.uniform(1, 3, 3), chance.uniform(150, 900, 3), chance.uniform(0, 6.3, 3), strict=True)
    slow = sum(size * np.sin(2 * np.pi * POSITIONS / length + phase) for size, length, phase in waves)
    return slow + 1.5 * np.sin(2 * np.pi * POSITIONS / 10) + 0.4 * np.sin(4 * np.pi * POSITIONS / 10 + 1)


def screws(supplier: str, month: int, shape: Trace, chance: np.random.Generator) -> list[Trace]:
    """The drifting supplier's mean travel deviation grows by 3.8 µm a month, towards a limit of 40."""
    slope = 3.8 * (month - 1) if supplier == DRIFTING else 0.0
    traces = [
        shape + chance.normal(slope, 4) * POSITIONS / 1000 + chance.normal(0, 0.3, len(POSITIONS)) for _ in range(5)
    ]
    if supplier == REUSING and month >= COPIED_FROM_MONTH:
        traces[1], traces[2] = traces[0] + 2.5, (0.9 * traces[0]).round(1)
    return traces


def simulate(folder: Path, seed: int = 2859) -> None:
    chance, order = np.random.default_rng(seed), folder / "order.toml"
    folder.mkdir(parents=True)
    order.write_text(ORDER, encoding="utf-8")
    for supplier in (GOOD, DRIFTING, REUSING):
        shape, letter = machine(chance), supplier[0]
        for month in range(1, 13):
            lot = folder / f"{letter}-2025-{month:02}"
            lot.mkdir()
            for index, trace in enumerate(screws(supplier, month, shape, chance), 5 * month - 4):
                fields = {
                    "serial": f"{letter}{index:03}",
                    "supplier": supplier,
                    "lot": lot.name,
                    "date": f"2025-{month:02}-15",
                }
                fields |= {
                    "customer": "Example customer (simulated)",
                    "instrument": "None: simulated data",
                    "temperature": "20",
                    "measured_by": "supplier",
                }
                lines = [f"{name},{value}" for name, value in fields.items()]
                lines += [
                    "",
                    "characteristic,value,unit",
                    f"t5,{abs(chance.normal(16, 3)):.1f},µm",
                    "",
                    "position [mm],deviation [µm]",
                ]
                lines += [f"{x:g},{y:.2f}" for x, y in zip(POSITIONS, trace, strict=True)]
                sheet = lot / f"{fields['serial']}.csv"
                sheet.write_text("\n".join([*lines, ""]), encoding="utf-8")
                sheet.with_suffix(".json").write_text(qa.inspect(sheet, order=order).to_json(), encoding="utf-8")
            with (lot / "lot.json").open("w", encoding="utf-8") as record, redirect_stdout(record):
                main(["lot", str(lot), "--order", str(order), "--inspection", "normal", "--json"])


if __name__ == "__main__":
    if len(sys.argv) != 2 or Path(sys.argv[1]).exists():
        sys.exit("Name a new folder: python examples/simulate_year.py year")
    simulate(Path(sys.argv[1]))
