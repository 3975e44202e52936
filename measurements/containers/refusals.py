"""The refusals that the readers of several formats share."""

from standards.phrases import InputError, Phrase

# More than Excel has rows, all of which it may write out for their formats alone.
MOST_EMPTY_ROWS = 1_100_000
_PIECE = 1_000_000
TYPE_IT_IN = Phrase("Attach it to the record, and type its figures into a template (screwqa template).").plainly(
    "Attach it to the record, and type its figures in."
)
_CONTROLS = tuple(map(chr, (*range(0x09), *range(0x0E, 0x20))))


class ScanError(InputError):
    """A PDF that holds only pictures."""


def damaged_at(file: str, line: object, problem: str, *values: object) -> InputError:
    """The error for a line that no whole export has. `problem` is a template."""
    return InputError("{}, line {}: {}. Export the file again.", file, line, Phrase(problem, *values))


def encrypted(file: str) -> InputError:
    return InputError("{}: the file is encrypted. Open it with its password and save a copy without one.", file)


def check_is_text(text: str, file: str, allowed: str = "") -> None:
    """Refuses a text with a control character, other than those that its format allows."""
    if places := [text.find(control) for control in _CONTROLS if control not in allowed and control in text]:
        line = text.count("\n", 0, min(places)) + 1
        raise damaged_at(file, line, "the file holds bytes that are no text; it is damaged, or not a table at all")


def check_empty_rows(rows: int, filled: int, file: str, most: int = MOST_EMPTY_ROWS) -> None:
    """Refuses too many empty rows. One for each filled row is free, so that a long trace may be double-spaced."""
    if rows - 2 * filled > most:
        raise InputError("{}: over {:,} empty lines or rows. Delete them, or check the export.", file, most)


def check_empty_lines(text: str, file: str) -> None:
    """Refuses too many lines of only blanks, delimiters and quotes. It counts in pieces: a text may be 200 MB."""
    if (lines := max(text.count("\n"), text.count("\r"))) > MOST_EMPTY_ROWS:
        pieces = (text[start : start + _PIECE].encode(errors="replace") for start in range(0, len(text), _PIECE))
        check_empty_rows(lines, sum(len(piece.translate(None, b' \t,;|"').split()) for piece in pieces), file)
