"""The way in from Python."""

from collections.abc import Mapping, Sequence
from os import PathLike
from pathlib import Path

from qa.inspection import inspect_part, load_files, read_source
from qa.instruments.defaults import kept_uncertainties
from qa.register.layouts import kept_layouts
from qa.register.location import register_path
from qa.requests.layout_files import named_layouts
from qa.requests.request import make_request
from qa.sources import Source
from qa.specification.entries import stated
from reports.records.inspection import Record


def inspect(
    *files: str | PathLike[str],
    order: str | PathLike[str] | None = None,
    fields: Mapping[str, object] | None = None,
    columns: str | Sequence[str] = (),
    decimal: str | None = None,
    lang: str = "en",
    layout: str | PathLike[str] | Sequence[str | PathLike[str]] = (),
) -> Record:
    """Judge one part from one or more measurement files. Nothing is written.

    `fields` has the rank of the command line's flags: `{"class": 5, "limits.t5": 20}`. `columns`, `decimal`,
    `lang` and `layout` take what the flags of those names do. Input that cannot be used raises `InputError`.
    """
    paths = [Path(layout)] if isinstance(layout, str | PathLike) else [Path(path) for path in layout or ()]
    request = make_request(
        stated(fields or {}, lambda name: f"fields[{name!r}]"),
        None if order is None else Path(order),
        [columns] if isinstance(columns, str) else columns,
        decimal,
        lang,
        named_layouts(paths),
        kept_layouts(paths, register_path(None)),
        kept_uncertainties(register_path(None)),
    )
    source = Source(tuple(load_files([Path(file) for file in files])))
    return inspect_part([read_source(source, request)], request)
