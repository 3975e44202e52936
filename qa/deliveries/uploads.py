"""Taking files into a delivery: as measurements, or as attachments, which are kept and not judged."""

import io
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from itertools import count
from pathlib import Path, PurePosixPath

from measurements.containers.files import File, load, sheets_of
from measurements.containers.pictures import is_picture
from measurements.containers.refusals import ScanError
from qa.deliveries.bench import Bench
from qa.deliveries.journal import ATTACHMENT, FILE, MEASUREMENTS, WHOLE, Delivery, Upload, find_delivery, write
from qa.deliveries.judging.parts import OWNER, TOGETHER, key_for
from qa.deliveries.judging.ties import locked, tie
from qa.deliveries.readings import TYPED_NAMES
from qa.lots.folder import is_hidden
from qa.output import is_own_stream
from qa.register.contents import keep
from qa.register.database import transaction
from qa.specification.fields import ANSWERS
from reports.language import LANGUAGES, translated
from standards.phrases import InputError, Phrase


def add_files(
    bench: Bench, number: int, files: Iterable[File], *, part: str = "", role: str = "", said: Mapping[str, str] = {}
) -> list[str]:
    """Stores the files, and says which were left out and why. A name may have the folders of a lot in front.

    They are of that part, if one is given. With no role, each gets the one that its content shows.
    What is `said` is entered for each of them.
    """
    left_out: list[str] = []
    for index, file in enumerate(files):
        if not index:
            with locked(bench, number) as (delivery, parts):
                tie(bench, delivery, parts, [part])
        left_out += _add(bench, number, file, part, role, said)
    return left_out


def files_in(paths: Iterable[Path]) -> Iterator[File]:
    """The files at these paths, one at a time. Those of a folder are named as a browser names them."""
    for path in paths:
        if not path.is_dir():
            yield load(path)
            continue
        for inside in sorted(inside for inside in path.rglob("*") if inside.is_file()):
            name = "/".join(("folder", *inside.relative_to(path).parts)).encode(errors="replace").decode()
            yield File(name, load(inside).content)


def _add(bench: Bench, number: int, file: File, part: str, role: str, said: Mapping[str, str]) -> list[str]:
    *folders, name = file.name.split("/")
    if folders and any(map(is_hidden, [*folders[1:], name])):
        return []
    # A file that was chosen by itself counts even with a dot in front, unless a program has left it behind.
    if is_hidden(name.lstrip(".")) or name.startswith(("._", ".DS_Store", ".~")):
        return [Phrase("{} is a hidden file, and was left out. If it counts, rename it.", name)]
    if name.lower().endswith(".toml") and not role:
        return [Phrase("{} holds no measurements, and was left out. Import it under Orders or Suppliers' forms.", name)]
    file, role = File(name or "upload", file.content), role or _role_of(file)
    # Each subfolder of a lot's folder is a part.
    if folders[1:]:
        part, said = part or key_for(f"/{folders[1]}"), {TOGETHER: folders[1], **said}
    with transaction(bench.connection, writing=True):
        delivery = find_delivery(bench.connection, number)
        if same := _copy_of(delivery, file, role, part):
            return [Phrase("{} is here already, as {}.", file.name, same.name)]
        subject = store(bench, delivery, file, role, part)
        write(bench.connection, number, [(subject, *pair) for pair in said.items() if pair[1]], bench.person)
    return []


def store(bench: Bench, delivery: Delivery, file: File, role: str, part: str = "") -> str:
    """Adds the file under a name that no other has, so that none takes another's place. Gives its subject."""
    taken = {upload.name for upload in _present(delivery)}
    taken |= {translated(name, lang) for name in TYPED_NAMES.values() for lang in LANGUAGES}
    name = next(name for name in _names(file.name) if name not in taken)
    row = [delivery.number, name, keep(bench.connection, file)]
    subject = FILE + str(bench.connection.execute("INSERT INTO uploads VALUES (NULL, ?, ?, ?)", row).lastrowid)
    values = [(subject, OWNER, part)] * bool(part) + [(subject, "role", role)]
    write(bench.connection, delivery.number, values, bench.person)
    return subject


def set_role(bench: Bench, number: int, upload: int, role: str) -> None:
    """Makes a file an attachment or a file of measurements. With no role, takes it out."""
    with locked(bench, number) as (delivery, parts):
        found = find_upload(delivery, upload)
        if role not in (MEASUREMENTS, ATTACHMENT, "") or role == delivery.value("role", found.subject):
            return
        holders = [part for part in parts if any(found in share.uploads for share in part.shares)]
        # What was answered about a file does not hold for the one that takes its place.
        subjects = [WHOLE, *(part.subject for part in holders)] if holders else []
        answers = [(subject, name, "") for subject in subjects for name in ANSWERS if delivery.value(name, subject)]
        tie(bench, delivery, parts, [delivery.value(OWNER, found.subject)] if role else [])
        write(bench.connection, number, [(found.subject, "role", role), *answers], bench.person)


def find_upload(delivery: Delivery, upload: int) -> Upload:
    for found in _present(delivery):
        if found.id == upload:
            return found
    raise InputError("Delivery {} has no such file. It may have been removed.", delivery.number)


def _present(delivery: Delivery) -> list[Upload]:
    return [upload for upload in delivery.uploads if delivery.value("role", upload.subject)]


def _copy_of(delivery: Delivery, file: File, role: str, part: str) -> Upload | None:
    """The same file, if the delivery has it. One certificate or cover sheet may be given to several parts."""
    sha256 = file.sha256
    for copy in (upload for upload in delivery.having(role) if upload.sha256 == sha256):
        owner = delivery.value(OWNER, copy.subject)
        if owner == part or (role != ATTACHMENT and not (owner and part)):
            return copy
    return None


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
