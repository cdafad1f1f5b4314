"""What the house meter shows: the appliances on the plugs, and all else. The same instant always gives the same."""

from collections.abc import Iterable, Iterator
from datetime import tzinfo

from .appliances import HOUR, MINUTE, Appliance, Habit, wobble
from .plugs import Facts, Plug, Row, SimulatedPlug

_ALWAYS_WATTS = 95
_WITHOUT_A_PLUG = (
    Appliance("Kettle", 0, ((3, 2400),), (Habit(6.5, 8, 0.95, 0.8), Habit(15, 17, 0.5, 0.8)), length_spread=0.3),
    Appliance("Oven", 0, ((11, 2700), (5, 40), (4, 2700), (6, 40), (3, 2700)), (Habit(17.5, 19, 0.4, 0.7),), 0.2),
    Appliance("Lamps", 0, ((240, 110),), (Habit(17.5, 19, 1, 1),), length_spread=0.25),
)


class House:
    """The loads that no plug measures."""

    def __init__(self, zone: tzinfo) -> None:
        self._zone = zone
        self._loads = [SimulatedPlug(Facts(), appliance, zone) for appliance in _WITHOUT_A_PLUG]

    def watts(self, now: float, on_plugs: float) -> float:
        """Return the meter's reading. Time must not go back between calls."""
        restless = 25 * wobble(now // HOUR) + 12 * wobble(now // (7 * MINUTE)) + 4 * wobble(now)
        return round(on_plugs + _ALWAYS_WATTS + restless + sum(load.watts(now) for load in self._loads), 1)

    def past(self, plugs: Iterable[Plug], start: float, end: float) -> Iterator[Row]:
        """Yield a reading for each minute, had nobody interfered."""
        twin, changes = House(self._zone), [dict(plug.past(start, end)) for plug in plugs]
        held = [0.0] * len(changes)
        for now in range(int(start), int(end), MINUTE):
            held = [rows.get(now, watts) or 0.0 for rows, watts in zip(changes, held, strict=True)]
            yield now, twin.watts(now, sum(held))
