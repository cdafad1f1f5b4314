"""The engine's facts as users get them in events, attributes and responses: rounded, in local time, in words."""

from datetime import datetime, time
from typing import overload

from homeassistant.core import HomeAssistant
from homeassistant.helpers.translation import async_get_cached_translations
from homeassistant.util import dt as dt_util

from ..const import DOMAIN
from ..engine.anomaly.alarm import Alarm
from ..engine.facts import MINUTE, Plain


@overload
def moment(time: float) -> datetime: ...
@overload
def moment(time: float | None) -> datetime | None: ...
def moment(time: float | None) -> datetime | None:
    """Return a time to the second."""
    return None if time is None else dt_util.as_local(dt_util.utc_from_timestamp(round(time)))


def iso(time: float) -> str:
    """Return a time as ISO 8601 with the local offset."""
    return moment(time).isoformat()


def minute_of_day(clock: time) -> int:
    """Return a time of day as the engine takes it."""
    return clock.hour * 60 + clock.minute


def rough(value: float | None, decimals: int) -> float | None:
    """Keep two significant digits and at most these decimals, so that a state does not move with every reading."""
    return None if value is None else round(float(f"{value:.2g}"), decimals) + 0.0


def rounded(value: float | None, decimals: int) -> float | None:
    """Round a value that may not be known."""
    return None if value is None else round(float(value), decimals) + 0.0


def words(hass: HomeAssistant, key: str, section: str = "common") -> str:
    """Return a text of the translations, in Home Assistant's language."""
    texts = async_get_cached_translations(hass, hass.config.language, section, DOMAIN)
    return texts.get(f"component.{DOMAIN}.{section}.{key}", key)


def describe_run(start: float, end: float, wh: float) -> Plain:
    """Describe a finished run."""
    return {
        "start": iso(start),
        "end": iso(end),
        "duration_minutes": round((end - start) / MINUTE),
        "energy_kwh": round(wh / 1000, 3),
    }


def describe_alarm(hass: HomeAssistant, alarm: Alarm) -> Plain:
    """Describe an alarm, with what was seen and its likely causes in plain words."""
    seen, usual = (round(value) if value >= 10 else round(value, 1) for value in (alarm.seen, alarm.usual))
    doubt = f" {words(hass, 'or_the_meter')}" if alarm.meter_in_doubt else ""
    return {
        "kind": alarm.kind.value,
        "since": iso(alarm.since),
        "seen": seen,
        "usual": usual,
        "unit": alarm.unit,
        "extra_energy_kwh": round(alarm.extra_wh / 1000, 2),
        "description": words(hass, f"seen_{alarm.kind}").format(seen=seen, usual=usual),
        "likely_causes": words(hass, f"causes_{alarm.kind}") + doubt,
    }
