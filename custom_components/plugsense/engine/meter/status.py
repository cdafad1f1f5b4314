"""How far a meter can be believed."""

from enum import StrEnum


class MeterStatus(StrEnum):
    """Where several hold, the one that comes first here is given."""

    FROZEN = "frozen"  # No report for half an hour, at a level where this sensor always moves.
    RESCALED = "rescaled"  # Suspected: all levels seem to have moved by one factor. It is not yet converted.
    ODD_LEVELS = "odd_levels"  # A new scale would explain the last readings, but there are too few to ask the user.
    REVERSED = "reversed"  # The readings are negative, and are turned round.
    STUCK = "stuck"  # The value has stood for longer than this sensor's do, though it may still be repeated.
    STALE = "stale"  # The sensor's regular report is overdue.
    FALSE_ZEROS = "false_zeros"  # It drops to 0 W for moments, through which the load is taken to hold.
    SOUND = "sound"

    @property
    def mimics_faults(self) -> bool:
        """Whether what looks like a fault of the appliance may be the meter's."""
        return self in (MeterStatus.FROZEN, MeterStatus.RESCALED, MeterStatus.ODD_LEVELS)

    @property
    def hides_use(self) -> bool:
        """Whether the appliance may be at work although the watts show rest."""
        return self.mimics_faults or self is MeterStatus.STUCK
