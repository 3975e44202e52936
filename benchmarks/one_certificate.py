"""One part: the example workbook in a warm process, and a certificate from cold as a workbook and as a PDF.

Run `python benchmarks/one_certificate.py` where screwqa is installed.
"""

import statistics
import tempfile
import timeit
from pathlib import Path

import openpyxl
from reportlab.platypus import SimpleDocTemplate, Table
from simulated import SCREWQA, timed

import qa

EXAMPLES = Path(__file__).parent.parent / "examples"
SIMULATED = [
    ("No.", "Inspection item", "Specification", "Measured", "Unit", "Judgement"),
    (1, "Mean travel deviation", "±40", -12, "µm", "OK"),
    (2, "Travel variation", "max. 34", 18, "µm", "OK"),
    (3, "Variation in 300 mm", "max. 23", 9, "µm", "OK"),
    (4, "Bearing seat run-out", "max. 25", 14, "µm", "OK"),
]
FLAGS = ("--class=5", "--diameter=32", "--useful-travel=1000", "--json")
ROUNDS = 21


def warm() -> float:
    def judge() -> None:
        qa.inspect(EXAMPLES / "ball-screw.xlsx", order=EXAMPLES / "order.toml")

    # timeit turns the garbage collector off, which no user does.
    return statistics.median(timeit.repeat(judge, "import gc; gc.enable()", number=1, repeat=5 * ROUNDS))


def cold(folder: Path) -> list[float]:
    book = openpyxl.Workbook()
    for row in SIMULATED:
        book.active.append(row)
    book.save(folder / "a.xlsx")
    SimpleDocTemplate(str(folder / "a.pdf")).build([Table(SIMULATED, style=[("GRID", (0, 0), (-1, -1), 0.5, "black")])])
    # In turns, so that a busy moment hits both alike.
    names = ("a.xlsx", "a.pdf")
    rounds = [[timed(*SCREWQA, "inspect", folder / name, *FLAGS)[0] for name in names] for _ in range(ROUNDS)]
    return [statistics.median(times) for times in zip(*rounds, strict=True)]


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        times = [warm(), *cold(Path(folder))]
    for title, seconds in zip(("example, warm", "workbook, cold", "PDF, cold"), times, strict=True):
        print(f"{title:20}{seconds:6.3f} s")


if __name__ == "__main__":
    main()
