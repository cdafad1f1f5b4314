"""Writes a plug's past cost into Home Assistant's long-term statistics."""

from homeassistant.components.recorder.db_schema import StatisticsShortTerm
from homeassistant.components.recorder.models import StatisticData, StatisticMeanType, StatisticMetaData
from homeassistant.components.recorder.statistics import async_import_statistics
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.recorder import get_instance
from homeassistant.util import dt as dt_util

from ..engine.facts import HOUR, MINUTE

_SHORT_TERM = 5 * MINUTE


@callback
def async_import_costs(hass: HomeAssistant, entity_id: str, currency: str, totals: dict[float, float]) -> None:
    """Import the total at the end of each hour, by the hour's start. The sensor goes on from the last."""
    about = StatisticMetaData(
        statistic_id=entity_id,
        source="recorder",
        name=None,
        unit_of_measurement=currency,
        unit_class=None,
        mean_type=StatisticMeanType.NONE,
        has_sum=True,
    )

    def row(start: float, total: float) -> StatisticData:
        return StatisticData(start=dt_util.utc_from_timestamp(start), state=total, sum=total)

    # The recorder sums up each hour soon after it, and would clash with a row that is there already.
    now = dt_util.utcnow().timestamp()
    async_import_statistics(hass, about, [row(*hour) for hour in totals.items() if hour[0] < now - 2 * HOUR])
    # It carries a sum on from the last five-minute row alone, and would otherwise begin at nought.
    last = row((now // _SHORT_TERM - 3) * _SHORT_TERM, totals[max(totals)])
    get_instance(hass).async_import_statistics(about, [last], StatisticsShortTerm)
