"""screwqa beside the baseline, as whole processes. It needs the extra `bench`."""

import compileall
import shutil
import statistics
import sys
import sysconfig
import tempfile
from importlib.util import find_spec
from pathlib import Path

import numpy as np
from simulated import ORDER, SCREWQA, save_csv, save_workbook, timed

BASELINE = (sys.executable, Path(__file__).with_name("baseline.py"))


def compare(title, ours, theirs, rounds):
    """In turns, so that a busy moment hits both alike."""
    pairs = [(timed(*ours), timed(*theirs)) for _ in range(rounds)]
    if any(status not in (0, 3) for pair in pairs for _, _, status in pair):
        sys.exit(f"{title}: a command failed")
    ratio = statistics.median(other[0] / own[0] for own, other in pairs)
    sides = (
        f"{statistics.median(run[0] for run in side):6.2f} s {max(run[1] for run in side):4.0f} MB"
        for side in zip(*pairs, strict=True)
    )
    print(f"{title:36}", *sides, f"{ratio:6.2f} times as fast", sep="   ", flush=True)


def main(folder):
    for package in ("qa", "standards", "measurements", "reports"):
        compileall.compile_dir(Path(find_spec(package).origin).parent, quiet=2)
    compileall.compile_dir(sysconfig.get_path("purelib"), quiet=2, workers=0)
    chance, order, out, lot = np.random.default_rng(9), folder / "order.toml", folder / "out", folder / "lot"
    order.write_text(ORDER)
    for made in (out, lot):
        made.mkdir()
    parts = [save_workbook(lot / f"{index}.xlsx", chance) for index in range(200)]
    long, csv = save_workbook(folder / "long.xlsx", chance, 100_000), save_csv(folder / "long.csv", chance, 1_000_000)

    def inspect(path):
        return *SCREWQA, "inspect", path, "--order", order, "--pdf", folder / "report.pdf"

    timed(*BASELINE, out, parts[0])  # matplotlib builds its font cache once
    print(f"{'':39}{'screwqa':19}baseline")
    compare("One workbook, from cold", inspect(parts[0]), (*BASELINE, out, parts[0]), 9)
    compare("Two traces of 100,000 points", inspect(long), (*BASELINE, out, long), 3)
    compare(
        "CSV of 1,000,000 points, read_csv",
        inspect(csv),
        (sys.executable, "-c", f"import pandas; pandas.read_csv({str(csv)!r})"),
        5,
    )
    shutil.rmtree(out)
    out.mkdir()
    compare(
        "A lot of 200 workbooks",
        (*SCREWQA, "lot", lot, "--order", order, "--reports", folder / "pdfs"),
        (*BASELINE, out, *parts),
        int(sys.argv[1]) if sys.argv[1:] else 3,
    )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        main(Path(name))
