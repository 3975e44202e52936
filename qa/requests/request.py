"""What the user asks for, apart from the measurement files: flags, an order, and how the files are to be read."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from measurements.containers.files import File, load
from measurements.options import Options, read_decimal_mark, read_mapping
from measurements.questions import read_address
from measurements.vocabulary.values import Statement
from qa.requests.layout_files import read_layout
from qa.requests.orders import Order, read_order
from qa.requests.ranking import Ranked, rank
from qa.specification.spec import Spec
from reports.language import LANGUAGES, Language
from standards.phrases import InputError, Phrase, quoted

_DECIMAL = Phrase("{}", "--decimal").plainly("Decimal mark")
_COLUMNS = Phrase("{}", "--columns").plainly("the meanings given to the columns")


@dataclass(frozen=True)
class DefaultUncertainty:
    """The U of one of our instruments for a characteristic, with its unit."""

    instrument: str
    characteristic: str
    amount: str
    # The other registered ids that hold this one.
    rivals: tuple[str, ...] = ()


@dataclass(frozen=True)
class Request:
    flags: tuple[Statement, ...]
    order: Order | None
    options: Options
    lang: Language = "en"
    uncertainties: tuple[DefaultUncertainty, ...] = ()

    def ranked(self, of_files: Sequence[Statement] = ()) -> Ranked:
        return rank(self.flags, self.order.statements if self.order else None, of_files)


def make_request(
    flags: Sequence[Statement],
    order_file: Path | File | None,
    columns: Sequence[str] = (),
    decimal: str | None = None,
    lang: str = "en",
    layouts: Sequence[File] = (),
    kept_layouts: Sequence[File] = (),
    uncertainties: tuple[DefaultUncertainty, ...] = (),
) -> Request:
    """The request. `columns` and `decimal` overrule the order's; `kept_layouts` were found, and not named."""
    mark = read_decimal_mark(decimal, _DECIMAL) if decimal else None
    file = load(order_file) if isinstance(order_file, Path) else order_file
    order = read_order(file, mark) if file else None
    kept = order.options if order else Options()
    mappings = tuple(read_mapping(text, _COLUMNS, insisted=True) for text in columns)
    stored = tuple(read_layout(layout, insisted=layout in layouts) for layout in (*layouts, *kept_layouts))
    aside = [flag.value for flag in flags if flag.name == "set_aside"]
    addresses = tuple(
        read_address(text, value.place) for value in aside for text in re.split("[,;]", value.text()) if text.strip()
    )
    options = Options(mappings or kept.mappings, kept.own_words, mark or kept.decimal_mark, stored, addresses)
    return Request(tuple(flags), order, options, read_language(lang), uncertainties)


def spec_of(request: Request) -> Spec:
    """What the flags and the order say, before any file is read."""
    return request.ranked().spec


def read_language(text: str) -> Language:
    for lang in LANGUAGES:
        if lang == text.strip().lower():
            return lang
    raise InputError(
        "--lang: {} is not a language of the reports. Write one of {}.", quoted(text), ", ".join(LANGUAGES)
    )


def check_dates(**dates: str | None) -> None:
    for name, text in dates.items():
        if text is not None and not re.fullmatch(r"\d{4}(-(0[1-9]|1[0-2])(-[0-3]\d)?)?", text):
            raise InputError(
                Phrase("--{}: {} is not a date. Write 2026-03-24, 2026-03 or 2026.", name, quoted(text)).plainly(
                    "{} is not a date. Write 2026-03-24, 2026-03 or 2026.", quoted(text)
                )
            )
