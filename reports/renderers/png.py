"""A drawing without axes as a picture, for a workbook."""

import io
import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import cycle, pairwise

from PIL import Image, ImageDraw, ImageFont
from reportlab.lib.colors import Color

from reports import fonts
from reports.charts.drawing import Dot, Drawing, Label

Pixel = tuple[float, float]

# Pillow does not smooth lines, so they are drawn at twice the size and reduced.
_PIXELS_TO_A_POINT, _OVERSIZE = 3, 2
_SCALE = _PIXELS_TO_A_POINT * _OVERSIZE
_ANCHORS = {"start": "ls", "middle": "ms", "end": "rs"}


def to_png(drawing: Drawing) -> bytes:
    size = round(drawing.width * _SCALE), round((drawing.height + drawing.depth) * _SCALE)
    picture = Image.new("RGB", size, "white")
    canvas = ImageDraw.Draw(picture)

    def pixel(x: float, y: float) -> Pixel:
        return x * _SCALE, (drawing.height - y) * _SCALE

    for shape in drawing.around:
        if isinstance(shape, Label):
            font = _font(shape.is_bold, shape.size)
            canvas.text(pixel(shape.x, shape.y), shape.text, _rgb(shape.colour), font, _ANCHORS[shape.anchor])
            continue
        pen, thickness = shape.pen, max(round(shape.pen.width * _SCALE), 1)
        if isinstance(shape, Dot):
            reach = shape.radius + (pen.width / 2 if pen.colour else 0)
            corners = pixel(shape.x - reach, shape.y + reach), pixel(shape.x + reach, shape.y - reach)
            canvas.ellipse(corners, _rgb(pen.fill), _rgb(pen.colour), thickness)
            continue
        path = list(map(pixel, shape.points[::2], shape.points[1::2]))
        if shape.is_closed and pen.fill:
            canvas.polygon(path, _rgb(pen.fill))
        if pen.colour:
            path += path[:2] if shape.is_closed else []
            for stroke in _dashes(path, pen.dash) if pen.dash else [path]:
                canvas.line(stroke, _rgb(pen.colour), thickness, joint="curve")
    stream = io.BytesIO()
    picture.reduce(_OVERSIZE).save(stream, "PNG")
    return stream.getvalue()


def _dashes(path: Sequence[Pixel], dash: Sequence[float]) -> Iterator[list[Pixel]]:
    for (x, y), (end_x, end_y) in pairwise(path):
        length, done = math.hypot(end_x - x, end_y - y), 0.0
        for step, is_drawn in zip(cycle(dash), cycle((True, False))):
            if done >= length:
                break
            shares = done / length, min((done + step * _SCALE) / length, 1)
            if is_drawn:
                yield [(x + share * (end_x - x), y + share * (end_y - y)) for share in shares]
            done += step * _SCALE


@lru_cache(maxsize=16)
def _font(is_bold: bool, size: float) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(str(fonts.path_of(fonts.BOLD if is_bold else fonts.REGULAR)), round(size * _SCALE))


def _rgb(colour: Color | None) -> str | None:
    return f"#{colour.hexval()[2:]}" if colour else None
