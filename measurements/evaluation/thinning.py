"""Fewer points for a chart, with every peak kept."""

import numpy as np
from numpy.typing import NDArray

from measurements.evaluation.traces import Floats


def peaks(y: Floats, most: int) -> NDArray[np.intp]:
    """The indices of at most `most` points: both ends, and the lowest and highest of each stretch between."""
    if len(y) <= most:
        return np.arange(len(y))
    size = -(-len(y) // max((most - 2) // 2, 1))
    stretches = np.pad(y, (0, -len(y) % size), mode="edge").reshape(-1, size)
    starts = np.arange(len(stretches)) * size
    chosen = (starts + stretches.argmin(axis=1), starts + stretches.argmax(axis=1), [0, len(y) - 1])
    # np.unique would import the masked arrays, which takes longer than all of this.
    return np.array(sorted(set(np.concatenate(chosen).tolist())))
