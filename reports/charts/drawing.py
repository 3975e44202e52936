"""A chart as reportlab's drawing, and how it gets onto a page."""

from reportlab.graphics.renderPDF import _PDFRenderer
from reportlab.graphics.shapes import Drawing, PolyLine
from reportlab.pdfgen.canvas import Canvas
from reportlab.pdfgen.pathobject import PDFPathObject


class Trace(PolyLine):
    """A line through measured points, whose values a web page shows on pointing."""


class ChartDrawing(Drawing):
    """With what turns its points back into values. reportlab allows further attributes only with an underscore."""

    _frame: tuple[float, ...]
    _scales: tuple[float, ...]
    _titles: tuple[str, str]

    def describe(self, frame: tuple[float, ...], scales: tuple[float, ...], titles: tuple[str, str]) -> None:
        self._frame, self._scales, self._titles = frame, scales, titles

    def geometry(self) -> tuple[tuple[float, ...], tuple[float, ...], tuple[str, str]]:
        """The plot area's left, right, bottom and top; the values there; and the titles of the axes."""
        return self._frame, self._scales, self._titles

    def draw(self, showBoundary: object = None) -> None:
        _Renderer().draw(self, self.canv, 0, 0)


class _Renderer(_PDFRenderer):
    _canvas: Canvas

    def drawPolyLine(self, polyline: PolyLine) -> None:
        """reportlab's own makes several calls for each of a trace's thousands of points."""
        points = polyline.points
        operators = ("n %g %g m" + " %g %g l" * (len(points) // 2 - 1)) % tuple(points)
        self._canvas.drawPath(PDFPathObject([operators]))
