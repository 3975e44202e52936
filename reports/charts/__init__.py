"""Vector charts, drawn from the record. Lines differ in weight and dash, so that they need no colour."""

from reportlab import rl_config

# Checking every attribute of every shape takes a fifth of a report's time.
rl_config.shapeChecking = 0
