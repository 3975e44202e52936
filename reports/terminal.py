"""A record as an answer on the terminal. Every string goes in as Text, so that none is read as markup."""

from collections.abc import Iterable, Sequence

from rich import box
from rich.console import Group, RenderableType
from rich.panel import Panel
from rich.table import Table
from rich.text import Text

from reports import wording
from reports.digits import percent
from reports.record import Limits, Record, Result
from standards.verdicts import Verdict

_COLOURS = {Verdict.PASS: "green", Verdict.FAIL: "red", Verdict.CONDITIONAL_FAIL: "red"}


def record_view(record: Record) -> RenderableType:
    colour = _COLOURS.get(record.verdict, "yellow")
    headline = _text(wording.verdict_text(record.verdict).upper(), f"bold {colour}")
    serial = record.spec.get("serial")
    headline.append(_text(f"  {record.item}{f' {serial}' if serial else ''}, {record.basis}", "not bold default"))
    lines = [headline, _text(record.reason), *map(_text, filter(None, [wording.best_class_text(record)]))]
    shown = [result for result in record.results if wording.is_prominent(result)]
    missing = [result.id for result in record.results if wording.is_missing(result)]
    return Group(
        Panel(Group(*lines), border_style=colour),
        *_section("The sources disagree", map(wording.difference_text, record.differences), "bold yellow"),
        *([_results(shown)] if shown else []),
        *_section("Open points", wording.open_points(record.results)),
        *_section("Departures from the standard", record.departures),
        *_section("Not measured", [", ".join(missing), *wording.measuring_hints(record.results)] if missing else []),
        *_section("Notes", record.notes),
    )


def limits_view(limits: Limits) -> RenderableType:
    table = _table("id", ">Limit", "Required", "Source, or why there is no limit")
    for result in limits.results:
        state = "waived" if result.verdict == Verdict.WAIVED else "yes" if result.required else ""
        table.add_row(
            *map(_text, (result.id, wording.result_figures(result)[1], state, result.source or result.reason))
        )
    return Group(
        _text(f"Limits for {limits.basis}", "bold"),
        *_section("The sources disagree", map(wording.difference_text, limits.differences), "bold yellow"),
        table,
        *_section("Departures from the standard", limits.departures),
        *_section("Notes", [*limits.notes, wording.CATALOGUE_NOTICE]),
    )


def _results(results: Sequence[Result]) -> Table:
    table = _table("id", ">Value", ">Limit", ">Used", "Verdict", "Where")
    for result in results:
        style = f"bold {_COLOURS.get(result.verdict, 'yellow')}" if result.verdict != Verdict.PASS else "green"
        verdict = wording.verdict_text(result.verdict)
        table.add_row(
            *map(_text, (result.id, *wording.result_figures(result), percent(result.used))),
            _text(verdict.upper() if result.verdict == Verdict.FAIL else verdict, style),
            _text(result.where),
        )
    return table


def _table(*headings: str) -> Table:
    """A heading that starts with > is that of a column of figures."""
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=True, collapse_padding=True)
    for heading in headings:
        figures = heading.startswith(">")
        table.add_column(heading.lstrip(">"), justify="right" if figures else "left", no_wrap=figures, overflow="fold")
    return table


def _section(title: str, lines: Iterable[str], style: str = "bold") -> list[RenderableType]:
    items = Table.grid(padding=(0, 1))
    items.add_column(no_wrap=True)
    items.add_column(overflow="fold")
    for line in lines:
        items.add_row(" -", _text(line))
    return [Text(), _text(title, style), items] if items.row_count else []


def _text(text: str, style: str = "") -> Text:
    return Text(wording.printable(text), style)
