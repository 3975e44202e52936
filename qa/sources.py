"""Where a part's measurements come from: files that are read together, and whose they are."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import count

from measurements.containers.files import File
from measurements.findings import Findings, Provenance, file_of, together
from measurements.options import Options
from measurements.reader import Read
from measurements.vocabulary.headings import PART
from standards.phrases import InputError, quoted

Reader = Callable[[Sequence[File], Options], Read]


@dataclass(frozen=True)
class Source:
    files: tuple[File, ...]
    # The serial or the sample, where the files hold several parts.
    rows_of: str | None = None
    # The files were given as a whole lot, so that columns headed 1, 2, 3 are its parts.
    is_a_lot: bool = False
    # As a person said it: us or supplier, and the instrument. They outrank what the files say.
    measured_by: str = ""
    instrument: str = ""
    # It holds what was typed at the bench, and is nobody's file.
    is_typed: bool = False


@dataclass(frozen=True)
class ReadSource:
    source: Source
    read: Read

    def findings(self) -> Findings:
        source, parts = self.source, self.read.parts(is_a_lot=self.source.is_a_lot).findings
        if source.rows_of not in parts:
            raise InputError(
                "{}: read in this way, it has no part {}. Check the layout.",
                source.files[0].name,
                quoted(source.rows_of),
            )
        return parts[source.rows_of]

    def seen(self) -> Findings | None:
        """The findings without what is hidden or struck through. None where nothing is."""
        return self.read.seen_of(self.source.rows_of, is_a_lot=self.source.is_a_lot)

    def provenances(self, number: int) -> list[Provenance]:
        source = self.source
        return [
            Provenance(file.name, number, source.measured_by, source.instrument, self._is_a_cover(file))
            for file in source.files
        ]

    def _is_a_cover(self, file: File) -> bool:
        if not self.source.files[1:]:
            return False
        for share in self.read.shares.values():
            has_tables = any(use.file == file.name and use.content != PART for use in share.uses)
            if has_tables or any(file_of(reading.value) == file.name for reading in share.readings):
                return False
        return True


def findings_of(sources: Sequence[ReadSource]) -> tuple[Findings, Findings | None]:
    """The findings of all of a part's sources; and those without what is hidden, if anything is."""
    files = Findings(files=[file for number, source in enumerate(sources) for file in source.provenances(number)])
    found, seen = [source.findings() for source in sources], [source.seen() for source in sources]
    if all(findings is None for findings in seen):
        return together([*found, files]), None
    visible = (visible or whole for visible, whole in zip(seen, found, strict=True))
    return together([*found, files]), together([*visible, files])


def named_apart(sources: Sequence[Source]) -> list[Source]:
    """The sources, with a name of its own for each file. The findings know a file by its name."""
    taken: set[str] = set()

    def renamed(file: File) -> File:
        names = (f"{file.name} ({number})" if number > 1 else file.name for number in count(1))
        taken.add(name := next(name for name in names if name not in taken))
        return replace(file, name=name)

    return [replace(source, files=tuple(map(renamed, source.files))) for source in sources]
