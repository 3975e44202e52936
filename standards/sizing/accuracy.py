"""What positioning accuracy a tolerance class holds."""

import math

from standards.catalogues.snr import E300
from standards.classes import ISO
from standards.travel import travel_limit


def worst_travel_error(grade: str, useful_travel: float) -> float | None:
    """The most, in µm, that a screw of an SNR class can be off between two points of its travel and still pass.

    For a positioning screw that is ep for its slope and vup for its band. A rolled screw may add its e300 in every
    300 mm, or part of them. None where the table ends. Source: the limits of ISO 3408-3; the sum is ours.

    >>> [worst_travel_error(grade, 1000) for grade in ("5", "7")]
    [74.0, 208.0]
    """
    if grade in E300:
        return summed_e300(E300[grade], useful_travel)
    ep, vup = (travel_limit(name, ISO, grade, "P", useful_travel).upper for name in ("e", "vu"))
    return None if ep is None or vup is None else ep + vup


def summed_e300(e300: float, useful_travel: float) -> float:
    """The most, in µm, that a screw limited only within any 300 mm can be off over its travel in mm. The sum is ours.

    >>> [summed_e300(100, travel) for travel in (300, 301, 900)]
    [100, 200, 300]
    """
    return e300 * math.ceil(round(useful_travel / 300, 9))
