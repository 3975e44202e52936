"""A drawing as SVG for a web page, with no style attribute, which a strict content policy forbids."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from xml.etree.ElementTree import Element, SubElement, tostring

from reportlab.lib.colors import Color

from reports import palette
from reports.charts.drawing import Dot, Drawing, Label, Pen, Shape, Target, text_width


def to_svg(drawing: Drawing, name: str, title: str, link: Callable[[str], str] | None = None) -> str:
    """`name` is an id that no other chart of the page has. `link` gives the address for a characteristic's id.

    A chart's `data-frame` and `data-scales` turn points into values.
    """
    links = list(_links(drawing.targets, link)) if link else []
    size = f"0 0 {drawing.width:g} {drawing.height + drawing.depth:g}"
    svg = Element("svg", {"viewBox": size, "role": "group" if links else "img", "aria-label": title})
    # A drawing counts upwards.
    upwards = f"matrix(1 0 0 -1 0 {drawing.height:g})"
    whole = SubElement(svg, "g", {"aria-hidden": "true"} if links else {}, transform=upwards)
    if drawing.frame:
        svg.attrib |= {"data-x": drawing.titles[0], "data-y": drawing.titles[1], "data-frame": _numbers(drawing.frame)}
        svg.set("data-scales", " ".join(map(repr, drawing.scales)))
        left, right, bottom, top = drawing.frame
        corners = _numbers((left, bottom, right, bottom, right, top, left, top))
        SubElement(SubElement(whole, "clipPath", id=name), "polygon", points=corners)
        SubElement(whole, "g", {"clip-path": f"url(#{name})"}).extend(map(_element, drawing.plotted))
    whole.extend(map(_element, drawing.around))
    if links:
        SubElement(svg, "g", transform=upwards).extend(links)
    return tostring(svg, encoding="unicode")


def _links(targets: Sequence[Target], link: Callable[[str], str]) -> Iterator[Element]:
    """A clear rectangle over each target. Keyboards and screen readers meet only the first of a characteristic."""
    seen = set()
    for target in targets:
        about = {"aria-hidden": "true", "tabindex": "-1"} if target.id in seen else {"aria-label": target.name}
        seen.add(target.id)
        anchor = Element("a", {"href": link(target.id), "data-id": target.id} | about)
        SubElement(anchor, "title").text = target.name
        area = {"x": target.left, "y": target.bottom, "rx": 3}
        area |= {"width": target.right - target.left, "height": target.top - target.bottom}
        SubElement(anchor, "rect", {key: f"{value:g}" for key, value in area.items()}, fill="transparent")
        yield anchor


def _label(label: Label) -> Element:
    turn = "0 1 1 0" if label.is_upright else "1 0 0 -1"
    about = {"transform": f"matrix({turn} {label.x:g} {label.y:g})", "font-size": f"{label.size:g}"}
    # The browser's font is not the one that the text was placed with, and must take no more room than that.
    width = text_width(label.text, label.size, is_bold=label.is_bold)
    about |= {"text-anchor": label.anchor, "textLength": f"{width:.1f}", "lengthAdjust": "spacingAndGlyphs"}
    about |= {"font-weight": "600"} if label.is_bold else {}
    about |= {} if label.colour == palette.INK else {"fill": _colour(label.colour)}
    text = Element("text", about)
    text.text = label.text
    return text


def _element(shape: Shape) -> Element:
    if isinstance(shape, Label):
        return _label(shape)
    if isinstance(shape, Dot):
        return Element("circle", _pen(shape.pen), cx=f"{shape.x:g}", cy=f"{shape.y:g}", r=f"{shape.radius:g}")
    pen = shape.pen if shape.is_closed else shape.pen._replace(fill=None)
    about = _pen(pen) | ({"class": "trace"} if shape.pen.measured else {})
    return Element("polygon" if shape.is_closed else "polyline", about, points=_numbers(shape.points))


def _pen(pen: Pen) -> dict[str, str]:
    about = {"fill": _colour(pen.fill), "stroke": _colour(pen.colour), "stroke-width": f"{pen.width:g}"}
    return about | {"stroke-linejoin": "round"} | ({"stroke-dasharray": _numbers(pen.dash)} if pen.dash else {})


def _colour(colour: Color | None) -> str:
    return f"#{colour.hexval()[2:]}" if colour else "none"


def _numbers(numbers: Iterable[float]) -> str:
    return " ".join(f"{number:g}" for number in numbers)
