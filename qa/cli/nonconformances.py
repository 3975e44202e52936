"""The commands for a nonconformance, from raising to closing. They do what its page does."""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any

import typer

from qa.cli import flags
from qa.cli.console import answer, say
from qa.cli.outputs import written
from qa.output import check_outputs
from qa.register.location import register_path
from reports.records.inspection import COMMAND_LINE
from reports.wording import printable
from standards.phrases import Phrase, joined


def _option(name: str, metavar: str, explanation: str) -> Any:
    return typer.Option(f"--{name}", metavar=metavar, help=explanation, show_default=False)


Number = Annotated[int, typer.Argument(metavar="NUMBER", help="The nonconformance's number.")]
By = Annotated[str, _option("by", "NAME", "Who does it.")]


def list_nonconformances(
    only_open: Annotated[bool, typer.Option("--open", help="Leave out the closed ones.")] = False,
    register: flags.Register = None,
    as_json: flags.Json = False,
) -> None:
    """List the nonconformances, oldest first, with what each waits for."""
    from qa.nonconformances.standing import find_nonconformance
    from qa.nonconformances.store import every_number
    from reports.documents.nonconformance import nonconformances_document
    from reports.records.nonconformance import Nonconformances

    with _opened(register) as connection:
        every = [find_nonconformance(connection, number) for number in every_number(connection)]
    shown = tuple(found for found in every if found.waits_for or not only_open)
    answer(Nonconformances(shown), nonconformances_document, as_json)


def show(number: Number, register: flags.Register = None, as_json: flags.Json = False) -> None:
    """Show a nonconformance, its parts and its steps."""
    from qa.nonconformances.standing import find_nonconformance
    from reports.documents.nonconformance import nonconformance_document

    with _opened(register) as connection:
        found = find_nonconformance(connection, number)
    answer(found, nonconformance_document, as_json)


def raise_one(
    description: Annotated[str, typer.Argument(metavar="TEXT", help="What is wrong.")],
    document: Annotated[str | None, _option("document", "NUMBER", "The part's or the lot's document.")] = None,
    delivery: Annotated[int | None, _option("delivery", "NUMBER", "The delivery.")] = None,
    supplier: Annotated[str, _option("supplier", "NAME", "The supplier, where neither names one.")] = "",
    photo: Annotated[list[Path] | None, _option("photo", "FILE", "A photo. Repeatable.")] = None,
    by: By = "",
    register: flags.Register = None,
) -> None:
    """Raise one by hand, as for damage or a wrong quantity, and print its number."""
    from measurements.containers.files import load
    from qa.deliveries.bench import Bench
    from qa.deliveries.rejections.by_hand import raise_for
    from qa.register.documents import entry_named

    photos = [load(path) for path in photo or ()]
    with _opened(register, create=True) as connection:
        bench = Bench(connection, register_path(register).parent / "layouts", _name(by))
        about = None if document is None else entry_named(connection, document).number
        number = raise_for(bench, description, about, delivery, supplier, photos)
    say(str(number))


def attach(
    number: Number,
    photos: Annotated[list[Path], typer.Argument(metavar="FILE", help="The photos.")],
    by: By = "",
    register: flags.Register = None,
) -> None:
    """Add photos. The supplier's report shows them."""
    from measurements.containers.files import load
    from qa.nonconformances import steps

    with _reporting(register, number) as connection:
        steps.attach(connection, number, [load(path) for path in photos], _name(by))


def tell(
    number: Number,
    pdf: Annotated[Path, _option("pdf", "PATH", "Where to write the report.")],
    ask: Annotated[str, _option("ask", "TEXT", "What is asked. By default, the cause and its cure.")] = "",
    due: Annotated[str, _option("due", "DATE", "The day for the answer. By default, in two weeks.")] = "",
    draft: Annotated[bool, typer.Option("--draft", help="Write the report, and record nothing.")] = False,
    issuer: Annotated[Path | None, _option("issuer", "FILE", "By default, the letterhead in the register.")] = None,
    lang: flags.Lang = "en",
    by: By = "",
    register: flags.Register = None,
) -> None:
    """Write the report for the supplier, and record that they were told."""
    from qa.certificates.issuer import kept_issuer, read_issuer
    from qa.deliveries.rejections.telling import Letter, note_told, report_for, usual_due
    from qa.requests.request import read_language

    check_outputs(pdf, inputs=[register_path(register)])
    with _reporting(register, number) as connection:
        sender = read_issuer(issuer) if issuer else kept_issuer(connection)
        letter = Letter(read_language(lang), ask, due or usual_due(), _name(by), sender)
        report = report_for(connection, number, letter)
        say(printable(written(Phrase("Nonconformance report"), pdf, report.content)))
        if not draft:
            note_told(connection, number, letter, report)


