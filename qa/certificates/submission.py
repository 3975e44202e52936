"""All that an inspection was made from. The register keeps it, so that an amendment need give only what changes."""

import json
import sqlite3
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from msgspec.structs import asdict, replace

from measurements.containers.files import File
from measurements.reader import read_files
from measurements.vocabulary.words import field_name
from qa.inspection import inspect_part, read_source
from qa.judging.by_eye import Check
from qa.register import documents
from qa.register.documents import Attachment
from qa.requests.request import DefaultUncertainty, Request, make_request
from qa.sources import Reader, Source, named_apart
from qa.specification.entries import entered_statements
from qa.specification.fields import ANSWERS, SLIPS
from reports.records.inspection import Follows, Record
from standards.phrases import Phrase


@dataclass(frozen=True, kw_only=True)
class Submission:
    sources: Sequence[Source]
    order: File | None
    # Each field's name, its text and its flag.
    fields: Sequence[tuple[str, str, str]]
    columns: Sequence[str]
    decimal: str | None
    lang: str | None
    # The layouts that were named, and those that were found in a folder.
    layouts: Sequence[File] = ()
    kept_layouts: Sequence[File] = ()
    # Those of the register's instruments. They are not stored: the record has the U that was used.
    uncertainties: tuple[DefaultUncertainty, ...] = ()
    checks: Sequence[Check] = ()
    # Photos, scans and certificates. They are stored and listed, and not judged.
    enclosures: Sequence[File] = ()
    follows: Follows | None = None

    @property
    def files(self) -> list[File]:
        return [file for source in self.sources for file in source.files]

    def request(self) -> Request:
        flags = entered_statements(self.fields)
        kept = self.kept_layouts, self.uncertainties
        return make_request(flags, self.order, self.columns, self.decimal, self.lang or "en", self.layouts, *kept)

    def inspect(self, reader: Reader = read_files) -> Record:
        request = self.request()
        sources = [read_source(source, request, reader) for source in named_apart(self.sources)]
        return replace(inspect_part(sources, request, self.checks, self.enclosures), follows=self.follows)

    def attachments(self, record: Record) -> Iterator[Attachment]:
        used = {layout.sha256 for layout in record.layouts}
        layouts = {layout.sha256: layout for layout in (*self.kept_layouts, *self.layouts)}
        yield from (Attachment("layout", file) for sha256, file in layouts.items() if sha256 in used)
        yield from (Attachment("input", file) for file in self.files)
        if self.order:
            yield Attachment("order", self.order)
        yield from (Attachment("enclosure", file) for file in self.enclosures)
        request = {name: getattr(self, name) for name in ("fields", "columns", "decimal", "lang")}
        # The input files are stored in their order, so each source need only say how many are its own.
        request["sources"] = [vars(source) | {"files": len(source.files)} for source in self.sources]
        request["checks"] = list(map(vars, self.checks))
        request |= {"follows": asdict(self.follows)} if self.follows else {}
        yield Attachment("request", File("request.json", json.dumps(request).encode()))

    def over(self, earlier: "Submission") -> "Submission":
        """This submission, with its gaps filled from the earlier one. A field that is set to nothing is withdrawn."""
        entered = {field_name(name) or name for name, _, _ in self.fields}
        # What was answered about the earlier files does not hold for others.
        dropped = entered | set(ANSWERS if self.files else ())
        kept = [field for field in earlier.fields if (field_name(field[0]) or field[0]) not in dropped]
        # Who amends a field, with a reason, says that the sheet has it wrong.
        kept += [("slips", name, "--reason") for name in SLIPS if name in entered]
        # Other files take the place of the files, and not of what was typed beside them.
        typed = [source for source in earlier.sources if source.is_typed]
        return Submission(
            sources=[*self.sources, *typed] if self.sources else earlier.sources,
            order=self.order or earlier.order,
            fields=[*kept, *(field for field in self.fields if field[1].strip())],
            columns=self.columns or earlier.columns,
            decimal=self.decimal or earlier.decimal,
            lang=self.lang or earlier.lang,
            checks=earlier.checks,
            enclosures=earlier.enclosures,
            follows=earlier.follows,
            layouts=self.layouts or earlier.layouts,
            kept_layouts=self.kept_layouts,
            uncertainties=self.uncertainties,
        )


def stored_submission(connection: sqlite3.Connection, number: int) -> Submission:
    request = json.loads(documents.files(connection, number, "request")[0].content)
    inputs = documents.files(connection, number, "input")
    # A document of schema 1 has one source.
    rows_of, files = request.get("rows_of"), iter(inputs)
    sources = request.get("sources", [{"files": len(inputs), "rows_of": rows_of, "is_a_lot": rows_of is not None}])
    return Submission(
        sources=[Source(**source | {"files": tuple(islice(files, source["files"]))}) for source in sources],
        order=next(iter(documents.files(connection, number, "order")), None),
        fields=[
            (name, text, Phrase("document {}, {}", number, flag.rpartition(", ")[2]))
            for name, text, flag in request["fields"]
        ],
        columns=request["columns"],
        decimal=request["decimal"],
        lang=request["lang"],
        checks=[Check(**check) for check in request.get("checks", ())],
        enclosures=documents.files(connection, number, "enclosure"),
        follows=Follows(**request["follows"]) if "follows" in request else None,
        layouts=documents.files(connection, number, "layout"),
    )
