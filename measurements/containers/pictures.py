"""Photos and scans. No figure is read from them; they are only shown."""

import io
from contextlib import closing, suppress
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from PIL.Image import Image

_STARTS = (b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"II*\x00", b"MM\x00*")
# WebP, and what phones write: HEIC and AVIF.
_AT_BYTE_EIGHT = (b"WEBP", b"heic", b"heix", b"mif1", b"avif")
_FORMATS = ("PNG", "JPEG", "GIF", "TIFF", "WEBP", "BMP")
_SHOWN_DOTS, _MOST_PAGES = 2000, 20


def is_picture(content: bytes) -> bool:
    is_bitmap = content[:2] == b"BM" and content[6:10] == bytes(4)
    return (
        content.startswith(_STARTS)
        or is_bitmap
        or (content[8:12] in _AT_BYTE_EIGHT and (content[:4] == b"RIFF" or content[4:8] == b"ftyp"))
    )


def shown_pages(content: bytes) -> int:
    """How many pages of a picture or a PDF can be shown: none of any other file, or of a damaged one."""
    from PIL import Image

    with suppress(Exception):  # each library has errors of its own for a file that it cannot open
        if b"%PDF-" in content[:1024]:
            import pypdfium2

            from measurements.containers.pdf.document import LOCK

            with LOCK, closing(pypdfium2.PdfDocument(content)) as document:
                return min(len(document), _MOST_PAGES)
        with Image.open(io.BytesIO(content), formats=_FORMATS) as picture:
            return min(getattr(picture, "n_frames", 1), _MOST_PAGES) if picture.format == "TIFF" else 1
    return 0


def page_as_jpeg(content: bytes, page: int) -> bytes | None:
    """The page, counted from 0, drawn anew: so nothing of the file but its look reaches a browser."""
    from PIL import Image

    with suppress(Exception):
        picture = (_pdf_page if b"%PDF-" in content[:1024] else _frame)(content, page).convert("RGBA")
        picture.thumbnail((_SHOWN_DOTS, _SHOWN_DOTS))
        stream = io.BytesIO()
        on_paper = Image.alpha_composite(Image.new("RGBA", picture.size, "white"), picture)
        on_paper.convert("RGB").save(stream, "JPEG", quality=88)
        return stream.getvalue()
    return None


def _frame(content: bytes, page: int) -> "Image":
    from PIL import Image, ImageOps

    with Image.open(io.BytesIO(content), formats=_FORMATS) as picture:
        picture.seek(page)
        return ImageOps.exif_transpose(picture) or picture


def _pdf_page(content: bytes, page: int) -> "Image":
    import pypdfium2

    from measurements.containers.pdf.document import LOCK

    with LOCK, closing(pypdfium2.PdfDocument(content)) as document:
        picture: Image = document[page].render(scale=_SHOWN_DOTS / max(document[page].get_size())).to_pil().copy()
        return picture
