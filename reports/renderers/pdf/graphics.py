"""What a PDF draws and does not write: charts, and the bars of the tolerance used."""

from collections.abc import Sequence
from functools import lru_cache

from reportlab.lib.rl_accel import fp_str
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Flowable

from reports import fonts, palette
from reports.charts.drawing import Dot, Drawing, Label, Line, Pen, Shape, text_width
from standards.verdicts import Verdict

_SHARE_BEFORE = {"start": 0, "middle": 0.5, "end": 1}
# A circle of radius 1 as four Bézier curves, whose handles have this length.
_ARM = 0.5523
_CIRCLE = (
    1,
    0,
    1,
    _ARM,
    _ARM,
    1,
    0,
    1,
    -_ARM,
    1,
    -1,
    _ARM,
    -1,
    0,
    -1,
    -_ARM,
    -_ARM,
    -1,
    0,
    -1,
    _ARM,
    -1,
    1,
    -_ARM,
    1,
    0,
)


class Chart(Flowable):
    def __init__(self, drawing: Drawing) -> None:
        super().__init__()
        self._drawing, self.width, self.height = drawing, drawing.width, drawing.height + drawing.depth

    def draw(self) -> None:
        canvas: Canvas = self.canv
        drawing = self._drawing
        canvas.translate(0, drawing.depth)
        canvas.setLineJoin(1)
        if drawing.frame:
            left, right, bottom, top = drawing.frame
            canvas.saveState()
            area = canvas.beginPath()
            area.rect(left, bottom, right - left, top - bottom)
            canvas.clipPath(area, stroke=0)
            _draw(drawing.plotted, canvas)
            canvas.restoreState()
        _draw(drawing.around, canvas)


class Shrinking(Chart):
    """A drawing that gets a little smaller if it then fits on what is left of the page."""

    _LEAST_SCALE = 0.76
    spaceBefore, spaceAfter, _scale = 5, 2, 1.0

    def wrap(self, width: float, height: float) -> tuple[float, float]:
        whole = self._drawing.height + self._drawing.depth
        self._scale = min(max((height - self.spaceAfter) / whole, self._LEAST_SCALE), 1)
        self.height = whole * self._scale
        return self.width, self.height

    def draw(self) -> None:
        self.canv.translate(self.width * (1 - self._scale) / 2, 0)
        self.canv.scale(self._scale, self._scale)
        super().draw()


def _draw(shapes: Sequence[Shape], canvas: Canvas) -> None:
    """The lines in one piece of PDF code, and the labels in one text over them: reportlab's calls for each are slow."""
    canvas.addLiteral("\n".join(_path(shape) for shape in shapes if not isinstance(shape, Label)))
    text, font, colour = canvas.beginText(), None, None
    for label in (shape for shape in shapes if isinstance(shape, Label)):
        if (label.is_bold, label.size) != font:
            font = label.is_bold, label.size
            text.setFont(fonts.BOLD if label.is_bold else fonts.REGULAR, label.size)
        if label.colour is not colour:
            colour = label.colour
            text.setFillColor(colour)
        back = _SHARE_BEFORE[label.anchor] * text_width(label.text, label.size, is_bold=label.is_bold)
        if label.is_upright:
            text.setTextTransform(0, 1, -1, 0, label.x, label.y - back)
        else:
            text.setTextTransform(1, 0, 0, 1, label.x - back, label.y)
        text.textLine(label.text)
    canvas.drawText(text)


def _path(shape: Line | Dot) -> str:
    pen = shape.pen
    points: Sequence[float]
    if isinstance(shape, Dot):
        points = [(shape.x, shape.y)[index % 2] + shape.radius * offset for index, offset in enumerate(_CIRCLE)]
        path = "%.2f %.2f m" + " %.2f %.2f %.2f %.2f %.2f %.2f c" * 4
    else:
        points, path = shape.points, "%.2f %.2f m" + " %.2f %.2f l" * (len(shape.points) // 2 - 1)
    is_open = isinstance(shape, Line) and not shape.is_closed
    painted = "S" if is_open else "f" if not pen.colour else "b" if pen.fill else "s"
    return f"{_pen_code(pen)} {path % tuple(points)} {painted}"


@lru_cache(maxsize=128)
def _pen_code(pen: Pen) -> str:
    stroke, fill = (fp_str(*(colour or palette.PAPER).rgb()) for colour in (pen.colour, pen.fill))
    return f"{stroke} RG {fill} rg {pen.width:g} w [{' '.join(map(str, pen.dash or ()))}] 0 d"


class Gauge(Flowable):
    """The share of the tolerance used, as a bar that is full at the limit. The guard band is hatched below it."""

    def __init__(self, used: float, guarded_from: float | None, verdict: Verdict) -> None:
        super().__init__()
        self._used, self._guarded_from, self._colour = used, guarded_from, palette.verdict_colour(verdict)

    def wrap(self, width: float, height: float) -> tuple[float, float]:
        self.width, self.height = width, 9
        return self.width, self.height

    def draw(self) -> None:
        canvas: Canvas = self.canv
        canvas.setFillColor(self._colour)
        canvas.rect(0, 0.5, self.width * min(self._used, 1), 5.5, stroke=0, fill=1)
        canvas.setStrokeColor(palette.QUIET)
        canvas.setLineWidth(0.4)
        canvas.rect(0, 0.5, self.width, 5.5)
        if self._guarded_from is not None:
            start = self.width * self._guarded_from
            canvas.setStrokeColor(palette.AMBER)
            canvas.setLineWidth(0.8)
            canvas.line(start, 7.5, start, -3.5)
            canvas.setLineWidth(3)
            canvas.setDash([0.6, 0.8])
            canvas.line(start, -2, self.width, -2)
