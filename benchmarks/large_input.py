"""Time and peak memory of whole processes on long traces, and on files beyond the input limits.

Run `python benchmarks/large_input.py` where screwqa is installed. It needs Linux or macOS, and 1 GB of disk.
All data is simulated.
"""

import math
import random
import statistics
import tempfile
import zipfile
from collections.abc import Iterable
from pathlib import Path

import openpyxl
from simulated import SCREWQA, timed

HEADING = "position [mm],deviation [µm]\n"
FLAGS = ("--class", "5", "--lead", "10", "--useful-travel", "1000", "--json")
REPEATS = 3


def measure(path: Path) -> tuple[float, float, int]:
    """The median seconds, the peak MB and the exit status of `screwqa inspect`."""
    runs = [timed(*SCREWQA, "inspect", path, *FLAGS) for _ in range(REPEATS)]
    return statistics.median(run[0] for run in runs), *runs[-1][1:]


def text_file(path: Path, heading: str, lines: Iterable[str]) -> Path:
    with path.open("w", encoding="utf-8") as stream:
        stream.write(heading)
        stream.writelines(lines)
    return path


def trace(path: Path, count: int, form: str = "plain") -> Path:
    noise = random.Random(count)
    positions = (1000 * index / (count - 1) for index in range(count))
    lines = (f"{x:.4f},{0.02 * x + 2 * math.sin(x * math.pi / 5) + noise.random():.3f}\n" for x in positions)
    if form == "plain":
        return text_file(path, HEADING, lines)
    german = (f"vorwärts;{line.replace(',', ';').replace('.', ',')}" for line in lines)
    return text_file(path, "Richtung;Sollposition [mm];Abweichung [µm]\n", german)


def workbook(path: Path, stray_cell: str = "A1", padding_mb: int = 0) -> Path:
    book = openpyxl.Workbook()
    book.worksheets[0][stray_cell] = "x"
    book.save(path)
    with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED) as archive, archive.open("xl/media/zeros", "w") as member:
        for _ in range(padding_mb):
            member.write(bytes(1_000_000))
    return path


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        text, book = folder / "trace.csv", folder / "book.xlsx"
        print(f"{'':44}{'s':>7}{'less start-up':>15}{'MB':>7}{'status':>8}")
        start_up = 0.0
        for title, write in {
            "1,001 points (start-up)": lambda: trace(text, 1001),
            "100,000 points": lambda: trace(text, 100_000),
            "1,000,000 points": lambda: trace(text, 1_000_000),
            "100,000 points, German, with directions": lambda: trace(text, 100_000, "German"),
            "1,000,000 points, German, with directions": lambda: trace(text, 1_000_000, "German"),
            "5,000,000 points": lambda: trace(text, 5_000_000),
            "5,000,001 points": lambda: trace(text, 5_000_001),
            "201 MB": lambda: text_file(text, HEADING, ("0" * 999_999 + "\n" for _ in range(201))),
            "257 columns, 190 MB": lambda: text_file(text, "", ("1," * 256 + "1\n" for _ in range(370_000))),
            "1,001 MB unpacked": lambda: workbook(book, padding_mb=1001),
            "a stray cell at XFD1048576": lambda: workbook(book, "XFD1048576"),
            "a stray cell at IV1048576": lambda: workbook(book, "IV1048576"),
        }.items():
            seconds, peak, status = measure(write())
            start_up = start_up or seconds
            print(f"{title:44}{seconds:7.2f}{max(seconds - start_up, 0):15.2f}{peak:7.0f}{status:8}", flush=True)


if __name__ == "__main__":
    main()
