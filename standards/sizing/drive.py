"""Torque and power at the screw."""

import math

# SNR's round figures for a ball screw that drives, and for one that is driven by its load.
EFFICIENCY = 0.9
BACK_EFFICIENCY = 0.8


def screw_speed(feed: float, lead: float) -> float:
    """The rpm for a feed in m/min and a lead in mm. Source: the definition of the lead.

    >>> screw_speed(15, 10)
    1500.0
    """
    return 1000 * feed / lead


def drive_torque(force: float, lead: float, efficiency: float = EFFICIENCY) -> float:
    """The torque in Nm that moves a force in N, with a lead in mm. Source: SNR, drive torque.

    GAES's example of a trapezoidal screw has the same formula:

    >>> round(drive_torque(10_000, 6, efficiency=0.26), 1)
    36.7
    """
    return abs(force) * lead / (2000 * math.pi * efficiency)


def back_torque(force: float, lead: float, efficiency: float = BACK_EFFICIENCY) -> float:
    """The torque in Nm with which a force in N turns the screw, and which a brake must hold. Source: SNR.

    >>> round(back_torque(2000 * math.pi, 10), 6)
    8.0
    """
    return abs(force) * lead * efficiency / (2000 * math.pi)


def power(torque: float, speed: float) -> float:
    """The power in kW of a torque in Nm at a speed in rpm. Source: SNR.

    >>> power(10, 1910)
    2.0
    """
    return abs(torque * speed) / 9550


def preload_torque(preload: float, lead: float, ball_circle: float) -> float:
    """An estimate of a nut's drag in Nm, from its preload in N; lengths in mm. Source and example: THK, p. A-689.

    >>> round(preload_torque(3000, 10, 41.75), 3)
    0.865
    """
    tan_lead_angle = lead / (math.pi * ball_circle)
    return 0.05 / math.sqrt(tan_lead_angle) * preload * lead / (2000 * math.pi)
