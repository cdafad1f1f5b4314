"""Drives the engine through a history, as Home Assistant would have, and notes what it says and does."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import tzinfo
from itertools import chain

from ..engine.advice.prices import PriceCurve
from ..engine.clock import LocalClock
from ..engine.facts import HOUR, MINUTE, NEVER, SLOT, Happening, Kind, Notice, Run, Settings
from ..engine.home import Home
from ..engine.meter.cleaning import MAX_WATTS
from ..engine.plug import Plug
from ..engine.schedule.controls import Caution, Controls
from ..engine.schedule.status import Status
from ..engine.signs.states import Change
from .recording import Reading
from .results import Anomaly, Cut, EndedBy, Results

ADVICE_WITHIN = 12 * HOUR


class Replay:
    """One plug with a relay, fed reading by reading. Nothing that it is told reaches the engine before its time.

    With a `schedule` the loop is closed: the relay obeys the engine, which sees 0 W during a cut, and a simulated
    person switches the plug back on at the first reading above `in_use_above`. Of `signs`, those on offer are accepted.

        replay = Replay(ZoneInfo("Europe/Berlin"), schedule=Caution.BALANCED, in_use_above=16)
        replay.feed(readings)
        cuts = replay.finish().cuts
    """

    def __init__(
        self,
        zone: tzinfo,
        kind: Kind = Kind.AUTO,
        *,
        schedule: Caution | None = None,
        in_use_above: float = NEVER,
        prices: PriceCurve | None = None,
        occupancy: Iterable[Reading] = (),
        signs: Iterable[Change] = (),
    ) -> None:
        self.plug = Plug(Settings(kind, has_relay=True), Home(LocalClock(zone), prices=prices))
        self.results = Results()
        self._schedule, self._in_use_above = schedule, in_use_above
        self._occupancy: Iterator[Reading] = chain(occupancy, [(NEVER, None)])
        self._next_occupants = next(self._occupancy)
        self._signs: Iterator[Change] = chain(signs, [(NEVER, "", None)])
        self._next_sign = next(self._signs)
        self._recorded: float | None = None  # What the recording holds now, whatever the engine sees.
        self._cut_since: float | None = None
        self._slot_end = -NEVER
        self._progress_at = NEVER
        self._diary = self.plug.activity.diary(self._write_progress)
        self._day = 0
        self._unused_wh, self._kept_on_by = 0.0, self.plug.control.kept_on_by
        self._day_ahead: dict[int, float] = {}
        self._hour_ahead: dict[int, float] = {}

    def feed(self, readings: Iterable[Reading]) -> None:
        """Play cleaned readings, oldest first. Call it again to go on."""
        plug = self.plug
        read, notices, activity, watch, control = plug.read, plug.notices, plug.activity, plug.watch, plug.control
        stop = -NEVER
        for now, watts in readings:
            # Spelled out, since this runs for every reading.
            if now >= stop or now >= activity.due or now >= control.due or now >= watch.due:
                stop = self._pass_time(now)
            self._recorded = watts
            if self._cut_since is None:
                read(now, watts)
            elif watts is not None and self._in_use_above < watts <= MAX_WATTS:
                self._restore(now, EndedBy.PERSON)
            else:
                read(now, 0.0)
            if notices:
                self._take_notices()
                stop = min(stop, self._progress_at)
        self._diary.settle()

    def finish(self) -> Results:
        """Close the books at the last reading."""
        if self._cut_since is not None:
            self.results.cuts.append(Cut(self._cut_since, self.plug.now, EndedBy.END_OF_FILE))
            self._cut_since = None
        return self.results

    def _begin(self, now: float) -> None:
        plug, slot = self.plug, int(now // SLOT)
        plug.set_relay(now, True)
        if self._schedule is not None:
            plug.control.set_controls(now, Controls(enabled=True, caution=self._schedule, warning_accepted=True))
        self._day = plug.home.clock.when(slot - (now == slot * SLOT)).day
        self._open_slot(slot, on_time=now == slot * SLOT)

    def _pass_time(self, now: float) -> float:
        """Stop at each instant up to `now` at which something happens. Return the replay's own next stop."""
        plug = self.plug
        if self._slot_end == -NEVER:
            self._begin(now)
        while (at := min(due := plug.due, stop := self._next_stop())) <= now:
            if at < due and at < self._slot_end and at < self._next_occupants[0] and at < self._next_sign[0]:
                self._note_progress(at)  # Most stops are for nothing else.
                continue
            plug.advance(at)
            if self._next_occupants[0] <= at:
                plug.home.occupants = self._next_occupants[1]
                plug.control.presence_changed(plug.now)
                self._next_occupants = next(self._occupancy)
            if self._next_sign[0] <= at:
                plug.sign(*self._next_sign)
                self._next_sign = next(self._signs)
            if self._slot_end <= at and not at % HOUR and plug.control.signs.signs:
                self._accept_signs(at)
            if plug.notices:
                self._take_notices()
            if self._slot_end <= at:
                self._open_slot(int(self._slot_end // SLOT))
            if self._progress_at <= at:
                self._note_progress(at)
        return stop

    def _note_progress(self, now: float) -> None:
        self._progress_at = now + MINUTE if self.plug.activity.note_progress(now, self._diary) else NEVER

    def _next_stop(self) -> float:
        return min(self._slot_end, self._progress_at, self._next_occupants[0], self._next_sign[0])

    def _accept_signs(self, now: float) -> None:
        control = self.plug.control
        if (offer := control.offer(now)) and not offer.accepted:
            control.set_controls(now, replace(control.controls, signs=control.controls.signs.union(offer.keys)))

    def _write_progress(self, time: float, programme: int | None, seconds_left: float | None) -> None:
        self.results.progress.append((time, programme, seconds_left and seconds_left / MINUTE))

    def _open_slot(self, slot: int, *, on_time: bool = True) -> None:
        """Ask for the day's forecast at midnight, and for the hour's forecast and usage at each full hour."""
        plug, start = self.plug, float(slot * SLOT)
        self._slot_end = start + SLOT
        if self._schedule is not None:
            self._note_kept_on()
        if (fault := plug.activity.meter.fault) and fault not in self.results.meter_faults:
            self.results.meter_faults.append(fault)
        when = plug.home.clock.when(slot)
        if when.day > self._day:
            self._day = when.day
            self._day_ahead = self._forecast(slot, round((plug.home.clock.midnight(when.day + 1) - start) / SLOT))
        if on_time and not when.quarter % 4:
            self._hour_ahead = self._forecast(slot, 4)
            next_1h, next_6h = plug.usage.chances(start) or (None, None)
            self.results.usage.append((start, next_1h, next_6h))
        self.results.forecast.append((start, self._day_ahead.get(slot), self._hour_ahead.get(slot)))

    def _note_kept_on(self) -> None:
        """Put the standby of the slot that has closed down to what kept the power on as it opened."""
        control, kept = self.plug.control, self.results.kept_on_wh
        if (wh := control.schedule.ledger.unused_wh - self._unused_wh) > 0:
            why = control.kept_on_by if self._kept_on_by is Status.CUT else self._kept_on_by
            kept[why] = kept.get(why, 0.0) + wh
            self._unused_wh += wh
        self._kept_on_by = control.kept_on_by if self._cut_since is None else Status.CUT

    def _forecast(self, slot: int, count: int) -> dict[int, float]:
        watts = self.plug.forecaster.watts(slot, count)
        return {} if watts is None else dict(enumerate(watts.tolist(), slot))

    def _take_notices(self) -> None:
        notices = self.plug.notices
        while notices:
            self._take(notices.pop(0))

    def _take(self, notice: Notice) -> None:
        plug, results, now, data = self.plug, self.results, notice.time, notice.data
        match notice.what:
            case Happening.MODE_CHANGED:
                results.modes.append((now, data["mode"]))
            case Happening.RUN_STARTED:
                self._progress_at = now
                if plug.advisor.applies and (start := plug.advisor.cheapest_start(now, ADVICE_WITHIN)) is not None:
                    results.advice.append((now, start))
            case Happening.RUN_FINISHED:
                results.runs.append(Run(data["start"], data["end"], data["wh"], now))
                results.programmes.append(data["programme"])
            case Happening.ANOMALY_RAISED:
                self._end_anomaly(now)
                results.anomalies.append(Anomaly(now, None, data))
            case Happening.ANOMALY_CLEARED:
                self._end_anomaly(now)
            case Happening.POWER_OFF_WANTED if self._cut_since is None:
                self._cut_since = plug.now
                plug.set_relay(plug.now, False, ours=True)
                plug.read(plug.now, 0.0)
            case Happening.POWER_ON_WANTED:
                self._restore(plug.now, EndedBy.SIGN if "sign" in data else EndedBy.SCHEDULE)

    def _end_anomaly(self, now: float) -> None:
        anomalies = self.results.anomalies
        if anomalies and anomalies[-1].end is None:
            anomalies[-1] = anomalies[-1]._replace(end=now)

    def _restore(self, now: float, ended_by: EndedBy) -> None:
        if self._cut_since is not None:
            self.results.cuts.append(Cut(self._cut_since, now, ended_by))
            self._cut_since = None
            self.plug.set_relay(now, True, ours=ended_by is not EndedBy.PERSON)
            self.plug.read(now, self._recorded)
