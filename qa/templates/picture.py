"""The drawing of the screw in a template."""

import io

from openpyxl.drawing.image import Image
from openpyxl.worksheet.worksheet import Worksheet

from qa.specification.fields import in_order
from qa.specification.spec import Spec
from reports.charts.screw.marks import blank_marks, is_under_jis

# In points, and the pixels to each on a sheet: it is about as wide as the table of readings.
_WIDTH, _PIXELS = 620, 1.5
_POINTS_TO_A_PIXEL = 0.75


def add_screw(sheet: Worksheet, spec: Spec) -> None:
    """Puts the drawing in the sheet's first row, and makes that tall enough."""
    # reportlab, which measures the texts, is slow to import.
    from reports.charts.screw.callouts import screw_drawing
    from reports.renderers.png import to_png

    fields = spec.stored(in_order(spec.given))
    marks = blank_marks(fields, {*(spec.ids("require") or ()), *spec.agreed()})
    drawing = screw_drawing(marks, is_under_jis(fields), _WIDTH)
    picture = Image(io.BytesIO(to_png(drawing)))
    picture.width, picture.height = round(_WIDTH * _PIXELS), round((drawing.height + drawing.depth) * _PIXELS)
    sheet.add_image(picture, "A1")
    sheet.row_dimensions[1].height = picture.height * _POINTS_TO_A_PIXEL + 8
