"""Whatever is done to a machine's file, it gives a result or our own input error."""

import random
from contextlib import suppress

import pytest

import qa
from measurements.containers.files import File
from measurements.options import Options
from measurements.reader import read_files
from qa.inspection import inspect_part
from qa.requests.request import make_request
from qa.sources import ReadSource, Source
from tests.measurements.machines.simulated import COLLAR, SEAT, dfq, keyence, limits, qif, tags
from tests.measurements.machines.test_cmm_reports import BLOCK, POSITION

ITEMS = [
    ("Diameter", "Seat", limits(-0.013, 0, "false"), tags(TargetValue=20)),
    ("Position", "1", tags(ToleranceValue=1), ""),
]
SOUND = {
    "dfq": dfq([SEAT, COLLAR], "19.99;0;24.03.2026/10:00:00;;#L1|26", "K0014/0 A", "K0001/1 20", "K0001/2/2 26"),
    "qif": qif(ITEMS, [(0, 19.99, "PASS"), (1, tags(Value=0.2, Bonus=0.1), "PASS")], [(0, 21, "FAIL")]),
    "keyence": keyence(19.99, 19.97),
    "pc-dmis": BLOCK.format(0.01, 20, 0, 0) + "\n" + POSITION.format(0.204, 0.004, 0, 0.008, 0.008, 0),
}
SCRAPS = ["", "-", "0", "1e999", "9" * 30, "/", "\n", "\x0f", "\x14", "\x00", "µ", "K0001/0 ", " ", ",", "\t", "300"]


def damaged(text, chance):
    lines = text.split("\n")
    at, other = chance.randrange(len(lines)), chance.randrange(len(lines))
    digits = [place for place, sign in enumerate(text) if sign.isdigit()] or [0]
    place = chance.choice([chance.randrange(len(text) + 1), chance.choice(digits)])
    return chance.choice(
        [
            text[:place],
            text[:place] + chance.choice(SCRAPS) + text[place + 1 :],
            text[:place] + chance.choice(SCRAPS) + text[place:],
            "\n".join(lines[:at] + lines[at + 1 :]),
            "\n".join([*lines[:at], lines[other], *lines[at:]]),
        ]
    )


@pytest.mark.parametrize("form", SOUND)
def test_seeded_damage(form):
    chance, request, judged = random.Random(form), make_request([], None), 0
    for _ in range(150):
        files = [File("a", damaged(damaged(SOUND[form], chance), chance).encode())]
        with suppress(qa.InputError):
            read = read_files(files, Options())
            read.check_understood()
            sources = [ReadSource(Source(tuple(files), part), read) for part in read.parts().findings]
            judged += len([inspect_part([source], request) for source in sources])
    assert judged > 10
