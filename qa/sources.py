"""Where a part's measurements come from: files that are read together, and whose they are."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from measurements.containers.files import File
from measurements.findings import Findings, together
from measurements.layouts.applying.pieces import joined
from measurements.options import Options
from measurements.reader import Read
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


def findings_of(sources: Sequence[ReadSource]) -> tuple[Findings, Findings | None]:
    """The findings of all of a part's sources; and those without what is hidden, if anything is."""
    found, seen = [source.findings() for source in sources], [source.seen() for source in sources]
    if all(findings is None for findings in seen):
        return _merged(found), None
    return _merged(found), _merged([visible or whole for visible, whole in zip(seen, found, strict=True)])


def _merged(shares: Sequence[Findings]) -> Findings:
    if len(shares) == 1:
        return shares[0]
    findings = together(shares)
    series, questions = joined(findings.series)
    return replace(findings, series=series, questions=[*findings.questions, *questions])
