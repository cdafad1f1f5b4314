"""Raises an alarm when a vital appliance's plug is switched off or out of reach. It never switches anything."""

from ..context import PlugContext
from ..facts import HOUR, MINUTE, NEVER, SLOT, Happening, Notice, Plain
from ..meter.cleaning import MAX_WATTS
from ..saved import Saved
from .alarm import Alarm, AlarmKind
from .outage import Outage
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
_RISE_LASTS = 90.0  # Longer than a glitch.
_MIN_WORK_WATTS = 5.0  # A compressor, a pump or a heater takes more at work, and less at rest.


class PowerLossCheck(Saved):
    """Follows the relay and the raw readings. PlugSense's own cuts are no outage.

    In a recording, a missing value may as well be a gap in the recorder. So nothing counts as out of reach until the
    driver has called `resume`, to say that it follows a real plug.
    """

    STORED = ("_outage", "_switched", "_reached")

    def __init__(self, context: PlugContext) -> None:
        self._context = context
        self.alarm: Alarm | None = None
        self.due = NEVER
        self.listening = False  # Known readings matter only during an outage.
        self._outage = Outage()
        self._switched, self._reached = OutageHistory(), OutageHistory()
        self._relay: bool | None = None
        self._relay_lost_at = 0.0
        self._watts: float | None = None
        self._started_at: float | None = None
        self._seen_off = False  # Since the start. Until then, an "on" may come from a cache.

    @property
    def vital(self) -> bool:
        """Whether this appliance must not be without power."""
        return is_vital(self._context, self._switched)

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
        outage, context = self._outage, self._context
        since = outage.unreachable_since
        if since is None or self._started_at is None or outage.on_purpose:
            return None
        return since if is_vital(context, self._switched, self._reached) else None

    def read(self, now: float, watts: float | None, before: float | None) -> None:
        """Take what the sensor shows and what it showed before, whatever the relay does."""
        outage, self._watts = self._outage, watts
        if watts is None:
            if outage.back_at is not None and not self._just_started(outage.back_at):
                self._end_lost()
            if outage.lost_since is None:
                outage.lost_since = now if outage.silent_since is None else outage.silent_since
                outage.last_watts = before
            outage.back_at, outage.silent_since, outage.cached = None, None, False
        elif outage.lost_since is not None and outage.back_at is None:
            outage.back_at = now
            known = outage.on_purpose or outage.kind is AlarmKind.OUT_OF_REACH
            outage.cached = known and watts == outage.last_watts and self._just_started(now)
        elif before is not None and watts != before:
            outage.silent_since = None
            if outage.lost_since is not None:
                self._end_lost()
            if outage.shows_off and outage.rose_at is None and abs(before) + _MIN_RISE_WATTS <= abs(watts) <= MAX_WATTS:
                outage.rose_at = now
        self.advance(now)

    def set_relay(self, now: float, on: bool | None, *, ours: bool, watts: float | None) -> None:
        """Take the relay's state, and the reading in force. While the state is not known, the last one holds."""
        outage, self._watts = self._outage, watts
        if on is None and self._relay is not None:
            self._relay_lost_at = now
        elif on is not None and outage.switch_lost:
            outage.silent_since, outage.switch_lost = None, False
        self._relay = on
        if on is False and not ours:
            if outage.off_since is None:
                # Many plugs come back from a power failure switched off, and that is no all-clear.
                lost, back = outage.lost_since, outage.back_at or now
                outage.off_since = lost if lost is not None and back - lost >= OUT_OF_REACH_AFTER else now
            outage.on_again_at, self._seen_off = None, True
        elif on is not None and outage.shows_off:
            outage.on_again_at, outage.disproven, outage.rose_at = now, False, None
        self.advance(now)

    def close_slot(self, now: float, heard_at: float, *, meter_silent: bool) -> None:
        """Count a slot. `meter_silent` says that a sensor which is never still has sent nothing since `heard_at`."""
        outage = self._outage
        if outage.off_since is None and outage.lost_since is None:
            self._switched.add_on(SLOT)
            self._reached.add_on(SLOT)
        if self._started_at is None or outage.lost_since is not None:
            outage.silent_since = None
        elif outage.silent_since is None or not self._just_started(heard_at):  # A start writes every state anew.
            outage.switch_lost = self._relay is None and self._context.settings.has_relay and now - heard_at >= SLOT
            silent = outage.switch_lost or (meter_silent and outage.off_since is None)
            since = max(heard_at, self._relay_lost_at) if outage.switch_lost else heard_at
            outage.silent_since = since if silent else None
        if self.listening or outage.silent_since is not None:
            self.advance(now)

    def advance(self, now: float) -> None:
        """Judge the present, and work out when to look again."""
        outage, watts = self._outage, abs(self._watts or 0.0)
        if outage.shows_off and self._watts is not None:
            self._weigh_meter(now, watts)
        lit = watts > _MIN_WATTS and watts != outage.held_watts
        if outage.on_again_at is not None and (lit or now >= outage.on_again_at + _NEXT_POLL):
            self._count_off(outage.on_again_at)
            outage.off_since = outage.on_again_at = None
        if outage.back_at is not None and now >= outage.back_at + _NEXT_POLL:
            self._end_lost()
        if outage.off_since is None and outage.unreachable_since is None and watts > self._work_watts():
            outage.on_purpose = False
        self._set_alarm(now, None if outage.on_purpose else self._find(now))
        self.listening = bool(outage.starts) or outage.on_purpose
        waits = (_WORTH_SAVING, SWITCHED_OFF_AFTER, OUT_OF_REACH_AFTER)
        looks = [start + wait for start in outage.starts for wait in waits]
        looks += [time + _NEXT_POLL for time in (outage.on_again_at, outage.back_at) if time is not None]
        looks += [] if outage.rose_at is None else [outage.rose_at + _RISE_LASTS]
        looks += [self._started_at + _STARTING] if outage.starts and self._started_at is not None else []
        self.due = min((look for look in looks if look > now), default=NEVER)

    def mark_accident(self) -> None:
        """Take it that the plug should not have been switched off, so that this outage counts as no habit."""
        self._outage.accident = True

    def accept(self, now: float) -> None:
        """Take it that the appliance is off on purpose, until it has run again."""
        if self.listening:
            self._outage.on_purpose = True
            self.advance(now)

    def shift(self, seconds: float) -> None:
        """Move along with a clock that was set, as if no time had passed."""
        self._outage.shift(seconds)
        self._started_at = None if self._started_at is None else self._started_at + seconds
        self._relay_lost_at += seconds
        self.due += seconds

    def dump_intent(self, now: float) -> Plain:
        """Return what should be on the disk at once. It is empty unless a vital appliance's outage has lasted."""
        if not self.listening:
            return {}
        outage = self._outage
        lasted = any(now >= start + _WORTH_SAVING for start in outage.starts)
        return outage.dump() if outage.on_purpose or outage.kind or (lasted and self.vital) else {}

    def resume(self, now: float, intent: Plain) -> None:
        """Begin to follow a real plug. The time in which nobody looked counts only for an outage that was noted."""
        if intent:
            noted = Outage()
            noted.load(intent)
            self._outage = noted
        else:
            outage = self._outage
            outage.lost_since = outage.back_at = outage.silent_since = None
            outage.on_purpose = False
        if not self._context.settings.has_relay:
            self._outage.off_since = self._outage.on_again_at = None
        self.shift(min([0.0, *(now - start for start in self._outage.starts)]))  # The clock may be behind.
        self._started_at = self._relay_lost_at = now
        self._relay, self._watts, self._seen_off = None, None, False
        self.advance(now)

    def wake(self, now: float) -> None:
        """Go on from saved state, without announcing its alarm again."""
        self.alarm = self._find(now)
        self.listening, self.due = True, now

    def _just_started(self, now: float) -> bool:
        return self._started_at is not None and now < self._started_at + _STARTING

    def _work_watts(self) -> float:
        cycles = self._context.activity.profile.may_have(lambda traits: traits.starts_itself)
        return _MIN_WORK_WATTS if cycles else _MIN_WATTS

    def _weigh_meter(self, now: float, watts: float) -> None:
        """While the switch shows "off", power that rises and lasts says that it is late, or another socket's."""
        outage = self._outage
        if outage.rose_at is None or watts < _MIN_RISE_WATTS:
            outage.rose_at, outage.held_watts = None, watts if watts >= _MIN_RISE_WATTS else 0.0
        elif now >= outage.rose_at + _RISE_LASTS:
            self._count_off(outage.rose_at)
            outage.disproven |= outage.rose_at > (outage.off_since or 0.0) + _NEXT_POLL
            outage.off_since, outage.rose_at = now, None

    def _count_off(self, end: float) -> None:
        outage = self._outage
        if (seconds := end - (outage.off_since or end)) >= SWITCHED_OFF_AFTER and not outage.accident:
            self._switched.add_outage(seconds)
        outage.accident = False

    def _end_lost(self) -> None:
        outage = self._outage
        if (seconds := (outage.back_at or 0.0) - (outage.lost_since or 0.0)) >= OUT_OF_REACH_AFTER:
            self._reached.add_outage(seconds)
        outage.lost_since, outage.back_at, outage.cached = None, None, False

    def _find(self, now: float) -> Alarm | None:
        """Just after a start, no alarm is raised on a missing state, and none ends on a switch's word alone."""
        outage, starting = self._outage, self._just_started(now)
        if outage.off_since is not None and self.vital:
            stands = outage.kind is AlarmKind.SWITCHED_OFF
            cached = not self._seen_off and outage.on_again_at is not None and self._just_started(outage.on_again_at)
            off = (stands and cached) or (outage.shows_off and (stands or self._seen_off or not starting))
            if off and now - outage.off_since >= (_DISPROVEN_AFTER if outage.disproven else SWITCHED_OFF_AFTER):
                return self._alarm_for(AlarmKind.SWITCHED_OFF, outage.off_since, now)
        if (since := self.unreachable_since) is None or (starting and outage.kind is not AlarmKind.OUT_OF_REACH):
            return None
        return self._alarm_for(AlarmKind.OUT_OF_REACH, since, now) if now - since >= OUT_OF_REACH_AFTER else None

    def _alarm_for(self, kind: AlarmKind, since: float, now: float) -> Alarm:
        raised = self._outage.raised if kind is self._outage.kind else now
        return Alarm(kind, raised, since, (now - since) / MINUTE, 0.0, "min")

    def _set_alarm(self, now: float, found: Alarm | None) -> None:
        outage, before, self.alarm = self._outage, self.alarm, found
        if (kind := None if found is None else found.kind) is outage.kind:
            return
        outage.kind, outage.raised = kind, now
        if before is not None:
            self._context.emit(Notice(Happening.ANOMALY_CLEARED, now, before.dump()))
        if found is not None:
            self._context.emit(Notice(Happening.ANOMALY_RAISED, now, found.dump()))
