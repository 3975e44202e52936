"""The commands for the instruments and their calibrations."""

from collections.abc import Sequence
from contextlib import AbstractContextManager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from qa.cli import flags
from qa.cli.console import answer
from qa.cli.outputs import written
from qa.cli.parameters import person
from qa.output import check_new, check_outputs, safe_name
from qa.register.location import register_path
from qa.version import SOFTWARE
from standards.phrases import InputError, quoted

if TYPE_CHECKING:
    import sqlite3

    from qa.instruments.instrument import Instrument


def _option(name: str, metavar: str, explanation: str) -> Any:
    return typer.Option(f"--{name}", metavar=metavar, help=explanation, show_default=False)


Id = Annotated[str, typer.Argument(metavar="ID", help="The instrument's id, as a measurement names it.")]
_DESCRIPTION = _option("description", "TEXT", "What it is.")
Uncertainties = Annotated[
    list[str] | None, _option("uncertainty", "NAME=U", "Its U for a characteristic, with the unit. Repeatable.")
]


def list_instruments(register: flags.Register = None, as_json: flags.Json = False) -> None:
    """List the instruments, those that are overdue or due first."""
    from qa.instruments.instrument import most_urgent_first
    from qa.instruments.kept import every_instrument
    from qa.instruments.showing import Instruments, instruments_document

    with _opened(register) as connection:
        found = Instruments(tuple(most_urgent_first(every_instrument(connection))))
    answer(found, instruments_document, as_json)


def show(
    name: Id,
    certificates: Annotated[Path | None, _option("certificates", "DIR", "Write its certificates there.")] = None,
    register: flags.Register = None,
    as_json: flags.Json = False,
) -> None:
    """Show an instrument and its calibrations."""
    from qa.instruments.kept import certificate_of, find_instrument

    with _opened(register) as connection:
        instrument = find_instrument(connection, name)
        files = {
            certificates / safe_name(f"{calibration.number}-{calibration.file}"): certificate_of(
                connection, calibration
            )
            for calibration in instrument.calibrations
            if certificates and calibration.sha256
        }
    for path in files:
        check_new(path)
    _show(instrument, [written("Certificate", path, file.content) for path, file in files.items()], as_json=as_json)


def add(
    name: Id,
    description: Annotated[str, _DESCRIPTION],
    uncertainties: Uncertainties = None,
    register: flags.Register = None,
) -> None:
    """Add an instrument. It is in calibration once a calibration is entered."""
    from qa.instruments.keeping import add_instrument

    with _opened(register, create=True) as connection:
        _show(add_instrument(connection, name, description, _pairs(uncertainties), person()))


def edit(
    name: Id,
    description: Annotated[str | None, _DESCRIPTION] = None,
    uncertainties: Uncertainties = None,
    register: flags.Register = None,
) -> None:
    """Change an instrument's description or its U. A U that is set to nothing is taken away."""
    from measurements.vocabulary.words import characteristic_id
    from qa.instruments.keeping import edit_instrument
    from qa.instruments.kept import find_instrument
    from qa.register.database import transaction

    given = _pairs(uncertainties)
    changed = {characteristic_id(characteristic) for characteristic, _ in given}
    with _opened(register) as connection, transaction(connection, writing=True):
        earlier = find_instrument(connection, name)
        kept = [pair for pair in earlier.uncertainties.items() if pair[0] not in changed]
        instrument = edit_instrument(connection, name, description or earlier.description, [*kept, *given], person())
    _show(instrument)


def calibrate(
    name: Id,
    day: Annotated[str, _option("day", "DATE", "The day of calibration.")],
    number: Annotated[str, _option("certificate-number", "TEXT", "The number of its certificate.")],
    laboratory: Annotated[str, _option("laboratory", "NAME", "Who calibrated it.")],
    due: Annotated[str, _option("due", "DATE", "The last day on which it is in calibration.")] = "",
    certificate: Annotated[Path | None, _option("certificate", "FILE", "The certificate, to be kept.")] = None,
    is_bad: Annotated[bool, typer.Option("--out-of-tolerance", help="It was found out of tolerance.")] = False,
    register: flags.Register = None,
) -> None:
    """Enter a calibration."""
    from measurements.containers.files import load
    from qa.instruments import keeping

    file = load(certificate) if certificate else None
    typed = keeping.TypedCalibration(
        day=day, due=due, certificate_number=number, laboratory=laboratory, in_tolerance=not is_bad, certificate=file
    )
    with _opened(register) as connection:
        instrument = keeping.calibrate(connection, name, typed, person())
    _show(instrument, [f'For the documents in doubt: screwqa instruments search "{instrument.id}"'] * is_bad)


def strike(
    name: Id,
    number: Annotated[int, typer.Argument(metavar="NUMBER", help="The calibration's number, as show gives it.")],
    reason: Annotated[str, _option("reason", "TEXT", "Why.")],
    register: flags.Register = None,
) -> None:
    """Strike out a calibration that was entered wrongly. It stays in sight, and no longer counts."""
    from qa.instruments.keeping import strike_out

    with _opened(register) as connection:
        _show(strike_out(connection, name, number, reason, person()))


def retire(
    name: Id,
    day: Annotated[str, _option("day", "DATE", "Its first day out of use. By default, today.")] = "",
    undo: Annotated[bool, typer.Option("--undo", help="Take the retirement back.")] = False,
    register: flags.Register = None,
) -> None:
    """Take an instrument out of use."""
    from qa.instruments import keeping

    with _opened(register) as connection:
        _show(keeping.restore(connection, name, person()) if undo else keeping.retire(connection, name, day, person()))


def search(
    name: Id,
    since: flags.Since = None,
    until: flags.Until = None,
    xlsx: Annotated[Path | None, _option("xlsx", "PATH", "Write the list as a workbook.")] = None,
    register: flags.Register = None,
    as_json: flags.Json = False,
) -> None:
    """List the documents that rest on an instrument. By default, those that its last bad calibration puts in doubt."""
    from qa.instruments import search as searching
    from qa.instruments.instrument import doubtful_period
    from qa.instruments.kept import find_instrument
    from qa.instruments.showing import search_document, search_workbook
    from qa.requests.request import check_dates

    check_outputs(None, xlsx)
    check_dates(since=since, until=until)
    with _opened(register) as connection:
        instrument = find_instrument(connection, name)
        period = (since or "", until or "") if since or until else doubtful_period(instrument)
        found = searching.search(connection, instrument, *period)
    closing = [written("Workbook", xlsx, search_workbook(found, SOFTWARE))] if xlsx else []
    answer(found, search_document, as_json, closing)


def _opened(register: Path | None, *, create: bool = False) -> "AbstractContextManager[sqlite3.Connection]":
    from qa.register.database import opened

    return opened(register_path(register), create=create)


def _pairs(settings: list[str] | None) -> list[tuple[str, str]]:
    pairs = []
    for setting in settings or ():
        name, equals, amount = setting.rpartition("=")
        if not equals:
            raise InputError("--uncertainty: {} has no '='. Write it as t5=2um.", quoted(setting))
        pairs.append((name, amount))
    return pairs


def _show(instrument: "Instrument", closing: Sequence[str] = (), *, as_json: bool = False) -> None:
    from qa.instruments.instrument import standing_today
    from qa.instruments.showing import instrument_document

    answer(standing_today(instrument), instrument_document, as_json, closing)
