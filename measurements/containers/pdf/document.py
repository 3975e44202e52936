"""Opens a PDF with PDFium, and gives its pages."""

import ctypes
import math
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import cache, partial
from typing import Any

import pypdfium2.raw as pdfium

from measurements.containers.pdf.annotations import add_annotations, add_stamps
from measurements.containers.pdf.drawing import box_of, moved, read_drawing, upright
from measurements.containers.pdf.glyphs import main_angle, read_glyphs
from measurements.containers.pdf.integrity import check_whole, damaged
from measurements.containers.pdf.page import Box, Page, bounds
from measurements.containers.pdf.visibility import mark_invisible
from measurements.containers.refusals import encrypted
from standards.phrases import InputError, Phrase

MOST_PAGES = 100
MOST_BYTES = 50_000_000
# PDFium must not be called from two threads at once, and the web page has several.
LOCK = threading.Lock()
_RENDERED_DOTS = 1600


@contextmanager
def opened(content: bytes, file: str) -> Iterator[list[Callable[[], Page]]]:
    """For each page, a function that reads it. Only one page at a time need be in memory."""
    if len(content) > MOST_BYTES:
        raise InputError("{}: a PDF of more than 50 MB is not read. Print its pages of figures to a new PDF.", file)
    with LOCK, ExitStack() as stack:
        document = pdfium.FPDF_LoadMemDocument64(content, len(content), None)
        if not document:
            if pdfium.FPDF_GetLastError() in (pdfium.FPDF_ERR_PASSWORD, pdfium.FPDF_ERR_SECURITY):
                raise encrypted(file)
            raise damaged(file)
        stack.callback(pdfium.FPDF_CloseDocument, document)
        count = pdfium.FPDF_GetPageCount(document)
        if count > MOST_PAGES:
            cure = Phrase("Print one part's pages to a new PDF, or ask for its spreadsheet.")
            raise InputError("{}: the PDF has {} pages, and at most {} are read. {}", file, count, MOST_PAGES, cure)
        check_whole(content, file, is_encrypted=pdfium.FPDF_GetSecurityHandlerRevision(document) >= 0)
        # PDFium keeps a pointer to these settings. They name no script engine, so no script of the file runs.
        settings = pdfium.FPDF_FORMFILLINFO(version=2)
        form = pdfium.FPDFDOC_InitFormFillEnvironment(document, settings)
        stack.callback(pdfium.FPDFDOC_ExitFormFillEnvironment, form)
        yield [partial(_read_page, document, form, index, file) for index in range(count)]


def _read_page(document: Any, form: Any, index: int, file: str) -> Page:
    handle = pdfium.FPDF_LoadPage(document, index)
    if not handle:
        raise damaged(file)
    try:
        glyphs, paper = read_glyphs(handle), pdfium.FS_RECTF()
        angle = main_angle(glyphs)
        for glyph in glyphs:
            glyph.angle = (glyph.angle - angle) % 360
        pdfium.FPDF_GetPageBoundingBox(handle, paper)
        matrix = upright(angle)
        box = box_of(paper, matrix)
        page = Page(box, glyphs, read_drawing(handle, matrix, box), [], [])
        stamps = add_annotations(page, handle, form, matrix)
        mark_invisible(page, partial(_shows_ink, handle, angle, cache(lambda: _rendered(handle))))
    finally:
        pdfium.FPDF_ClosePage(handle)
    if stamps:
        add_stamps(page, stamps, document, index, angle)
    return page


def _rendered(handle: Any) -> bytes:
    """The page in shades of grey, stretched to a square."""
    dots = ctypes.create_string_buffer(b"\xff" * _RENDERED_DOTS**2)
    bitmap = pdfium.FPDFBitmap_CreateEx(_RENDERED_DOTS, _RENDERED_DOTS, pdfium.FPDFBitmap_Gray, dots, _RENDERED_DOTS)
    pdfium.FPDF_RenderPageBitmap(bitmap, handle, 0, 0, _RENDERED_DOTS, _RENDERED_DOTS, 0, 0)
    pdfium.FPDFBitmap_Destroy(bitmap)
    return dots.raw


def _shows_ink(handle: Any, angle: int, rendered: Callable[[], bytes], box: Box) -> bool:
    """Whether a viewer shows anything but one even colour there."""
    x, y, corners = ctypes.c_int(), ctypes.c_int(), []
    for corner in box.corners():
        # The matrix is a mirroring, and so its own inverse.
        pdfium.FPDF_PageToDevice(handle, 0, 0, _RENDERED_DOTS, _RENDERED_DOTS, 0, *moved(corner, upright(angle)), x, y)
        corners.append((x.value, y.value))
    left, top, right, bottom = map(math.floor, bounds(corners).within(Box(0, 0, _RENDERED_DOTS, _RENDERED_DOTS)))
    starts = range(top * _RENDERED_DOTS, bottom * _RENDERED_DOTS, _RENDERED_DOTS)
    shades = b"".join(rendered()[start + left : start + max(left, right)] for start in starts)
    return bool(shades) and max(shades) - min(shades) > 16
