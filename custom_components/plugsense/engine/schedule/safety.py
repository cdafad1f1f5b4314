"""The limits that spare the relay. Plans keep to them, and the gate holds them."""

from __future__ import annotations

from ..facts import HOUR

MOST_CUTS_A_DAY = 4
MOST_CUTS_BEHIND_SIGNS = 10  # 36,500 in ten years.
SHORTEST_CUT = HOUR
LEAST_STANDBY_WATTS = 1.0
