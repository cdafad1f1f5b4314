"""Raises an alarm when a vital appliance's plug is switched off or out of reach. It never switches anything."""

from __future__ import annotations

from dataclasses import dataclass

from ..activity.cleaning import MOST_WATTS
from ..facts import HOUR, MINUTE, NEVER, SLOT, Happening, Kind, Notice, Plain
from ..saved import Saved
from ..senses import Senses
from .alarm import Alarm, AlarmKind
from .vital import OutageHistory, is_vital

SWITCHED_OFF_AFTER, OUT_OF_REACH_AFTER = 30 * MINUTE, 2 * HOUR
# After a start, integrations take this long to find their devices, and show cached states meanwhile.
_STARTING = 5 * MINUTE
# A switch that shows "on" too early is corrected by its next poll, and cloud integrations poll every ten minutes.
_NEXT_POLL = 16 * MINUTE
# Plugs drop out for moments all day, and each would be a write to the disk.
_WORTH_SAVING = 5 * MINUTE
# Once the meter has proven a switch's "off" wrong, only a rest longer than any compressor's speaks for it again.
_DISPROVEN_AFTER = 3 * HOUR
_MIN_WATTS = 0.5  # Less is an open relay.
_MIN_RISE_WATTS = 2.0  # With the relay open, some plugs show their own draw, of a watt or so.
_MIN_WORK_WATTS = 5.0  # A compressor, a pump or a heater takes more at work, and less at rest.
_CYCLING = (Kind.FRIDGE, Kind.PUMP, Kind.HEATER)


@dataclass(slots=True)
class _Outage(Saved):
    """What must outlast a crash. An outage that seems over is remembered until the meter or time has proven that."""

    off_since: float | None = None
    on_again_at: float | None = None
    disproven: bool = False  # The power rose while the switch showed "off".
    lost_since: float | None = None  # The sensor is unavailable.
    back_at: float | None = None
    silent_since: float | None = None  # It shows a value, but has ceased to report.
    on_purpose: bool = False
    kind: AlarmKind | None = None
    raised: float = 0.0


