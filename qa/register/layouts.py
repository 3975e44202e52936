"""Which layouts apply by themselves: those in the register, and the files in the folder `layouts` beside it."""

import os
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from measurements.containers.files import File, load
from qa.output import safe_name
from qa.requests.layout_files import layout_paths, title_of

if TYPE_CHECKING:
    from qa.register.revisions import Revision


def folder_beside(register: Path) -> Path:
    return register.parent / "layouts"


def kept_layouts(paths: Iterable[Path], register: Path) -> list[File]:
    """The layouts in the named folders, in the one beside the register, and in the register. Nothing is written."""
    beside = folder_beside(register)
    named = [load(path) for folder in dict.fromkeys(paths) if folder != beside for path in layout_paths(folder)]
    files = [load(path) for path in layout_paths(beside)]
    if not os.path.isfile(register):  # noqa: PTH113, Path's raises without rights
        return [*named, *files]
    from qa.register.database import looked_into  # brings sqlite3, which a start without a register does without
    from qa.register.revisions import every_revision, file_of

    with looked_into(register) as connection:
        revisions = every_revision(connection, "layout")
        stored = {revision.id: file_of(connection, revision) for revision in in_force(revisions)}
    found = []
    for file in files:
        earlier = layout_of_file(file, revisions)
        if earlier and earlier.is_retired:
            continue
        if is_news(file, revisions) or (earlier and earlier.sha256 == file.sha256):
            found.append(file)
            stored.pop(earlier.id if earlier else "", None)
    return [*named, *found, *stored.values()]


def in_force(revisions: "Sequence[Revision]") -> "list[Revision]":
    """The newest revision of each layout that is not retired. The latest is first, since it is to win a tie."""
    newest: dict[str, Revision] = {}
    for revision in reversed(revisions):
        newest.setdefault(revision.id, revision)
    return [revision for revision in newest.values() if not revision.is_retired]


def layout_of_file(file: File, revisions: "Sequence[Revision]") -> "Revision | None":
    """The newest revision of the layout that was taken in from a file of this name, or that has its title."""
    title = safe_name(title_of(file.name)).casefold()
    by_origin = [revision.id for revision in revisions if revision.origin == file.name]
    ids = by_origin or [revision.id for revision in revisions if safe_name(revision.title).casefold() == title]
    return next((revision for revision in reversed(revisions) if revision.id in ids[-1:]), None)


def is_news(file: File, revisions: "Sequence[Revision]") -> bool:
    """Whether a folder's file has changed since it was taken in; or, if it never was, is no copy of a revision."""
    taken_in = [revision.sha256 for revision in revisions if revision.origin == file.name]
    return file.sha256 not in (taken_in[-1:] or [revision.sha256 for revision in revisions])
