"""Seeded, simulated screws for the benchmarks, and the timing of a whole process."""

import subprocess
import sys

import numpy as np
import openpyxl

ORDER = "class = 5\ndiameter = 32\nlead = 10\nuseful_travel = 1000\nthread_length = 1200\npreload_torque = 0.8\n"
SCREWQA = (sys.executable, "-m", "qa")


def traces(chance, points=2001):
    """The positions, the travel deviation and the drag torque."""
    x = np.linspace(0, 1000, points)
    travel = 4 * np.sin(x / 90) + 1.5 * np.sin(x * 0.2 * np.pi) + chance.normal(0, 0.3, points)
    return x.round(4).tolist(), travel.round(2).tolist(), chance.normal(0.8, 0.02, points).round(3).tolist()


def save_workbook(path, chance, points=2001):
    x, *others = traces(chance, points)
    book = openpyxl.Workbook(write_only=True)
    for heading, values in zip(("deviation [µm]", "torque [Nm]"), others, strict=True):
        sheet = book.create_sheet()
        for row in (("position [mm]", heading), *zip(x, values, strict=True)):
            sheet.append(row)
    book.save(path)
    return path


def save_csv(path, chance, points):
    x, travel, _ = traces(chance, points)
    with path.open("w", encoding="utf-8") as stream:
        stream.write("position [mm],deviation [µm]\n")
        stream.writelines(f"{at:.4f},{deviation:.2f}\n" for at, deviation in zip(x, travel, strict=True))
    return path


# A child starts with its parent's peak memory, so a small process stands between.
_TIMER = """
import os, subprocess, sys, time
start = time.perf_counter()
_, status, usage = os.wait4(subprocess.Popen(sys.argv[1:], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL).pid, 0)
megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e6 / 1024)
print(time.perf_counter() - start, megabytes, os.waitstatus_to_exitcode(status))
"""


def timed(*command):
    """The seconds, the peak MB of the largest process, and the exit status. It needs Linux or macOS."""
    output = subprocess.run([sys.executable, "-c", _TIMER, *map(str, command)], capture_output=True, check=True).stdout
    seconds, megabytes, status = output.split()
    return float(seconds), float(megabytes), int(status)
