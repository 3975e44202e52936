"""How often honest screws are taken for copies, and how often a copy is missed. All traces are simulated."""

import sys

import numpy as np

from measurements.evaluation.likeness import fine_structure, like_pairs

SCREWS = 30


def honest_screws(chance, points):
    """Screws of one machine: the same slow shape, the same wobble with two harmonics, and the same step."""
    x, lead = np.linspace(0, 1000, points), chance.choice([4, 5, 10, 20, 5.08])
    waves = [(chance.uniform(1, 6), chance.uniform(100, 1500)) for _ in range(4)]
    waves += [(chance.uniform(0.5, 3) / harmonic**2, lead / harmonic) for harmonic in (1, 2, 3)]
    shape = sum(size * np.sin(2 * np.pi * x / length + chance.uniform(0, 6.3)) for size, length in waves)
    shape, noise = shape + 2 * (x > chance.uniform(0, 1000)), chance.uniform(0.1, 0.6)
    return [
        (shape + chance.normal(0, 0.01) * x + chance.normal(0, noise, points)).round(2) for _ in range(SCREWS)
    ], noise


COPIES = {
    "shifted, tilted and scaled": lambda y, noise: (0.8 * y + 3 + np.linspace(0, 5, len(y))).round(2),
    "rounded to 0.1 µm": lambda y, noise: y.round(1),
    "rounded to twice the noise": lambda y, noise: (y / (2 * noise)).round() * 2 * noise,
    "a tenth cut off its start": lambda y, noise: y[len(y) // 10 :],
}


def flagged(traces):
    fines = {index: fine for index, trace in enumerate(traces) if (fine := fine_structure(trace))}
    indices = list(fines)
    return {frozenset((indices[first], indices[second])) for first, second in like_pairs(list(fines.values()))}


def rates(points, seeds):
    """The machines with a falsely flagged pair, and the copies of each sort that were found."""
    accused, found = 0, dict.fromkeys(COPIES, 0)
    for seed in range(seeds):
        screws, noise = honest_screws(np.random.default_rng([points, seed]), points)
        pairs = flagged([*screws, *(copy(screws[index], noise) for index, copy in enumerate(COPIES.values()))])
        planted = [frozenset((index, SCREWS + index)) for index in range(len(COPIES))]
        accused += bool(pairs - set(planted))
        for name, pair in zip(COPIES, planted, strict=True):
            found[name] += pair in pairs
    return accused, found


if __name__ == "__main__":
    count = int(sys.argv[1]) if sys.argv[1:] else 300
    for length in (21, 51, 101, 201, 501, 2001):
        print(
            f"{length} points, {count} machines of {SCREWS} screws: falsely flagged, and found:", *rates(length, count)
        )
