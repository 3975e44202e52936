"""A chart's drawing as SVG for a web page.

reportlab's own SVG has style attributes, which a strict content policy forbids, and the same ids in every chart.
"""

from collections.abc import Iterable
from xml.etree.ElementTree import Element, SubElement, tostring

from reportlab.graphics.shapes import Circle, Group, Path, Polygon, PolyLine, Shape, String
from reportlab.lib.colors import Color

from reports.charts.drawing import ChartDrawing, Trace


def to_svg(drawing: ChartDrawing, name: str, title: str) -> str:
    """`name` is an id that no other chart of the page has. `data-frame` and `data-scales` turn points into values."""
    frame, scales, (x_title, y_title) = drawing.geometry()
    about = {"viewBox": f"0 0 {drawing.width:g} {drawing.height:g}", "role": "img", "aria-label": title}
    about |= {"data-x": x_title, "data-y": y_title}
    svg = Element("svg", about | {"data-frame": _numbers(frame), "data-scales": " ".join(map(repr, scales))})
    # A drawing counts upwards.
    _add_all(SubElement(svg, "g", transform=f"matrix(1 0 0 -1 0 {drawing.height:g})"), drawing, name)
    return tostring(svg, encoding="unicode")


def _add_all(parent: Element, group: Group, name: str) -> None:
    for shape in group.contents:
        if isinstance(shape, Group):
            _add_all(SubElement(parent, "g", transform=f"matrix({_numbers(shape.transform)})"), shape, name)
        elif isinstance(shape, Path):  # the only path is the one that clips the plot area
            SubElement(SubElement(parent, "clipPath", id=name), "polygon", points=_numbers(shape.points))
            parent.set("clip-path", f"url(#{name})")
        elif isinstance(shape, String):
            about = {"transform": f"matrix(1 0 0 -1 {shape.x:g} {shape.y:g})", "font-size": f"{shape.fontSize:g}"}
            SubElement(parent, "text", about | {"text-anchor": shape.textAnchor}).text = shape.text
        elif isinstance(shape, Circle):
            SubElement(parent, "circle", _pen(shape), cx=f"{shape.cx:g}", cy=f"{shape.cy:g}", r=f"{shape.r:g}")
        elif isinstance(shape, Polygon | PolyLine):
            about = (
                _pen(shape)
                | {"points": _numbers(shape.points)}
                | ({"class": "trace"} if isinstance(shape, Trace) else {})
            )
            SubElement(parent, "polygon" if isinstance(shape, Polygon) else "polyline", about)


def _pen(shape: Shape) -> dict[str, str]:
    drawn = shape.getProperties()
    pen = {"fill": _colour(drawn.get("fillColor")), "stroke": _colour(drawn.get("strokeColor"))}
    pen |= {"stroke-width": f"{drawn['strokeWidth']:g}", "stroke-linejoin": "round"}
    return pen | ({"stroke-dasharray": _numbers(dash)} if (dash := drawn.get("strokeDashArray")) else {})


def _colour(colour: Color | None) -> str:
    return f"#{colour.hexval()[2:]}" if colour else "none"


def _numbers(numbers: Iterable[float]) -> str:
    return " ".join(f"{number:g}" for number in numbers)
