"""A simulated ball screw, for the template's example. Nothing here was measured."""

import math
import random
from collections.abc import Mapping, Sequence

Entry = str | float | None
Rows = Sequence[Sequence[Entry]]

_LEAD, _LENGTH = 10, 1040


def simulated_screw() -> Mapping[str, Rows]:
    """The rows of each sheet of the template, for a class 5 screw that passes."""
    noise = random.Random(3408)

    def deviation(position: float) -> float:
        slow = 0.019 * position + 5.5 * math.sin(position / 95) + 2 * math.sin(position / 31 + 1)
        return slow + 1.6 * math.sin(2 * math.pi * position / _LEAD) + noise.uniform(-0.3, 0.3)

    def torque(position: float, from_start: float) -> float:
        starting_peak = 0.45 * math.exp(-from_start / 2.5)
        return (
            0.83
            + 0.08 * math.sin(position / 140)
            + 0.03 * math.sin(position / 17)
            + starting_peak
            + noise.uniform(-0.02, 0.02)
        )

    steps = range(_LENGTH + 1)
    return {
        "Part": [
            ("serial", "SIMULATED-0001"),
            ("part_number", "BS-3210-1200"),
            ("supplier", "Example supplier (simulated)"),
            ("purchase_order", "PO-0001"),
            ("date", "2026-03-24"),
            ("instrument", "None: simulated data"),
            ("remarks", "Simulated data, made by screwqa template --example. No real screw was measured."),
            ("class", "5"),
            ("diameter", 32),
            ("lead", _LEAD),
            ("thread_length", 1200),
            ("useful_travel", 1000),
            ("preload_torque", 0.8),
            ("preload_code", 2),
            ("nut_diameter", 50),
            ("flange_diameter", 80),
            ("temperature", 20),
        ],
        "Travel": [(x, round(deviation(x), 2), None, "forward") for x in steps]
        + [(x, round(deviation(x) - 1.5, 2), None, "reverse") for x in reversed(steps)],
        "Revolution": [
            (angle, round(1.7 * math.sin(math.radians(angle)) + noise.uniform(-0.2, 0.2), 2))
            for angle in range(0, 361, 15)
        ],
        "Torque": [(x, None, round(torque(x, x), 3), None, "forward") for x in steps[::2]]
        + [(x, None, round(0.05 - torque(x, _LENGTH - x), 3), None, "reverse") for x in steps[::-2]],
        "Readings": [("t5", 21), ("t6.1", 12), ("t7.1", 6), ("t8.1", 3), ("t9", 14), ("t10", 11), ("axial_play", 0)],
    }
