"""An inspection, or the limits for one."""

from collections.abc import Sequence

from rich.console import Group, RenderableType
from rich.table import Table

from reports import wording
from reports.digits import percent
from reports.record import Limits, Record, Result
from reports.terminal.parts import columns, plain, section, verdict_cell, verdict_panel
from standards.verdicts import Verdict


def record_view(record: Record) -> RenderableType:
    serial = record.spec.get("serial")
    subject = f"{record.item}{f' {serial}' if serial else ''}, {record.basis}"
    shown = [result for result in record.results if wording.is_prominent(result)]
    missing = [result.id for result in record.results if wording.is_missing(result)]
    return Group(
        verdict_panel(record.verdict, subject, [record.reason, wording.best_class_text(record)]),
        *section("The sources disagree", map(wording.difference_text, record.differences), "bold yellow"),
        *([_results(shown)] if shown else []),
        *section("Open points", wording.open_points(record.results)),
        *section("Departures from the standard", record.departures),
        *section("Not measured", [", ".join(missing), *wording.measuring_hints(record.results)] if missing else []),
        *section("Notes", record.notes),
    )


def limits_view(limits: Limits) -> RenderableType:
    table = columns("id", ">Limit", "Required", "Source, or why there is no limit")
    for result in limits.results:
        state = "waived" if result.verdict == Verdict.WAIVED else "yes" if result.required else ""
        table.add_row(
            *map(plain, (result.id, wording.result_figures(result)[1], state, result.source or result.reason))
        )
    return Group(
        plain(f"Limits for {limits.basis}", "bold"),
        *section("The sources disagree", map(wording.difference_text, limits.differences), "bold yellow"),
        table,
        *section("Departures from the standard", limits.departures),
        *section("Notes", [*limits.notes, wording.CATALOGUE_NOTICE]),
    )


def _results(results: Sequence[Result]) -> Table:
    table = columns("id", ">Value", ">Limit", ">Used", "Verdict", "Where")
    for result in results:
        table.add_row(
            *map(plain, (result.id, *wording.result_figures(result), percent(result.used))),
            verdict_cell(result.verdict),
            plain(result.where),
        )
    return table