def decide(
    number: Number,
    decision: Annotated[str, typer.Argument(metavar="DECISION", help="return, rework, scrap, sort or use-as-is.")],
    reason: Annotated[str, _option("reason", "TEXT", "Why.")],
    by: Annotated[str, _option("by", "NAME", "Who decided.")],
    serial: Annotated[list[str] | None, _option("serial", "TEXT", "Only for this part of a lot. Repeatable.")] = None,
    rest: Annotated[bool, typer.Option("--rest", help="Only for what is still undecided.")] = False,
    replace: Annotated[bool, typer.Option("--replace", help="Revise an earlier decision.")] = False,
    register: flags.Register = None,
) -> None:
    """Decide what becomes of the goods. No verdict changes."""
    from qa.nonconformances import steps

    with _reporting(register, number) as connection:
        steps.decide(
            connection, number, decision, reason, by, serials=serial or (), only_the_rest=rest, may_revise=replace
        )


def reinspect(
    number: Number,
    serial: Annotated[str, _option("serial", "TEXT", "The part, if several are reworked.")] = "",
    by: By = "",
    register: flags.Register = None,
) -> None:
    """Open the delivery in which a reworked part is inspected again, and print its number."""
    from qa.deliveries.bench import Bench
    from qa.deliveries.rejections.reinspecting import inspect_again

    with _opened(register) as connection:
        bench = Bench(connection, register_path(register).parent / "layouts", _name(by))
        delivery = inspect_again(bench, number, serial)
    say(str(delivery))


def close(
    number: Number,
    text: Annotated[str, _option("answer", "TEXT", "The supplier's answer.")] = "",
    date: Annotated[str, _option("date", "DATE", "The day of the answer. By default, today.")] = "",
    attached: Annotated[list[Path] | None, _option("attach", "FILE", "The answer as a file. Repeatable.")] = None,
    note: Annotated[str, _option("note", "TEXT", "A closing note, in place of an answer.")] = "",
    keep_open: Annotated[bool, typer.Option("--keep-open", help="Only record the answer.")] = False,
    by: By = "",
    register: flags.Register = None,
) -> None:
    """Close a decided nonconformance with the supplier's answer, or with a note."""
    from measurements.containers.files import load
    from qa.nonconformances import steps

    files = [load(path) for path in attached or ()]
    with _reporting(register, number) as connection:
        (steps.note_answer if keep_open else steps.close)(connection, number, text, date, files, _name(by), note)


def tag(
    document: flags.Number,
    pdf: Annotated[Path, _option("pdf", "PATH", "Where to write the tags.")],
    lang: flags.Lang = "en",
    register: flags.Register = None,
) -> None:
    """Write the tag of a part's document; or of a lot's, with those of its parts."""
    import datetime as dt

    from qa.cli.console import worded
    from qa.nonconformances.tags import tags_of
    from qa.register.documents import entry_named
    from qa.requests.request import read_language
    from qa.version import SOFTWARE
    from reports.documents.nonconformance import tag_text
    from reports.renderers.pdf.tags import render_tags

    check_outputs(pdf, inputs=[register_path(register)])
    with _opened(register) as connection:
        tags = tags_of(connection, entry_named(connection, document).number)
    content = render_tags(tags, read_language(lang), dt.date.today().isoformat(), SOFTWARE)
    lines = [worded("{}: {}", found.document.serial or Phrase("Lot"), tag_text(found)) for found in tags]
    say(printable("\n".join([*lines, written(Phrase("Tag"), pdf, content)])))


def lines_about(register: Path | None, document: int | None) -> list[str]:
    """For the commands that issue or show a document: how its nonconformances stand, and what its tag says."""
    from qa.cli.console import worded
    from qa.nonconformances.standing import about_document
    from qa.nonconformances.tags import tag_of
    from qa.register.database import opened
    from reports.documents.nonconformance import headline_of, news_of, tag_news

    if not document:
        return []
    with opened(register_path(register), check=False) as connection:
        about = about_document(connection, document)
        release = tag_of(connection, document)
    lines = [line for found in about for line in (headline_of(found), news_of(found)) if line]
    if release.release == "conceded":
        lines.append(joined(" · ", (Phrase("Accepted under concession"), *release.reasons)))
    elif release.reasons and release.document.is_in_force:
        lines.append(tag_news(release))
    return [worded("{}", line) for line in lines]


def _name(by: str) -> str:
    from qa.nonconformances.steps import checked_text

    return checked_text(by) or COMMAND_LINE


@contextmanager
def _opened(register: Path | None, *, create: bool = False) -> Iterator[sqlite3.Connection]:
    from qa.register.database import opened

    with opened(register_path(register), create=create) as connection:
        yield connection


@contextmanager
def _reporting(register: Path | None, number: int) -> Iterator[sqlite3.Connection]:
    """The register, for a step. Once that is stored, says how the nonconformance stands."""
    from qa.cli.console import worded
    from qa.nonconformances.standing import find_nonconformance
    from reports.documents.nonconformance import headline_of

    with _opened(register) as connection:
        yield connection
        say(printable(worded("{}", headline_of(find_nonconformance(connection, number)))))
