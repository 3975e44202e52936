"""Which of a folder's files are parts."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from unicodedata import normalize

from measurements.containers.files import File, load
from measurements.containers.machines.pairing import TELLING_BYTES, descriptions_of
from qa.inspection import told_apart
from qa.output import is_own_output
from qa.sources import Source
from standards.phrases import InputError

_LEFT_BY_PROGRAMS = ("thumbs.db", "desktop.ini", "__macosx")


@dataclass(frozen=True)
class FolderItem:
    """A file, or a subfolder of files."""

    name: str
    paths: tuple[Path, ...]
    # The names of uploaded files, whose paths say nothing.
    names: tuple[str, ...] = ()
    # It was given as the lot, and is not one file of a folder.
    is_the_lot: bool = False


@dataclass(frozen=True)
class Share:
    """What one item holds of one part."""

    item: FolderItem
    # The serial of its rows, where it holds several parts.
    rows_of: str | None
    # Of its files, when they were first read.
    hashes: tuple[str, ...]

    def source(self, files: tuple[File, ...]) -> Source:
        if tuple(file.sha256 for file in files) != self.hashes:
            raise InputError("{} has changed since it was judged. Give the command again.", self.item.name)
        return Source(files, self.rows_of, self.item.is_the_lot)


def files_of(item: FolderItem) -> tuple[File, ...]:
    """The item's files, each once: a copy is no second run."""
    names = item.names or [""] * len(item.paths)
    by_content: dict[bytes, File] = {}
    for path, name in zip(item.paths, names, strict=True):
        file = load(path, name)
        by_content.setdefault(file.content, file)
    return tuple(told_apart(by_content.values()))


def find_sources(folder: Path, named: Collection[Path]) -> tuple[list[FolderItem], list[str]]:
    """The parts, and the names of the files that are none. An empty subfolder is a part that cannot be read.

    `named` are the command's other files and folders, such as the order and the register.
    """
    others = {spelling for path in named for spelling in _spellings(path.resolve())}
    if not folder.is_dir():
        if not folder.exists():
            raise InputError("{}: no such folder. Check its name.", str(folder))
        return _with_its_partners(folder), []
    try:
        found = [FolderItem(_shown(path), tuple(_files(path, others))) for path in _listed(folder, others)]
    except OSError as error:
        raise InputError("{}: cannot be read ({}). Check your rights.", str(error.filename), error.strerror) from None
    if not any(source.paths for source in found):
        raise InputError(
            "{}: it holds no measurement file. Put a file, or a subfolder, for each part into it.", str(folder)
        )
    taken = {path for source in found for path in source.paths}
    inside = (path for path in sorted(folder.iterdir()) if path.resolve() not in others)
    passed_over = [
        path
        for entry in inside
        for path in (sorted(entry.iterdir()) if entry.is_dir() and not is_hidden(entry.name) else [entry])
        if path not in taken and (path.is_file() or is_hidden(path.name))
    ]
    # A folder of our own reports is no part that lacks its files.
    sources = [
        source
        for source in found
        if source.paths
        or ((folder / source.name).is_dir() and not any(map(is_own_output, (folder / source.name).iterdir())))
    ]
    return paired(sources), [_shown(path) for path in passed_over if path.resolve() not in others]


def paired(sources: Sequence[FolderItem]) -> list[FolderItem]:
    """Each Q-DAS file of values with its description, which is no part by itself."""
    single = {source.name: source for source in sources if len(source.paths) == 1}
    descriptions = descriptions_of({name: _start_of(source.paths[0]) for name, source in single.items()})
    found = []
    for source in (source for source in sources if source.name not in descriptions.values()):
        if (first := single.get(descriptions.get(source.name, ""))) and source is single[source.name]:
            source = replace(source, paths=first.paths + source.paths, names=first.names + source.names)
        found.append(source)
    return found


def _with_its_partners(path: Path) -> list[FolderItem]:
    """The sources for a file that is given as the lot. A dfd brings all its dfx files, and a dfx its dfd."""
    endings = (".dfd", ".dfx")
    beside = sorted(path.parent.iterdir()) if path.suffix.lower() in endings else []
    sources = [FolderItem(path.name, (path,), is_the_lot=True) for path in beside if path.suffix.lower() in endings]
    holding = [source for source in paired(sources) if _spellings(path) & set(source.paths)]
    return holding or [FolderItem(path.name, (path,), is_the_lot=True)]


def _spellings(path: Path) -> set[Path]:
    """The path in each Unicode form: macOS opens a file by the typed name, but may list its ü as a u and its dots."""
    return {path, *(path.parent / normalize(form, path.name) for form in ("NFC", "NFD"))}


def _start_of(path: Path) -> bytes:
    try:
        with path.open("rb") as stream:
            return stream.read(TELLING_BYTES)
    except OSError:  # the reader will explain it
        return b""


def is_no_part(steps: Sequence[str], path: Path) -> bool:
    """Whether a file is hidden, TOML or our own output. `steps` are its subfolders and its name within the lot."""
    return any(map(is_hidden, steps)) or steps[-1].lower().endswith(".toml") or is_own_output(path)


def is_hidden(name: str) -> bool:
    return name.startswith((".", "~$")) or name.lower() in _LEFT_BY_PROGRAMS


def _listed(folder: Path, others: Collection[Path]) -> list[Path]:
    return sorted(path for path in folder.iterdir() if not is_hidden(path.name) and path.resolve() not in others)


def _files(path: Path, others: Collection[Path]) -> Iterator[Path]:
    if path.is_dir():
        # A link to a folder above would never end.
        inside = _listed(path, {*others, path.resolve(), *path.resolve().parents})
        yield from (file for entry in inside for file in _files(entry, {*others, path.resolve()}))
    elif not is_no_part([path.name], path):
        yield path


def _shown(path: Path) -> str:
    return path.name.encode(errors="replace").decode()