class PowerLossCheck:
    """Follows the relay and the raw readings. PlugSense's own cuts are no outage.

    In a recording, a missing value may as well be a gap in the recorder. So nothing counts as out of reach until the
    driver has called `resume`, to say that it follows a real plug.
    """

    def __init__(self, senses: Senses) -> None:
        self._senses = senses
        self.alarm: Alarm | None = None
        self.due = NEVER
        self.listening = False  # Known readings matter only during an outage.
        self._outage = _Outage()
        self._switched, self._reached = OutageHistory(), OutageHistory()
        self._relay: bool | None = None
        self._relay_lost_at = 0.0
        self._watts: float | None = None
        self._started_at: float | None = None

    @property
    def vital(self) -> bool:
        """Whether this appliance must not be without power."""
        return is_vital(self._senses.settings, self._senses.activity.recognised, self._switched)

    @property
    def on_purpose(self) -> bool:
        """Whether the user has said that it is meant to be off, and it has not run since."""
        return self._outage.on_purpose

    @property
    def can_switch_on(self) -> bool:
        """Whether the alarm is for a switch that is off, and nothing suggests that it is another socket's."""
        return self._outage.kind is AlarmKind.SWITCHED_OFF and not self._outage.disproven

    @property
    def unreachable_since(self) -> float | None:
        """Since when a plug is out of reach, if that raises an alarm in time."""
        outage, senses = self._outage, self._senses
        since = outage.lost_since if outage.lost_since is not None and outage.back_at is None else outage.silent_since
        if since is None or self._started_at is None or outage.on_purpose:
            return None
        return since if is_vital(senses.settings, senses.activity.recognised, self._switched, self._reached) else None

    def read(self, now: float, watts: float | None) -> None:
        """Take what the sensor shows, whatever the relay does."""
        outage, before, self._watts = self._outage, self._watts, watts
        if watts is None:
            if outage.back_at is not None and not self._just_started(outage.back_at):
                self._end_lost()
            if outage.lost_since is None:
                outage.lost_since = now if outage.silent_since is None else outage.silent_since
            outage.back_at = outage.silent_since = None
        elif outage.lost_since is not None and outage.back_at is None:
            outage.back_at = now
        elif before is not None and watts != before:
            outage.silent_since = None
            if outage.lost_since is not None:
                self._end_lost()
            rose = abs(before) + _MIN_RISE_WATTS <= abs(watts) <= MOST_WATTS
            if rose and outage.off_since is not None and outage.on_again_at is None:
                outage.disproven |= now > outage.off_since + _NEXT_POLL
                outage.off_since = now
        self.advance(now)

    def set_relay(self, now: float, on: bool | None, *, ours: bool, watts: float | None) -> None:
        """Take the relay's state, and the reading in force. While the state is not known, the last one holds."""
        outage, self._watts = self._outage, watts
        if on is None and self._relay is not None:
            self._relay_lost_at = now
        self._relay = on
        if on is False and not ours:
            if outage.off_since is None:
                # Many plugs come back from a power failure switched off, and that is no all-clear.
                lost, back = outage.lost_since, outage.back_at or now
                outage.off_since = lost if lost is not None and back - lost >= OUT_OF_REACH_AFTER else now
            outage.on_again_at = None
        elif on is not None and outage.off_since is not None and outage.on_again_at is None:
            outage.on_again_at, outage.disproven = now, False
        self.advance(now)

    def close_slot(self, now: float, heard_at: float, *, meter_silent: bool) -> None:
        """Count a slot. `meter_silent` says that a sensor which is never still has sent nothing since `heard_at`."""
        outage = self._outage
        if outage.off_since is None and outage.lost_since is None:
            self._switched.add_on(SLOT)
            self._reached.add_on(SLOT)
        since = heard_at if meter_silent and outage.off_since is None else None
        if self._relay is None and self._senses.settings.has_relay and now - heard_at >= SLOT:
            since = max(heard_at, self._relay_lost_at)
        outage.silent_since = since if self._started_at is not None and outage.lost_since is None else None
        if self.listening or outage.silent_since is not None:
            self.advance(now)

    def advance(self, now: float) -> None:
        """Judge the present, and work out when to look again."""
        outage, watts = self._outage, abs(self._watts or 0.0)
        if outage.on_again_at is not None and (watts > _MIN_WATTS or now >= outage.on_again_at + _NEXT_POLL):
            self._end_off()
        if outage.back_at is not None and now >= outage.back_at + _NEXT_POLL:
            self._end_lost()
        lost = outage.lost_since is not None and outage.back_at is None
        if outage.off_since is None and outage.silent_since is None and not lost and watts > self._work_watts():
            outage.on_purpose = False
        self._set_alarm(now, None if outage.on_purpose else self._find(now))
        times = [time for time in (outage.off_since, outage.lost_since, outage.silent_since) if time is not None]
        self.listening = bool(times) or outage.on_purpose
        looks = [time + wait for time in times for wait in (_WORTH_SAVING, SWITCHED_OFF_AFTER, OUT_OF_REACH_AFTER)]
        looks += [time + _NEXT_POLL for time in (outage.on_again_at, outage.back_at) if time is not None]
        if times and self._started_at is not None:
            looks.append(self._started_at + _STARTING)
        self.due = min((look for look in looks if look > now), default=NEVER)

    def accept(self, now: float) -> None:
        """Take it that the appliance is off on purpose, until it has run again."""
        if self.listening:
            self._outage.on_purpose = True
            self.advance(now)

    def shift(self, seconds: float) -> None:
        """Move along with a clock that was set, as if no time had passed."""
        outage = self._outage
        for name in ("off_since", "on_again_at", "lost_since", "back_at", "silent_since", "raised"):
            if (time := getattr(outage, name)) is not None:
                setattr(outage, name, time + seconds)
        self._started_at = None if self._started_at is None else self._started_at + seconds
        self._relay_lost_at += seconds
        self.due += seconds

    def dump_intent(self, now: float) -> Plain:
        """Return what should be on the disk at once. It is empty unless a vital appliance's outage has lasted."""
        if not self.listening:
            return {}
        outage = self._outage
        lasted = any(time is not None and now >= time + _WORTH_SAVING for time in (outage.off_since, outage.lost_since))
        return outage.dump() if outage.on_purpose or outage.kind or (lasted and self.vital) else {}

    def resume(self, now: float, intent: Plain) -> None:
        """Begin to follow a real plug. The time in which nobody looked counts only for an outage that was noted."""
        if intent:
            noted = _Outage()
            noted.load(intent)
            self._outage = noted
        else:
            outage = self._outage
            outage.lost_since = outage.back_at = outage.silent_since = None
            outage.on_purpose = False
        if not self._senses.settings.has_relay:
            self._outage.off_since = self._outage.on_again_at = None
        starts = (self._outage.off_since, self._outage.lost_since)
        self.shift(min([0.0, *(now - start for start in starts if start is not None)]))  # The clock may be behind.
        self._started_at = self._relay_lost_at = now
        self._relay = self._watts = None
        self.advance(now)

    def dump(self) -> Plain:
        """Return all that was learned."""
        return {name: part.dump() for name, part in self._parts().items()}

    def load(self, now: float, data: Plain) -> None:
        """Take up saved state, without announcing the alarm again."""
        for name, part in self._parts().items():
            part.load(data[name])
        self.alarm = self._find(now)
        self.listening, self.due = True, now

    def guess(self, now: float, relay_moved: float) -> None:
        """Begin from what earlier formats hold: since when the plug is known, and when its relay last moved."""
        if (history := self._senses.history).last >= 0:
            for record in (self._switched, self._reached):
                record.add_on(max(0.0, now - max(relay_moved, history.first * SLOT)))

    def _parts(self) -> dict[str, Saved]:
        return {"outage": self._outage, "switched": self._switched, "reached": self._reached}

    def _just_started(self, now: float) -> bool:
        return self._started_at is not None and now < self._started_at + _STARTING

    def _work_watts(self) -> float:
        cycles = self._senses.activity.kind in _CYCLING or self._senses.settings.named in _CYCLING
        return _MIN_WORK_WATTS if cycles else _MIN_WATTS

    def _end_off(self) -> None:
        outage = self._outage
        if (seconds := (outage.on_again_at or 0.0) - (outage.off_since or 0.0)) >= SWITCHED_OFF_AFTER:
            self._switched.add_outage(seconds)
        outage.off_since = outage.on_again_at = None

    def _end_lost(self) -> None:
        outage = self._outage
        if (seconds := (outage.back_at or 0.0) - (outage.lost_since or 0.0)) >= OUT_OF_REACH_AFTER:
            self._reached.add_outage(seconds)
        outage.lost_since = outage.back_at = None

    def _find(self, now: float) -> Alarm | None:
        """Just after a start, no alarm is raised on a missing state, and none ends on a switch's word alone."""
        outage, starting = self._outage, self._just_started(now)
        found: tuple[AlarmKind, float] | None = None
        if outage.off_since is not None and self.vital:
            stands = outage.kind is AlarmKind.SWITCHED_OFF
            off = stands or self._relay is False if starting else outage.on_again_at is None
            if off and now - outage.off_since >= (_DISPROVEN_AFTER if outage.disproven else SWITCHED_OFF_AFTER):
                found = AlarmKind.SWITCHED_OFF, outage.off_since
        since = self.unreachable_since
        lasted = since is not None and now - since >= OUT_OF_REACH_AFTER
        if found is None and since is not None and lasted and (not starting or outage.kind is AlarmKind.OUT_OF_REACH):
            found = AlarmKind.OUT_OF_REACH, since
        if found is None:
            return None
        kind, since = found
        return Alarm(kind, outage.raised if kind is outage.kind else now, since, (now - since) / MINUTE, 0.0, "min")

    def _set_alarm(self, now: float, found: Alarm | None) -> None:
        outage, before, self.alarm = self._outage, self.alarm, found
        if (kind := None if found is None else found.kind) is outage.kind:
            return
        outage.kind, outage.raised = kind, now
        if before is not None:
            self._senses.emit(Notice(Happening.ANOMALY_CLEARED, now, before.dump()))
        if found is not None:
            self._senses.emit(Notice(Happening.ANOMALY_RAISED, now, found.dump()))
