"""One plug. Its parts are worked out when they are first read, and only once."""

from functools import cached_property

from ..live_engine import LiveEngine
from ..run_advice import RunAdvice
from .advice import AdviceView
from .appliance import ApplianceView
from .outlook import Outlook
from .schedule import ScheduleView


class PlugView:
    """Nothing that is read here changes the plug."""

    def __init__(self, live: LiveEngine, advice: RunAdvice) -> None:
        self._live, self._advice = live, advice
        self.config = live.config
        self.device_id = live.device_id
        self.life = live.life
        self.revision = live.revision
        self.now = live.engine.now
        self.has_prices = live.shared.has_prices
        self.currency = live.shared.prices.currency
        self.prices = live.shared.home.prices

    @cached_property
    def appliance(self) -> ApplianceView:
        """What it is, and what it is doing."""
        return ApplianceView(self._live.hass, self._live.engine)

    @cached_property
    def outlook(self) -> Outlook:
        """What it is expected to do."""
        return Outlook(self._live.engine)

    @cached_property
    def schedule(self) -> ScheduleView:
        """Its cuts."""
        return ScheduleView(self._live.engine, self._live.journal.entries)

    @cached_property
    def advice(self) -> AdviceView:
        """When to run it."""
        return AdviceView(self._live, self._advice)
