"""Changing a delivery by plain names: parts by their serials, and figures in their usual units."""

from collections.abc import Mapping, Sequence

from measurements.vocabulary.values import Value
from measurements.vocabulary.words import characteristic_id, field_name, fold
from qa.deliveries.bench import Bench
from qa.deliveries.changes import label_of, value_text
from qa.deliveries.entering import Edit, add_part, clashing, enter, remove_part, settle_clash
from qa.deliveries.journal import ATTACHMENT, MEASUREMENTS, PART, WHOLE, find_delivery
from qa.deliveries.judging.characteristics import can_be_typed, typed_unit
from qa.deliveries.judging.records import EYE, NOT_OK, OK
from qa.deliveries.judging.standing import PartStanding, Standing, standing_of
from qa.deliveries.judging.terms import WITH_A_PREFIX, is_a_field
from qa.deliveries.readings import LENGTH, TYPED, with_unit
from qa.deliveries.receiving import check_terms
from qa.deliveries.uploads import set_role
from qa.judging.by_eye import CHECKS
from qa.register.database import transaction
from qa.specification.entries import unknown_field
from qa.specification.fields import FIELDS, LOT_FIELDS
from standards.phrases import InputError, listed, quoted

_OF_A_DELIVERY = ("inspection", *WITH_A_PREFIX)


def entry_name(written: str) -> str:
    """The name of the entry that `--set` means."""
    name = written if written in _OF_A_DELIVERY or written in FIELDS else field_name(written)
    if not name or not (name in _OF_A_DELIVERY or is_a_field(name)):
        raise unknown_field(Value(written, f"--set {written}"))
    return name


def key_of(bench: Bench, number: int, serial: str) -> str:
    """The key of the part that is shown under this name. It is added if there is none."""
    if not serial.strip():
        raise InputError("The delivery has several parts. Name one with --serial.")
    parts = _standing(bench, number).parts
    shown_so = [part.part.key for part in parts if not part.part.serial and part.title == serial]
    return shown_so[0] if shown_so else add_part(bench, number, serial)


def enter_by_name(bench: Bench, number: int, serial: str | None, values: Mapping[str, str], *, replace: bool) -> None:
    """Enters all the values or none. Fields without a serial are the delivery's. Only `replace` replaces a value."""
    with transaction(bench.connection, writing=True):
        subject = WHOLE if serial is None else PART + key_of(bench, number, serial)
        fields = {name: text for name, text in values.items() if not name.startswith((*TYPED, EYE))}
        if serial is not None and (
            name := next((name for name in fields if not is_a_field(name) or name in LOT_FIELDS), None)
        ):
            raise InputError("{} is of the whole delivery. Enter it without --serial.", name)
        # The fields come first, since they may say which characteristics there are.
        of_the_whole = {name: text for name, text in fields.items() if subject == WHOLE and name != "serial"}
        _enter(bench, number, WHOLE, of_the_whole, replace)
        if of_the_whole:
            check_terms(bench, number)
        if rest := {name: text for name, text in values.items() if name not in of_the_whole}:
            standing = _standing(bench, number)
            part = standing.part(subject.removeprefix(PART)) or _part_named(standing, serial)
            _enter(bench, number, part.part.subject, dict(_as_stored(part, *pair) for pair in rest.items()), replace)
            _check_part(bench, number, part)


def remove_by_name(bench: Bench, number: int, names: Sequence[str], serial: str | None) -> None:
    with transaction(bench.connection, writing=True):
        for name in names:
            uploads = find_delivery(bench.connection, number).having(MEASUREMENTS, ATTACHMENT)
            if not (upload := next((upload for upload in uploads if upload.name == name), None)):
                raise InputError("Delivery {} has no file {}. Check its name.", number, quoted(name))
            set_role(bench, number, upload.id, "")
        if serial is not None:
            part = _part_named(_standing(bench, number), serial).part
            remove_part(bench, number, part.key)
            left = [share for other in _standing(bench, number).parts for share in other.part.shares]
            if table := next((share.upload.name for share in part.shares if share in left), None):
                words = "{} has rows in {}, which other parts need. Remove that file, and add it without them."
                raise InputError(words, quoted(serial), table)


def _standing(bench: Bench, number: int) -> Standing:
    return standing_of(bench, find_delivery(bench.connection, number), "en")


def _part_named(standing: Standing, serial: str | None) -> PartStanding:
    """The part with that serial; without one, that of a delivery of one."""
    if serial is None and standing.only_part:
        return standing.only_part
    if serial is None:
        raise InputError("The delivery has several parts. Name one with --serial.")
    for part in standing.parts:
        if fold(serial.strip()) in (fold(part.part.serial or part.title), fold(part.title)):
            return part
    raise InputError("Delivery {} has no part {}. Check the serial number.", standing.delivery.number, quoted(serial))


def _check_part(bench: Bench, number: int, before: PartStanding) -> None:
    """Raises what the new values have made wrong. The caller still has them, and can correct them."""
    if after := _standing(bench, number).part(before.part.key):
        for name, fault in after.faults.items():
            if after.part.values[name] != before.part.values.get(name):
                raise InputError("{}: {}", label_of(name), fault)
        if after.inspected.problem and not before.inspected.problem:
            raise InputError("{}", after.inspected.problem)


def _as_stored(part: PartStanding, name: str, text: str) -> tuple[str, str]:
    if name.startswith(EYE) and (name.removeprefix(EYE) not in CHECKS or text not in (OK, NOT_OK, "")):
        raise InputError("--eye: write one of {}, and then =ok or =not-ok.", listed(CHECKS))
    if not name.startswith(TYPED):
        return name, text
    sort, _, written = name.partition(".")
    name, record = f"{sort}.{characteristic_id(written)}", part.outline
    if name.startswith(LENGTH) or not text:
        return name, with_unit(text, "mm")
    if record is None:
        raise InputError("{}", part.inspected.problem)
    units = {result.id: typed_unit(result) for result in record.results if can_be_typed(result, record)}
    if characteristic_id(written) not in units:
        raise InputError("{} is no characteristic of this part. Write one of {}.", quoted(written), ", ".join(units))
    return name, with_unit(text, units[characteristic_id(written)])


def _enter(bench: Bench, number: int, subject: str, values: Mapping[str, str], replace: bool) -> None:
    delivery = find_delivery(bench.connection, number)
    for name, text in values.items():
        earlier = clashing(delivery, subject, name) or [delivery.value(name, subject)]
        if not replace and set(earlier) - {"", text.strip()}:
            words = "{} is {} already, so nothing was entered. To change it, add --replace."
            raise InputError(words, label_of(name), " / ".join(map(value_text, earlier)))
        settle_clash(bench, number, subject, name, earlier[0])
    enter(bench, number, [Edit(subject, name, text) for name, text in values.items()])
