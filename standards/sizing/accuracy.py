"""What positioning accuracy a tolerance class holds."""

import math

from standards.catalogues.snr import CLASSES, E300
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
        return E300[grade] * math.ceil(round(useful_travel / 300, 9))
    ep, vup = (travel_limit(name, ISO, grade, "P", useful_travel).upper for name in ("e", "vu"))
    return None if ep is None or vup is None else ep + vup


def loosest_class(accuracy: float, useful_travel: float) -> str | None:
    """The loosest SNR class that holds an accuracy in µm over a travel in mm; None if none does.

    >>> [loosest_class(accuracy, 1000) for accuracy in (208, 207, 73, 13)]
    ['7', '5', '3', None]
    """
    errors = ((grade, worst_travel_error(grade, useful_travel)) for grade in reversed(CLASSES))
    return next((grade for grade, error in errors if error is not None and error <= accuracy), None)
