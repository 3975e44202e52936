"""The kinds of part that can be sized."""

from qa.sizing.ball_screw import BALL_SCREW
from qa.sizing.bush import BUSH
from qa.sizing.shaft import SHAFT
from qa.sizing.trapezoidal_screw import TRAPEZOIDAL_SCREW

SIZERS = {sizer.kind: sizer for sizer in (BALL_SCREW, TRAPEZOIDAL_SCREW, SHAFT, BUSH)}
