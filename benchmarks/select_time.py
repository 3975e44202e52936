"""What `screwqa select` over the whole catalogue adds to the program's start.

Run `python benchmarks/select_time.py` where screwqa is installed.
"""

import statistics

from simulated import SCREWQA, timed

DUTY = {"span": 800, "mounting": "fixed-supported", "force": 1000, "feed": 5, "life": 10_000}
COMMANDS = {
    "start (--version)": ["--version"],
    "select": ["select", *(f"--set={name}={value}" for name, value in DUTY.items())],
}
ROUNDS = 21


def main() -> None:
    # In turns, so that a busy moment hits both alike.
    rounds = [[timed(*SCREWQA, *arguments)[0] for arguments in COMMANDS.values()] for _ in range(ROUNDS)]
    medians = [statistics.median(times) for times in zip(*rounds, strict=True)]
    for title, median in zip((*COMMANDS, "added"), (*medians, medians[1] - medians[0]), strict=True):
        print(f"{title:20}{median:6.3f} s")


if __name__ == "__main__":
    main()
