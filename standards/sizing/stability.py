"""When a long screw whirls or buckles. It is taken as a steel rod of its root diameter."""

import math
from dataclasses import dataclass

ELASTIC_MODULUS = 206_000.0  # N/mm²
SPECIFIC_WEIGHT = 7.6e-5  # N/mm³
GRAVITY = 9800.0  # mm/s², as SNR has it

# SNR: the shares of the critical speed and of the buckling load that a ball screw may use.
SPEED_SHARE = 0.8
BUCKLING_SHARE = 0.5


@dataclass(frozen=True)
class Mounting:
    eigenvalue: float  # λ of the first bending mode
    euler_factor: float  # N


MOUNTINGS = {
    "fixed-fixed": Mounting(4.730, 4),
    "fixed-supported": Mounting(3.927, 2),
    "supported-supported": Mounting(math.pi, 1),
    "fixed-free": Mounting(1.875, 0.25),
}


def critical_speed(root_diameter: float, span: float, mounting: str) -> float:
    """The speed of the first bending mode in rpm, lengths in mm. Source: SNR, critical speed.

    THK, p. A-727, prints 2180 rpm from a rounded coefficient:

    >>> round(SPEED_SHARE * critical_speed(17.5, 1100, "fixed-supported"), -2)
    2200.0
    """
    gyration_radius = root_diameter / 4
    sound_speed = math.sqrt(ELASTIC_MODULUS * GRAVITY / SPECIFIC_WEIGHT)
    return 60 / (2 * math.pi) * (MOUNTINGS[mounting].eigenvalue / span) ** 2 * gyration_radius * sound_speed


def buckling_load(root_diameter: float, span: float, mounting: str) -> float:
    """Euler's load in N, lengths in mm. SNR's short formula gives kgf, and is not used. The example is THK's, p. A-726.

    >>> round(BUCKLING_SHARE * buckling_load(17.5, 1100, "fixed-fixed"), -2)
    15500.0
    """
    second_moment = math.pi * root_diameter**4 / 64
    return MOUNTINGS[mounting].euler_factor * math.pi**2 * ELASTIC_MODULUS * second_moment / span**2


def dn_value(diameter: float, speed: float) -> float:
    """d0 in mm times the speed in rpm: how fast the balls go round. Source: SNR, critical speed.

    >>> dn_value(40, 2250)
    90000
    """
    return diameter * abs(speed)
