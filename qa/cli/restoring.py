"""The command that restores a backup."""

import sys
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from qa.cli import flags
from qa.cli.console import say, worded
from qa.register.location import register_path
from reports.records.inspection import COMMAND_LINE
from reports.wording import printable
from standards.phrases import InputError, Phrase

if TYPE_CHECKING:
    from qa.register.safekeeping.restoring import Restored

_SERIES = {
    "documents": Phrase("Documents"),
    "deliveries": Phrase("Deliveries"),
    "nonconformances": Phrase("Nonconformances"),
}
_HIGHEST = 999_999_999


def _last(explanation: str) -> Any:
    return typer.Option(
        metavar="N", min=0, max=_HIGHEST, help=explanation, rich_help_panel="If the register cannot tell"
    )


def restore(
    backup: Annotated[Path, typer.Argument(metavar="BACKUP", help="A copy that register backup made.")],
    register: flags.Register = None,
    last_number: Annotated[int | None, _last("The number of the last document that went out.")] = None,
    last_delivery: Annotated[int | None, _last("That of the last delivery.")] = None,
    last_nonconformance: Annotated[int | None, _last("That of the last nonconformance.")] = None,
    lang: flags.Lang = "en",
) -> None:
    """Put a backup in the register's place. The old file is kept, and no number is given out again."""
    from qa.register.safekeeping import restoring
    from qa.requests.request import read_language

    read_language(lang)
    path, given = register_path(register), zip(_SERIES, (last_number, last_delivery, last_nonconformance), strict=True)
    last = {table: number for table, number in given if number is not None}
    try:
        restored = restoring.restore(path, backup, last, COMMAND_LINE)
    except restoring.LastNumberError as error:
        if not (sys.stdin and sys.stdin.isatty()):
            raise InputError(
                "{} Nothing was restored. Give --last-number N, and if you know them, --last-delivery N and "
                "--last-nonconformance N. If in doubt, give higher ones.",
                error.message,
            ) from None
        say(printable(worded("{} If in doubt, give higher numbers.", error.message)), sys.stderr)
        restored = restoring.restore(path, backup, last | _asked(error.at_least, last), COMMAND_LINE)
    say(printable("\n".join(_told(path, restored))))


def _asked(at_least: Mapping[str, int], given: Mapping[str, int]) -> dict[str, int]:
    """The last number of each series. There is no default, since Enter would then give numbers out again."""
    answers: dict[str, int] = {}
    for table in (table for table in at_least if table not in given):
        question = worded("{}: the last number that went out ({} or more)", _SERIES[table], at_least[table])
        while not at_least[table] <= answers.get(table, -1) <= max(_HIGHEST, at_least[table]):
            answers[table] = typer.prompt(question, type=int, err=True)
    return answers


def _told(path: Path, restored: "Restored") -> Iterator[str]:
    from reports.documents.register import run_of_numbers

    yield worded("{} is restored, and checked. Documents in it: {}", str(path), restored.documents)
    for table, lost in restored.lost.items():
        if lost:
            numbers = run_of_numbers(lost[0], lost[-1])
            yield worded("{}: {} recorded as lost. The next is No. {}.", _SERIES[table], numbers, lost.stop)
        else:
            yield worded("{}: the next is No. {}.", _SERIES[table], lost.stop)
    if restored.withdrawn:
        yield worded("Withdrawn or replaced since the backup, and so now withdrawn: {}", _listed(restored.withdrawn))
    if restored.doubtful:
        yield worded(
            "Perhaps withdrawn or replaced since the backup, but in force again. Check these: {}",
            _listed(restored.doubtful),
        )
    if restored.left_behind:
        yield worded("Only the old file has these. Enter again what you still need:")
        yield from (worded(" - {}: {}", name, count) for name, count in restored.left_behind.items())
    if not restored.is_all_known:
        yield worded(
            "What was done since the backup is not known in full. A document that was withdrawn or replaced since "
            "may be in force again: withdraw it. Check the people and the instruments too."
        )
    for folder in restored.kept:
        yield worded("The old file is kept in {}", str(folder))


def _listed(numbers: Sequence[int]) -> str:
    return ", ".join(map(str, numbers))
