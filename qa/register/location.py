"""Where the register is. A command that only wants the layouts beside it need not open a database."""

import os
import sys
from pathlib import Path

from qa.output import notify
from standards.phrases import InputError, Phrase

_NAME = "register.sqlite"
# Where Windows really puts what a Python from the Microsoft Store writes to AppData\Local\screwqa. Each minor version
# is a package of its own, and the folder is deleted with it. See "Using Python on Windows" in Python's manual.
_IN_A_PACKAGE = "Packages/PythonSoftwareFoundation.Python*/LocalCache/Local/screwqa"


def register_path(given: Path | None) -> Path:
    named = given or os.environ.get("SCREWQA_REGISTER")
    return reachable(Path(named) if named else _default_folder() / _NAME)


def reachable(path: Path) -> Path:
    """The path, refused if it cannot be looked up: a register without rights must not pass for a missing one."""
    try:
        path.exists()
    except OSError as error:
        raise InputError("{}: cannot be read ({}). Check your rights.", str(path), error.strerror) from None
    return path


def warn_if_short_lived(path: Path) -> None:
    """Says so if the register will be deleted with a Python from the Microsoft Store."""
    if _is_windows() and (folder := path.resolve().parent).match(_IN_A_PACKAGE):
        notify(
            Phrase(
                "Windows deletes the folder {} when that Python is uninstalled or reset, and the register with it. "
                "Close screwqa, and move all that is in it to {}.",
                str(folder),
                str(_lasting_folder()),
            )
        )


def _default_folder() -> Path:
    from platformdirs import user_data_path

    data = user_data_path("screwqa", appauthor=False)
    if not _is_windows():
        return data
    folders = [_lasting_folder(), data]
    for name in (_NAME, "layouts", "orders"):
        packaged = sorted(data.parent.glob(f"{_IN_A_PACKAGE}/{name}"), key=os.path.getmtime, reverse=True)
        for path in (*(folder / name for folder in folders), *packaged):
            if reachable(path).exists():
                return path.parent
    return _lasting_folder()


def _lasting_folder() -> Path:
    """The same for every Python. Not Documents, which OneDrive may copy while it is written."""
    return Path.home() / "screwqa-register"


def _is_windows() -> bool:
    return sys.platform == "win32"
