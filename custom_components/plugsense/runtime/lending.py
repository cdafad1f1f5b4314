"""Learns an appliance in the house meter while its plug is there, and feeds the estimate once the plug is away."""

import asyncio
from collections import deque
from collections.abc import Iterator
from contextlib import ExitStack

from homeassistant.core import callback

from ..const import LOGGER
from ..engine.estimate.estimator import MeterEstimator
from ..engine.estimate.grade import Grade, Verdict
from ..engine.estimate.house import Minute
from ..engine.facts import DAY, MINUTE
from ..engine.inputs import Reading
from ..messages.repair_notices import Issue
from ..storage.files import DAMAGE
from .life import Life
from .live_engine import LiveEngine
from .pacer import async_in_slices

# The model keeps three weeks, and most recorders ten days.
LEARNED_FROM = 21 * DAY


class Lending:
    """The estimator is saved in one file with the engine, so neither is ahead after a crash."""

    def __init__(self, live: LiveEngine) -> None:
        self._live = live
        self.estimator: MeterEstimator | None = None
        self._minutes: deque[Minute] = deque()
        self._task: asyncio.Task[None] | None = None
        self._began = 0.0
        self._caught_up = False

    @property
    def grade(self) -> Grade:
        """How well the estimate did while the plug could check it."""
        return self.estimator.grade if self.estimator else Grade()

    @property
    def knows_runs(self) -> bool:
        """Whether modes and runs may be shown."""
        return not self._live.away or self.grade.verdict in (Verdict.RUNS, Verdict.FAULTS)

    @property
    def knows_faults(self) -> bool:
        """Whether alarms may be raised."""
        return not self._live.away or self.grade.verdict is Verdict.FAULTS

    @callback
    def async_start(self, on_stop: ExitStack) -> None:
        """Collect the meter's minutes."""
        live = self._live
        if live.config.lent:
            self._began = live.clock.now()
            live.shared.house.listeners.append(self._minute)
            on_stop.callback(live.shared.house.listeners.remove, self._minute)
            on_stop.callback(lambda: self._task and self._task.cancel())

    @callback
    def async_update(self) -> None:
        """Take up the saved estimator as soon as the engine has loaded."""
        live = self._live
        if live.config.lent and self.estimator is None and live.life is Life.LIVE:
            self.estimator = self._load()
            live.dumps["loan"] = self.estimator.dump
            self._work()
        elif not live.config.lent:
            live.stored.pop("loan", None)
        live.issues.async_set(Issue.ESTIMATE_DRIFTS, self.estimator is not None and self.estimator.drift is not None)

    @callback
    def async_forget(self) -> None:
        """Begin anew once the engine has."""
        if self._task is not None:
            self._task.cancel()
        self.estimator, self._task, self._caught_up = None, None, False
        self._began = self._live.clock.now()
        for kept in (self._live.stored, self._live.dumps):
            kept.pop("loan", None)

    @callback
    def async_settle(self) -> None:
        """Bring the estimate up to the present, since the plug is coming back."""
        if self.estimator is not None:
            self.estimator.put_back()
            self._feed(self.estimator)

    def _load(self) -> MeterEstimator:
        live, seed = self._live, self._live.config.settings.seed
        estimator = MeterEstimator(seed=seed)
        try:
            if "loan" in live.stored:
                estimator.load(live.stored.pop("loan"))
        except DAMAGE:
            estimator = MeterEstimator(seed=seed)
            live.issues.async_set(Issue.STORE_DAMAGED)
        if live.config.away_since is not None:
            estimator.take_away(live.config.away_since)
        else:
            estimator.put_back()
            estimator.readings.clear()
        return estimator

    def _minute(self, minute: Minute) -> None:
        self._minutes.append(minute)
        if self.estimator is not None and (self._task is None or self._task.done()):
            self._work()
        elif self._live.life is Life.FAILED:
            self._minutes.clear()

    def _work(self) -> None:
        live = self._live
        self._task = live.shared.entry.async_create_background_task(live.hass, self._async_work(), "learn meter", False)

    async def _async_work(self) -> None:
        live, estimator = self._live, self.estimator
        if estimator is None:
            return
        try:
            if not self._caught_up:
                start = max(estimator.settled_until, self._began - LEARNED_FROM, live.journal.entries.learn_from)
                async with live.shared.warming:
                    past = await live.shared.house.async_past(start, self._began)
                    after = deque(minute for minute in past if minute.number * MINUTE >= start)
                    await async_in_slices(self._steps(estimator, after))
                self._caught_up = True
            async with live.shared.estimating:
                await async_in_slices(self._steps(estimator, self._minutes))
        except Exception:  # noqa: BLE001  # As in the engine: this plug stops, and the others go on.
            LOGGER.exception("%s has stopped", live.config.name)
            self.estimator = None
            live.async_fail(Issue.PLUG_FAILED)

    def _steps(self, estimator: MeterEstimator, minutes: deque[Minute]) -> Iterator[None]:
        live, grade = self._live, estimator.grade
        while minutes:
            minute, settled = minutes.popleft(), estimator.settled_until
            if not live.away:
                estimator.kind = live.engine.activity.kind
            yield from estimator.take(minute.number, minute.watts, minute.lent.get(live.config.power_sensor))
            if live.away and estimator.settled_until != settled:
                self._feed(estimator)
        if estimator.grade is not grade:
            live.async_wake()

    def _feed(self, estimator: MeterEstimator) -> None:
        """The engine of a plug that is away lives in the past, at the last minute that has settled."""
        live = self._live
        for time, watts in estimator.readings:
            live.async_take(Reading(max(time, live.engine.now), watts))
            live.async_catch_up()
        estimator.readings.clear()
        live.async_take(Reading(max(estimator.settled_until - MINUTE, live.engine.now), live.engine.watts))
        live.async_wake(now=True)
