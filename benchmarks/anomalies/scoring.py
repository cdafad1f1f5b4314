"""Matches alarms with inserted faults."""

from dataclasses import dataclass, field
from statistics import median

from .faults import Fault

HOUR = 3600
GRACE = 12 * HOUR  # UNUM only judges at the end of a half day.


@dataclass
class Tally:
    """A fault is caught by the first alarm from its start to 12 hours after its end. Any other alarm is false."""

    faults: int = 0
    named: int = 0
    false: int = 0
    days: float = 0.0
    hours: list[float] = field(default_factory=list)

    def add(self, faults: list[Fault], alarms: list[tuple[float, str]], days: float) -> None:
        """Count one recording."""
        self.faults += len(faults)
        self.days += days
        self.false += sum(not any(_covers(fault, time) for fault in faults) for time, _ in alarms)
        for fault in faults:
            if first := min((alarm for alarm in alarms if _covers(fault, alarm[0])), default=None):
                self.hours.append((first[0] - fault.start) / HOUR)
                self.named += first[1] == fault.kind

    def figures(self) -> dict[str, float]:
        """Return the figures by their headings."""
        caught, unknown = len(self.hours), float("nan")
        return {
            "Faults": self.faults,
            "% caught": 100 * caught / self.faults if self.faults else unknown,
            "False alarms a month": 30 * self.false / self.days if self.days else unknown,
            "Median hours": median(self.hours) if caught else unknown,
            "% named right": 100 * self.named / caught if caught else unknown,
            "F1": 2 * caught / (caught + self.faults + self.false) if self.faults else unknown,
        }


def shown_for(fault: Fault, raised: float, cleared: float) -> bool:
    """Say whether an alarm was on two hours after this faulty run. That of a stuck run ends with the run."""
    return raised <= fault.end + 2 * HOUR and cleared >= fault.end + (-HOUR if fault.kind == "run_stuck" else 2 * HOUR)


def _covers(fault: Fault, time: float) -> bool:
    return fault.start <= time <= fault.end + GRACE
