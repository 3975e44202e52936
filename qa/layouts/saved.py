"""The layouts in the register: taking in a folder's, and importing, exporting and retiring them."""

import sqlite3
from pathlib import Path

from measurements.containers.files import File, load
from measurements.layouts.stored import fixed_part
from qa.output import safe_name
from qa.register.database import transaction
from qa.register.layouts import in_force, is_news, layout_of_file
from qa.register.revisions import Revision, add_revision, every_revision, file_of, newest
from qa.requests.layout_files import layout_paths, read_layout, title_of
from standards.phrases import InputError, Phrase, nearest, quoted


def layouts_in_force(connection: sqlite3.Connection, folder: Path) -> list[File]:
    """The newest revision of each layout that is not retired, once the folder's new and changed files are taken in."""
    revisions = every_revision(connection, "layout")
    files = [file for file in _files_in(folder)[0] if is_news(file, revisions) and not _fault_of(file)]
    if files:
        with transaction(connection, writing=True):
            for file in files:
                _take_in(connection, file)
        revisions = every_revision(connection, "layout")
    return [file_of(connection, revision) for revision in in_force(revisions)]


def layout_faults(folder: Path) -> list[str]:
    """Why files of the folder, or the folder itself, cannot be taken in."""
    files, faults = _files_in(folder)
    return [*faults, *filter(None, map(_fault_of, files))]


def check_layout(file: File) -> None:
    """Refuses a file that is no layout, or one that could never apply by itself."""
    if not any(map(fixed_part, read_layout(file, insisted=False).texts)):
        raise InputError("{}: it has no fixed texts, so it would apply to no file. List some under texts.", file.name)


def import_layout(connection: sqlite3.Connection, file: File, person: str) -> Revision:
    """Stores a layout file: as the next revision of the layout with its title, or as a new one. It is then in force."""
    check_layout(file)
    with transaction(connection, writing=True):
        earlier = layout_of_file(file, every_revision(connection, "layout"))
        if earlier and earlier.sha256 == file.sha256 and not earlier.is_retired:
            return earlier
        titled = File(earlier.title if earlier else title_of(file.name), file.content)
        return add_revision(connection, "layout", titled, person, of=earlier.id if earlier else "")


def exported(connection: sqlite3.Connection, revision: Revision) -> File:
    return File(f"{safe_name(revision.title)}.toml", file_of(connection, revision).content)


def set_retired(connection: sqlite3.Connection, name: str, person: str, *, is_retired: bool) -> Revision:
    """Takes the layout out of force, or puts it back."""
    with transaction(connection, writing=True):
        revision = layout_named(connection, name)
        if revision.is_retired == is_retired:
            return revision
        file = file_of(connection, revision)
        return add_revision(connection, "layout", file, person, of=revision.id, is_retired=is_retired)


def layout_named(connection: sqlite3.Connection, name: str) -> Revision:
    """The newest revision of the layout with this title or id."""
    layouts = newest(connection, "layout")
    titles = {revision.title.casefold(): revision for revision in layouts}
    by_id = (revision for revision in layouts if revision.id == name)
    if found := next(by_id, None) or titles.get(title_of(name).casefold()):
        return found
    guess = nearest(name, titles)
    cure = Phrase("Did you mean '{}'?", titles[guess].title) if guess else Phrase("Look at the list of layouts.")
    raise InputError("The register has no layout {}. {}", quoted(name), cure)


def _take_in(connection: sqlite3.Connection, file: File) -> None:
    # Another browser may have been quicker.
    revisions = every_revision(connection, "layout")
    if is_news(file, revisions):
        earlier = layout_of_file(file, revisions)
        key, title = (earlier.id, earlier.title) if earlier else ("", title_of(file.name))
        is_retired = bool(earlier and earlier.is_retired)
        add_revision(
            connection, "layout", File(title, file.content), "", of=key, is_retired=is_retired, origin=file.name
        )


def _files_in(folder: Path) -> tuple[list[File], list[str]]:
    """The folder's layout files, and why any could not be loaded."""
    files, faults = [], []
    try:
        paths = layout_paths(folder)
    except InputError as error:
        return [], [error.message]
    for path in paths:
        try:
            files.append(load(path))
        except InputError as error:
            faults.append(error.message)
    return files, faults


def _fault_of(file: File) -> str:
    try:
        check_layout(file)
    except InputError as error:
        return error.message
    return ""
