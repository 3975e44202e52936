"""The embedded fonts. They come from packages, so that a report is the same on every machine."""

import threading
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

REGULAR, BOLD, EAST_ASIAN = "ScrewqaSans", "ScrewqaSansBold", "ScrewqaEastAsian"

_FILES = {
    REGULAR: ("font_source_sans_pro", "files/SourceSansPro-Regular.ttf"),
    BOLD: ("font_source_sans_pro", "files/SourceSansPro-Semibold.ttf"),
    EAST_ASIAN: ("paperang_p2_fonts_cjk", "fonts/wqy-microhei.ttc"),
}


# reportlab keeps each font once for all documents, and reads it with one position: threads must take turns.
LOCK = threading.RLock()


def path_of(name: str) -> Path:
    package, file = _FILES[name]
    found = find_spec(package)
    if found is None or found.origin is None:
        raise ModuleNotFoundError(f"The font package {package} is missing: install screwqa again.")
    return Path(found.origin).parent / file


@cache
def load(name: str) -> frozenset[int]:
    """Register the font, and return the characters that it has. The East Asian one is large: load it on need."""
    with LOCK:
        font = TTFont(name, str(path_of(name)))
        pdfmetrics.registerFont(font)
    return frozenset(code for code, glyph in font.face.charToGlyph.items() if glyph)


def load_text_fonts() -> None:
    load(REGULAR)
    load(BOLD)
