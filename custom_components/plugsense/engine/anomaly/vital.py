"""Which appliances are vital: those whose loss of power spoils food, floods a cellar or endangers someone."""

from dataclasses import dataclass
from math import exp

from ..appliance.traits import TRAITS, Vital
from ..context import PlugContext
from ..facts import DAY, Kind
from ..saved import Saved

_MEMORY = 28 * DAY  # Long enough for a weekly habit to show.
_MAX_COUNTED = DAY  # Of one outage, so that a freezer which was off for a summer is soon vital again.
_MIN_ON = 2 * DAY  # A timer would have switched it off twice by then.
_MAX_OFF_SHARE = 0.2  # A night is more, and an afternoon of defrosting less.
# The counts fade, so these stand for "at most one", "three or more" and "five or more".
_RARE, _SEVERAL, _MANY = 1.5, 2.5, 4.5


@dataclass(slots=True)
class OutageHistory(Saved):
    """How often and how long a plug has lately been off. All three figures fade with time."""

    on_seconds: float = 0.0
    off_seconds: float = 0.0
    outages: float = 0.0

    @property
    def never_off(self) -> bool:
        """Whether it has been on for days, with one outage at most."""
        return self.on_seconds >= _MIN_ON and self.outages < _RARE and not self._much_off

    @property
    def routinely_off(self) -> bool:
        """Whether being off is part of how it is used, as with a router that is switched off at night."""
        return self.outages > (_SEVERAL if self._much_off else _MANY)

    def add_on(self, seconds: float) -> None:
        """Count time with power."""
        self._fade(seconds)
        self.on_seconds += seconds

    def add_outage(self, seconds: float) -> None:
        """Count an outage that has ended."""
        self._fade(min(seconds, _MAX_COUNTED))
        self.on_seconds *= exp(-max(0.0, seconds - _MAX_COUNTED) / _MEMORY)
        self.off_seconds += min(seconds, _MAX_COUNTED)
        self.outages += 1

    @property
    def _much_off(self) -> bool:
        return self.off_seconds > _MAX_OFF_SHARE * (self.on_seconds + self.off_seconds)

    def _fade(self, seconds: float) -> None:
        kept = exp(-seconds / _MEMORY)
        self.on_seconds *= kept
        self.off_seconds *= kept
        self.outages *= kept


def is_vital(context: PlugContext, *histories: OutageHistory) -> bool:
    """Say whether an appliance must not be without power, given how often its plug has been off.

    The user's word and a fridge's name always count. Other names and the watts can mislead: a German "Ventilator" is
    a fan, and a small heater can pass for a fridge. These count unless the plug is routinely off.
    """
    profile = context.activity.profile
    if TRAITS[profile.declared].vital is Vital.YES or profile.named is Kind.FRIDGE:
        return True
    named = TRAITS[profile.named].vital
    seen = TRAITS[profile.declared if profile.confirmed else profile.recognised].vital
    if named is not Vital.YES and Vital.IF_NEVER_OFF in (named, seen):
        return all(history.never_off for history in histories)
    likely = context.settings.feeds_network or Vital.YES in (named, seen)
    return likely and not any(history.routinely_off for history in histories)
