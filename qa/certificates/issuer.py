"""The issuer's file: who puts their name under a document."""

import io
import sqlite3
from pathlib import Path

import msgspec

from measurements.containers.files import File, load
from qa.certificates.numbering import check_number_format
from qa.register import revisions
from qa.specification.toml_files import parse_toml, text_of_file
from reports.records.inspection import Issuer
from standards.phrases import InputError, Phrase, nearest, quoted

_LONGEST = {"name": 200, "address": 400, "signatory": 200, "role": 100, "logo": 1000, "number_format": 1000}
_MOST_LINES = 8
_KEY = "issuer"
# 290 dpi at the size at which it is printed. Every record carries a copy.
_LOGO_PIXELS = (600, 200)


def read_issuer(path: Path) -> Issuer:
    """The issuer in a TOML file. What it lacks is left empty, to be named together with all else that is missing."""
    text = text_of_file(load(path))
    entries = parse_toml(text)
    if entries.keys() == {"issuer"} and isinstance(entries["issuer"], dict):
        entries = entries["issuer"]
    found = {}
    for key, entry in entries.items():
        place = text.place_of(key)
        if key not in _LONGEST:
            guess = nearest(key, _LONGEST)
            cure = Phrase("Did you mean '{}'?", guess) if guess else Phrase("Its fields are {}.", ", ".join(_LONGEST))
            raise InputError("{}: {} is no field of an issuer. {}", place, quoted(key), cure)
        lines = entry if isinstance(entry, list) else [entry]
        if not all(isinstance(line, str) for line in lines):
            raise InputError('{}: the {} is a text. Write it in quotation marks: {} = "..."', place, key, key)
        found[key] = "\n".join(lines).strip()
        _check_length(key, found[key], place)
    logo = None
    if found.get("logo"):
        try:
            logo = logo_of(load(path.parent / found["logo"]))
        except InputError as error:
            raise InputError("{}: {}", text.place_of("logo"), error.message) from None
    name, address, signatory, role = (found.get(key, "") for key in ("name", "address", "signatory", "role"))
    if number_format := found.get("number_format", ""):
        check_number_format(number_format, text.place_of("number_format"))
    return Issuer(name, address, signatory, role.casefold(), logo, number_format)


def kept_issuer(connection: sqlite3.Connection) -> Issuer | None:
    """The issuer that was entered on the page. An issuer's file outranks it."""
    kept = revisions.history(connection, "issuer", _KEY)
    return msgspec.json.decode(revisions.file_of(connection, kept[-1]).content, type=Issuer) if kept else None


def keep_issuer(connection: sqlite3.Connection, issuer: Issuer, person: str) -> None:
    texts = {"name": issuer.name, "address": issuer.address, "signatory": issuer.signatory}
    if not all(texts.values()):
        raise InputError("A document needs your company's name, its address and who signs. Fill in all three.")
    for key, text in texts.items():
        _check_length(key, text, Phrase("Letterhead"))
    check_number_format(issuer.number_format, Phrase("Letterhead"))
    if issuer != kept_issuer(connection):
        revisions.add_revision(connection, "issuer", File(issuer.name, msgspec.json.encode(issuer)), person, of=_KEY)


def _check_length(key: str, text: str, place: str) -> None:
    if len(text) > _LONGEST[key] or text.count("\n") >= _MOST_LINES:
        raise InputError(
            "{}: the {} is too long. Keep it to {} characters and {} lines.", place, key, _LONGEST[key], _MOST_LINES
        )


def logo_of(file: File) -> bytes:
    """The picture as a small PNG on white."""
    from PIL import Image, ImageOps

    try:
        with Image.open(io.BytesIO(file.content), formats=("PNG", "JPEG", "GIF", "BMP")) as picture:
            upright = (ImageOps.exif_transpose(picture) or picture).convert("RGBA")
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        raise InputError("{} is no picture that can be read. Save the logo as PNG or JPEG.", file.name) from None
    upright.thumbnail(_LOGO_PIXELS)
    stream = io.BytesIO()
    Image.alpha_composite(Image.new("RGBA", upright.size, "white"), upright).convert("RGB").save(stream, "PNG")
    return stream.getvalue()
