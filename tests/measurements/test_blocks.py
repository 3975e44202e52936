"""The quick ways through long files and wide windows give what the slow ways do."""

import random

import numpy as np
import pytest

import qa
from measurements import grid
from measurements.evaluation import bands
from tests.helpers import SCREW, part, save_csv, save_xlsx, travel

SLIPS = ["", "x", "1,5", "1.250", "1e999", "#N/A", "nan", "5 mm", "Serial: A1", "1\n2", None, (1, 2)]


def outcome(path):
    try:
        return qa.inspect(path).to_json()
    except qa.InputError as error:
        return str(error)


@pytest.mark.parametrize("seed", range(80))
def test_a_block_changes_no_result_and_no_message(tmp_path, monkeypatch, seed):
    dice = random.Random(seed)
    rows = [list(row) for row in travel(lambda x: round(0.01 * x + dice.random(), 2), step=dice.choice([0.8, 4]))]
    if dice.random() < 0.3:
        rows = [[*row, "forward" if index else "direction"] for index, row in enumerate(rows)]
    for _ in range(dice.choice([0, 1, 1, 2])):
        row, column, slip = (
            dice.choice([dice.choice(rows[1:]), rows[-1], rows[3]]),
            dice.randrange(2),
            dice.choice(SLIPS),
        )
        row[column : column + 1] = [] if slip is None else slip if isinstance(slip, tuple) else [slip]
    rows = [*part(SCREW), (), *rows, *dice.choice([[], [("Mean", 5)], [(), ("Serial:", "A1")]])]
    if seed % 3:
        path = save_csv(tmp_path / "a.csv", rows, delimiter=dice.choice(",;\t"))
    else:
        path = save_xlsx(tmp_path / "a.xlsx", {"A": rows})
    quick = outcome(path)
    monkeypatch.setattr(grid, "find_block", lambda *arguments: None)
    assert quick == outcome(path)


@pytest.mark.parametrize("seed", range(20))
def test_both_running_maxima_against_brute_force(seed):
    chance = np.random.default_rng(seed)
    x, y = np.cumsum(chance.exponential(size=300) ** 3), chance.normal(size=300)
    counts = np.searchsorted(x, x + chance.uniform(1, 500), "right") - np.arange(300)
    expected = [y[start : start + count].max() for start, count in enumerate(counts)]
    assert bands._running_max(y, counts).tolist() == bands._running_max_by_stretches(y, counts).tolist() == expected
