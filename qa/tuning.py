"""Settings for a process that is ours alone. A program that imports screwqa keeps its own."""

import gc
import os


def tune_process() -> None:
    # Our sums are too small to share out, and starting the threads takes longer than they do.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Imports and traces make many objects and hardly any garbage.
    gc.set_threshold(200_000, 50, 100)
