"""A simulated delivery, for a first try. Nothing in it was measured."""

import datetime as dt
import math
import random

from measurements.containers.files import File
from qa.deliveries.bench import Bench
from qa.deliveries.receiving import receive
from qa.deliveries.uploads import add_files
from qa.orders.saved import import_order, set_retired
from qa.register.database import transaction
from reports.language import Language, translated
from standards.phrases import Phrase

_ORDER = b"""part_number = "SIMULATED-3210"
class = 5
diameter = 32
lead = 10
thread_length = 1200
useful_travel = 1000
require = ["e", "vu", "v300", "t5"]
"""
# In µm over the useful travel, of which the class allows 40.
_MEAN_DEVIATIONS = (14, -9, 22, 18, 5)


def receive_simulated(bench: Bench, lang: Language) -> int:
    """Opens a delivery of five screws with the supplier's traces. Their run-out is left for the user to type."""

    def said(words: Phrase) -> str:
        return translated(words, lang)

    with transaction(bench.connection, writing=True):
        title = said(Phrase("Ball screw 32×10, class 5 (simulated)"))
        order = import_order(bench.connection, File("order.toml", _ORDER), title, bench.person)
        order = set_retired(bench.connection, order.id, bench.person, is_retired=False)
        values = {
            "supplier": said(Phrase("Example supplier (simulated)")),
            "remarks": said(Phrase("Simulated data. No real part was measured.")),
            "our.instrument": said(Phrase("None: simulated data")),
            "lot_size": str(len(_MEAN_DEVIATIONS)),
            "files_measured_by": "supplier",
        }
        number = receive(bench, values, order)
        # It stands in the files, since a delivery's own customer is offered for the next one.
        customer = said(Phrase("Example customer (simulated)"))
        add_files(bench, number, [_trace(count, mean, customer) for count, mean in enumerate(_MEAN_DEVIATIONS, 1)])
    return number


def _trace(count: int, mean_deviation: float, customer: str) -> File:
    noise, serial = random.Random(count), f"SIMULATED-{count:02}"
    lines = [f"serial,{serial}", f"date,{dt.date.today()}", "temperature,20", "instrument,Simulated"]
    lines += [f"customer,{customer}", "", "position [mm],deviation [µm]"]
    for position in range(0, 1001, 10):
        wave = 5 * math.sin(position / 95 + count) + 2 * math.sin(position / 31)
        lines.append(f"{position},{mean_deviation * position / 1000 + wave + noise.uniform(-0.4, 0.4):.2f}")
    return File(f"{serial}.csv", "\n".join([*lines, ""]).encode())
