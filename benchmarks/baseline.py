"""The script that an engineer would write: python baseline.py FOLDER WORKBOOK...

It reads each workbook with pandas, fits the mean line, takes the bands, draws two pictures and writes a PDF.
"""

import io
import sys
from pathlib import Path

import matplotlib
import numpy as np
import pandas as pd
from reportlab.lib.styles import getSampleStyleSheet
from reportlab.platypus import Image, Paragraph, SimpleDocTemplate, Table

matplotlib.use("Agg")
import matplotlib.pyplot as plt


def picture(x, lines, label):
    figure, axes = plt.subplots(figsize=(7, 3))
    for y in lines:
        axes.plot(x, y, linewidth=0.8)
    axes.set(xlabel="Position [mm]", ylabel=label)
    axes.grid(True)
    stream = io.BytesIO()
    figure.savefig(stream, dpi=150)
    plt.close(figure)
    return Image(stream, 470, 200)


def report(workbook, pdf):
    (x, deviation), (at, torque) = (
        sheet.to_numpy().T for sheet in pd.read_excel(workbook, sheet_name=None, engine="openpyxl").values()
    )
    line = np.polyval(np.polyfit(x, deviation, 1), x)
    windows = pd.Series(deviation - line).rolling(round(300 / (x[1] - x[0])) + 1)
    results = [
        ("e", line[-1] - line[0], 40),
        ("vu", np.ptp(deviation - line), 34),
        ("v300", (windows.max() - windows.min()).max(), 23),
        ("torque", 100 * np.abs(torque / 0.8 - 1).max(), 35),
    ]
    rows = [(name, f"{value:.1f}", limit, "pass" if abs(value) <= limit else "fail") for name, value, limit in results]
    charts = picture(x, (deviation, line), "Deviation [µm]"), picture(at, (torque,), "Torque [Nm]")
    SimpleDocTemplate(str(pdf)).build([Paragraph(workbook.name, getSampleStyleSheet()["Title"]), Table(rows), *charts])


if __name__ == "__main__":
    for name in sys.argv[2:]:
        report(Path(name), Path(sys.argv[1], f"{Path(name).stem}.pdf"))
