"""The instruments' uncertainties, for a command that only looks into the register."""

import os
from pathlib import Path

from qa.requests.request import DefaultUncertainty


def kept_uncertainties(register: Path) -> tuple[DefaultUncertainty, ...]:
    """Every instrument's U; none without a register. Nothing is written."""
    if not os.path.isfile(register):  # noqa: PTH113, Path's raises without rights
        return ()
    # These bring sqlite3, which a start without a register does without.
    from qa.instruments.kept import default_uncertainties
    from qa.register.database import looked_into

    with looked_into(register) as connection:
        return default_uncertainties(connection)
