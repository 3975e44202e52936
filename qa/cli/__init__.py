"""The command line. It only parses, calls and shows."""

import errno
import gc
import sys
import traceback
from collections.abc import Sequence

from qa.tuning import tune_process
from standards.phrases import InputError, Phrase

BAD_INPUT = 2
INTERNAL_ERROR = 4


def run() -> int:
    """The program `screwqa`."""
    tune_process()
    status = main()
    gc.freeze()  # else Python searches all objects for garbage once more on its way out
    return status


def main(arguments: Sequence[str] | None = None) -> int:
    """Returns the exit status. Python's own status for a crash is 1, which here would mean a failed part."""
    try:
        return _run_command(sys.argv[1:] if arguments is None else arguments)
    except SystemExit as stop:
        return stop.code if isinstance(stop.code, int) else 0
    except Exception:
        traceback.print_exc()
        print("screwqa: internal error. This is no verdict on the part; please report it.", file=sys.stderr)
    return INTERNAL_ERROR


def _run_command(arguments: Sequence[str]) -> int:
    from qa.cli.commands import make_app
    from qa.cli.console import complain, discard, speak
    from qa.output import listener

    speak("en")
    listener.set(complain)
    try:
        # Given no arguments, typer would take the process's, and on Windows expand every one of them.
        make_app(arguments[0] if arguments else "")(args=arguments, prog_name="screwqa")
    except InputError as error:
        complain(error.message)
    except OSError as error:
        if error.errno not in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
            raise
        discard(sys.stdout)
        complain(Phrase("The output cannot be written ({}). Free some space, or send it elsewhere.", error.strerror))
    return BAD_INPUT
