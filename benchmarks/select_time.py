"""What `screwqa select` over the whole catalogue adds to the program's start.

Run `python benchmarks/select_time.py` where screwqa is installed.
"""

import statistics
import subprocess
import sys
import time

DUTY = {"span": 800, "mounting": "fixed-supported", "force": 1000, "feed": 5, "life": 10_000}
COMMANDS = {
    "start (--version)": ["--version"],
    "select": ["select", *(f"--set={name}={value}" for name, value in DUTY.items())],
}
ROUNDS = 21


def seconds(arguments: list[str]) -> float:
    start = time.perf_counter()
    subprocess.run([sys.executable, "-m", "qa", *arguments], check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - start


def main() -> None:
    # In turns, so that a busy moment hits both alike.
    rounds = [[seconds(arguments) for arguments in COMMANDS.values()] for _ in range(ROUNDS)]
    medians = [statistics.median(times) for times in zip(*rounds, strict=True)]
    for title, median in zip((*COMMANDS, "added"), (*medians, medians[1] - medians[0]), strict=True):
        print(f"{title:20}{median:6.3f} s")


if __name__ == "__main__":
    main()
