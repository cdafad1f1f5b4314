"""What the appliance has cost, and will in a year."""

from ...engine.facts import SLOT, Run
from ..costs import Costs
from ..live_engine import LiveEngine


class CostView:
    """None is not known: there are no prices, or the past is still being filled in."""

    def __init__(self, live: LiveEngine, costs: Costs) -> None:
        self._bill, shared = costs.bill, live.shared
        bill = costs.bill if shared.has_prices else None
        today = shared.home.clock.when(int(live.now // SLOT)).day
        self.total = bill.cost if bill else None
        month, year = bill.month(today) if bill else None, bill.year(today) if bill else None
        self.month_kwh = month[0] / 1000 if month else None
        self.month = month[1] if month else None
        self.year = year[0] if year else None
        self.year_of_standby = year[1] if year else None

    def counted(self, run: Run) -> Run:
        """Return a run with its energy by the plug's counter, where that is known."""
        return run._replace(wh=(self._bill and self._bill.run_wh(run.end)) or run.wh)
