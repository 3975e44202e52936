"""The commands for the layouts in the register."""

from pathlib import Path
from typing import Annotated

import typer

from qa.cli import flags
from qa.cli.console import complain, say
from qa.cli.outputs import written
from qa.cli.parameters import person
from qa.output import check_new
from qa.register.location import register_path
from reports.wording import printable

_Name = Annotated[str, typer.Argument(metavar="NAME", help="The layout's title, as the list has it.")]


def list_layouts(register: flags.Register = None) -> None:
    """List the layouts, after taking in those of the folder beside the register."""
    from qa.layouts.saved import layout_faults, layouts_in_force
    from qa.register.database import opened
    from qa.register.layouts import folder_beside
    from qa.register.revisions import newest

    path = register_path(register)
    with opened(path) as connection:
        layouts_in_force(connection, folder_beside(path))
        revisions = newest(connection, "layout")
    lines = [
        f"{revision.title}: revision {revision.number} of {revision.made[:10]}{', retired' * revision.is_retired}"
        for revision in revisions
    ]
    say(printable("\n".join(lines)) or "There are no layouts.")
    for fault in layout_faults(folder_beside(path)):
        complain(fault)


def import_layout(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A layout file. Its name becomes the title.")],
    register: flags.Register = None,
) -> None:
    """Store a layout in the register, where it applies by itself."""
    from measurements.containers.files import load
    from qa.layouts import saved
    from qa.register.database import opened
    from qa.register.layouts import folder_beside

    path, layout = register_path(register), load(file)
    saved.check_layout(layout)
    with opened(path, create=True) as connection:
        saved.layouts_in_force(connection, folder_beside(path))
        revision = saved.import_layout(connection, layout, person())
    say(printable(f"Imported: {revision.title}, revision {revision.number}"))


def export_layout(
    name: _Name,
    path: Annotated[Path, typer.Argument(metavar="PATH", help="The new file.")],
    register: flags.Register = None,
) -> None:
    """Write a layout's newest revision to a file."""
    from qa.layouts.saved import exported, layout_named, layouts_in_force
    from qa.register.database import opened
    from qa.register.layouts import folder_beside

    check_new(path)
    with opened(register_path(register)) as connection:
        layouts_in_force(connection, folder_beside(register_path(register)))
        file = exported(connection, layout_named(connection, name))
    say(printable(written("Layout", path, file.content)))


def retire_layout(name: _Name, register: flags.Register = None) -> None:
    """Take a layout out of force. Importing it puts it back."""
    from qa.layouts.saved import layouts_in_force, set_retired
    from qa.register.database import opened
    from qa.register.layouts import folder_beside

    path = register_path(register)
    # Only a register can remember that a file of the folder is retired.
    with opened(path, create=folder_beside(path).is_dir()) as connection:
        layouts_in_force(connection, folder_beside(path))
        revision = set_retired(connection, name, person(), is_retired=True)
    say(printable(f"Retired: {revision.title}"))
