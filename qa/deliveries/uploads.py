"""Taking files into a delivery: as measurements, or as attachments, which are kept and not judged."""

import io
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import count
from pathlib import PurePosixPath

from measurements.containers.files import File, sheets_of
from measurements.containers.pictures import is_picture
from measurements.containers.refusals import ScanError
from qa.deliveries.bench import Bench
from qa.deliveries.journal import ATTACHMENT, FILE, MEASUREMENTS, Delivery, Upload, find_delivery, write
from qa.deliveries.judging.parts import key_for
from qa.lots.folder import is_hidden
from qa.output import is_own_stream
from qa.register.contents import keep
from qa.register.database import transaction
from standards.phrases import InputError, Phrase


def add_files(bench: Bench, number: int, files: Iterable[File], *, part: str = "", role: str = "") -> list[str]:
    """Stores the files, and says which were left out and why. A name may have the folders of a lot in front.

    They are of that part, if one is given. With no role, each gets the one that its content shows.
    """
    left_out: list[str] = []
    for file in files:
        steps = file.name.split("/")
        if any(map(is_hidden, steps[1:] or steps)):
            continue
        if steps[-1].lower().endswith(".toml") and not role:
            words = "{} holds no measurements, and was left out. Import it under Orders or Suppliers' forms."
            left_out.append(Phrase(words, steps[-1]))
            continue
        file, its_role = File(steps[-1] or "upload", file.content), role or _role_of(file)
        # Each subfolder of a lot's folder is a part.
        key = part or (key_for(f"/{steps[1]}") if len(steps) > 2 else "")
        with transaction(bench.connection, writing=True):
            delivery = find_delivery(bench.connection, number)
            if same := _copy_of(delivery, file, its_role, key):
                left_out.append(Phrase("{} is here already, as {}.", file.name, same.name))
            else:
                store(bench, delivery, file, its_role, key)
    return left_out


def store(bench: Bench, delivery: Delivery, file: File, role: str, part: str = "") -> str:
    """Adds the file under a name that no other has, so that none takes another's place. Gives its subject."""
    taken = {upload.name for upload in _present(delivery)}
    name = next(name for name in _names(file.name) if name not in taken)
    row = [delivery.number, name, keep(bench.connection, file)]
    subject = FILE + str(bench.connection.execute("INSERT INTO uploads VALUES (NULL, ?, ?, ?)", row).lastrowid)
    values = [(subject, "part", part)] * bool(part) + [(subject, "role", role)]
    write(bench.connection, delivery.number, values, bench.person)
    return subject


def set_role(bench: Bench, number: int, upload: int, role: str) -> None:
    """Makes a file an attachment or a file of measurements. With no role, takes it out."""
    with transaction(bench.connection, writing=True):
        delivery = find_delivery(bench.connection, number)
        subject = find_upload(delivery, upload).subject
        if role in (MEASUREMENTS, ATTACHMENT, "") and role != delivery.value("role", subject):
            write(bench.connection, number, [(subject, "role", role)], bench.person)


def find_upload(delivery: Delivery, upload: int) -> Upload:
    for found in _present(delivery):
        if found.id == upload:
            return found
    raise InputError("Delivery {} has no such file. It may have been removed.", delivery.number)


def _present(delivery: Delivery) -> list[Upload]:
    return [upload for upload in delivery.uploads if delivery.value("role", upload.subject)]


def _copy_of(delivery: Delivery, file: File, role: str, part: str) -> Upload | None:
    """The same file, if the delivery has it. One certificate may be attached to several parts."""
    sha256 = file.sha256
    copies = (upload for upload in delivery.having(role) if upload.sha256 == sha256)
    return next((copy for copy in copies if role != ATTACHMENT or delivery.value("part", copy.subject) == part), None)


def _names(name: str) -> Iterator[str]:
    path = PurePosixPath(name)
    yield name
    yield from (f"{path.stem} ({copy}){path.suffix}" for copy in count(2))


def _role_of(file: File) -> str:
    if is_picture(file.content) or is_own_stream(io.BytesIO(file.content), file.name):
        return ATTACHMENT
    if b"%PDF-" in file.content[:1024]:
        with suppress(InputError):  # the reader will explain any other fault
            try:
                sheets_of(file)
            except ScanError:
                return ATTACHMENT
    return MEASUREMENTS
