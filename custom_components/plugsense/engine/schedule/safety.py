"""The limits that spare the relay. Plans keep to them, and the gate holds them."""

from ..facts import HOUR

MAX_CUTS_A_DAY = 4
MAX_CUTS_BEHIND_SIGNS = 10  # 36,500 in ten years.
SHORTEST_CUT = HOUR
MIN_STANDBY_WATTS = 1.0
