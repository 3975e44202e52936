"""What a delivery's parts are judged against, and how its files are read."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, replace

from measurements.containers.files import File
from qa.certificates.submission import Submission
from qa.deliveries.bench import Bench
from qa.deliveries.journal import FOLLOWS, LAYOUT, ORDER, Delivery
from qa.deliveries.readings import plain_number
from qa.instruments.kept import default_uncertainties
from qa.layouts.saved import layouts_in_force
from qa.register import revisions
from qa.register.revisions import Revision
from qa.requests.request import make_request, spec_of
from qa.specification.entries import entered_statements
from qa.specification.fields import ANSWERS, FIELDS, PREFIXES, UNCERTAINTY, field_type
from reports.language import Language
from reports.records.inspection import Follows
from standards.phrases import InputError, Phrase, quoted

# Each is followed by a field's name: what describes our own measurement, and what counts where no file states it.
OUR, DEFAULT = "our.", "default."
# No term is among them: it would outrank the order, or what a file implies.
_OF_A_MEASUREMENT = ("instrument", "inspector", "date", "place", "temperature")
_OF_THE_FINDINGS = ("lot_size", "temperature", "lever_arm", "test_speed", *ANSWERS)
WITH_A_PREFIX = (
    *(OUR + name for name in _OF_A_MEASUREMENT),
    *(DEFAULT + name for name in (*_OF_A_MEASUREMENT, "customer")),
)


@dataclass(frozen=True)
class Terms:
    # It has no sources yet.
    submission: Submission
    # All that a file's reading depends on, besides its bytes and what is set aside in it.
    reading_key: Hashable

    def with_fields(self, values: Mapping[str, str]) -> Submission:
        """The submission with these fields too, each in place of the delivery's of that name."""
        kept = [field for field in self.submission.fields if field[0] not in values]
        return replace(self.submission, fields=[*kept, *flags_of(values)])


def terms_of(bench: Bench, delivery: Delivery, lang: Language) -> Terms:
    order = _order_file(bench, delivery)
    layouts = [upload.file(bench.connection) for upload in delivery.having(LAYOUT)]
    kept = layouts_in_force(bench.connection, bench.layouts)
    columns, decimal = delivery.value("columns"), delivery.value("decimal")
    submission = Submission(
        sources=(),
        order=order,
        fields=flags_of(delivery.values()),
        columns=columns.splitlines(),
        decimal=decimal or None,
        lang=lang,
        layouts=layouts,
        kept_layouts=kept,
        follows=follows_of(delivery),
        uncertainties=default_uncertainties(bench.connection),
    )
    return Terms(submission, (order, columns, decimal, tuple(layouts), tuple(kept)))


def order_of(bench: Bench, delivery: Delivery) -> tuple[Revision, Revision] | None:
    """The revision of the saved order that the delivery is judged by, and the order's newest."""
    key, _, number = delivery.value("order").rpartition("/")
    history = revisions.history(bench.connection, "order", key) if key else []
    return (history[int(number) - 1], history[-1]) if history else None


def order_value(revision: Revision) -> str:
    return f"{revision.id}/{revision.number}"


def follows_of(delivery: Delivery) -> Follows | None:
    if not delivery.value(FOLLOWS):
        return None
    nonconformance, document, shown_number = delivery.value(FOLLOWS).split("/", 2)
    return Follows(int(nonconformance), int(document), shown_number)


def follows_value(follows: Follows | None) -> str:
    return f"{follows.nonconformance}/{follows.document}/{follows.shown_number}" if follows else ""


def is_a_field(name: str) -> bool:
    return name in FIELDS or name.startswith(PREFIXES)


def is_a_term(name: str) -> bool:
    """Whether the value says what a part or a lot is judged against, and not what came or what was found."""
    if name in _OF_THE_FINDINGS or name.startswith(UNCERTAINTY):
        return False
    return name == "inspection" or (is_a_field(name) and field_type(name).group != "identity")


def flags_of(values: Mapping[str, str]) -> list[tuple[str, str, str]]:
    """The fields among the values, each with its label as its place. A report cites who set cells aside."""
    return [
        (name, as_meant(name, text), Phrase("the inspector" if name == "set_aside" else field_type(name).label))
        for name, text in sorted(values.items())
        if text and is_a_field(name)
    ]


def as_meant(name: str, text: str) -> str:
    """A field's text. In a small figure, a comma can only be a decimal mark."""
    return plain_number(text) if name == "temperature" or name.startswith(UNCERTAINTY) else text


def behind(prefix: str, values: Mapping[str, str]) -> dict[str, str]:
    return {name.removeprefix(prefix): text for name, text in values.items() if name.startswith(prefix)}


def check_quantity(text: str) -> None:
    """Read as a field is, 1.000 would be one part, and its sample with it."""
    if text and not text.isdecimal():
        raise InputError("{} is no quantity. Type a whole number, with digits only.", quoted(text))


def fault_of_our_fields(delivery: Delivery) -> str:
    try:
        spec_of(make_request(entered_statements(flags_of(behind(OUR, delivery.values()))), None))
    except InputError as error:
        return error.message
    return ""


def _order_file(bench: Bench, delivery: Delivery) -> File | None:
    """The saved order; or, where a document from the command line is amended, the file that it was judged by."""
    if saved := order_of(bench, delivery):
        return revisions.file_of(bench.connection, saved[0])
    return next((upload.file(bench.connection) for upload in delivery.having(ORDER)), None)
