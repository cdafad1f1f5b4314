"""The actions. Each takes a plug's device, and checks what the caller may do."""

from collections.abc import Awaitable, Callable
from datetime import datetime
from enum import Enum, auto
from functools import partial
from typing import Any, NamedTuple

import probatio
from homeassistant.auth.permissions.const import POLICY_CONTROL, POLICY_READ
from homeassistant.const import ATTR_DEVICE_ID
from homeassistant.core import HomeAssistant, ServiceCall, ServiceResponse, SupportsResponse, callback
from homeassistant.exceptions import Unauthorized, UnknownUser
from homeassistant.helpers import config_validation as cv
from homeassistant.util import dt as dt_util

from . import responses
from .const import DOMAIN, KEEP_ON_HOURS
from .describe import minute_of_day
from .errors import refusal
from .runner import PlugRunner
from .targets import async_plug_of_device

type _Data = dict[str, Any]


class _Right(Enum):
    READ = auto()
    CONTROL = auto()
    ADMIN = auto()


class _Action(NamedTuple):
    run: Callable[[PlugRunner, _Data], Awaitable[ServiceResponse]]
    right: _Right
    fields: dict[Any, Any]


def _instant(value: datetime | None) -> float | None:
    """A time without an offset is in the home's zone."""
    return None if value is None else dt_util.as_utc(value).timestamp()


def _whole(low: int, high: int) -> Any:
    return probatio.All(probatio.Coerce(int), probatio.Range(low, high))


async def _get_forecast(plug: PlugRunner, data: _Data) -> ServiceResponse:
    return responses.forecast(plug, data["hours"])


async def _get_runs(plug: PlugRunner, data: _Data) -> ServiceResponse:
    return responses.runs(plug, data["limit"])


async def _get_schedule(plug: PlugRunner, data: _Data) -> ServiceResponse:
    return responses.schedule(plug)


async def _recommend_run(plug: PlugRunner, data: _Data) -> ServiceResponse:
    earliest, finish_by = _instant(data.get("earliest_start")), _instant(data.get("finish_by"))
    if finish_by is not None and finish_by <= max(earliest or 0, plug.engine.now):
        raise refusal("finish_before_start")
    return responses.starts(plug, plug.shifting.options(earliest, finish_by, data["count"], any_time=data["any_time"]))


async def _relearn(plug: PlugRunner, data: _Data) -> None:
    since = _instant(data.get("since"))
    if since is not None and since > plug.engine.now:
        raise refusal("since_in_future")
    await plug.async_relearn(since)


async def _keep_on(plug: PlugRunner, data: _Data) -> None:
    await plug.steering.async_keep_on(data["hours"])


async def _arm_run(plug: PlugRunner, data: _Data) -> None:
    await plug.shifting.async_arm(_instant(data.get("finish_by")))


async def _cancel_run(plug: PlugRunner, data: _Data) -> None:
    await plug.shifting.async_cancel()


async def _set_finish_by(plug: PlugRunner, data: _Data) -> None:
    time = data.get("time")
    await plug.shifting.async_set_finish_by(None if time is None else minute_of_day(time))


_Optional = probatio.Optional
_HOURS = probatio.All(probatio.Coerce(float), probatio.Range(0, 720))
_ACTIONS = {
    "get_forecast": _Action(_get_forecast, _Right.READ, {_Optional("hours", default=24): _whole(1, 48)}),
    "get_runs": _Action(_get_runs, _Right.READ, {_Optional("limit", default=20): _whole(1, 100)}),
    "get_schedule": _Action(_get_schedule, _Right.READ, {}),
    "recommend_run": _Action(
        _recommend_run,
        _Right.READ,
        {
            _Optional("earliest_start"): cv.datetime,
            _Optional("finish_by"): cv.datetime,
            _Optional("count", default=3): _whole(1, 10),
            _Optional("any_time", default=False): cv.boolean,
        },
    ),
    "relearn": _Action(_relearn, _Right.ADMIN, {_Optional("since"): cv.datetime}),
    "keep_on": _Action(_keep_on, _Right.CONTROL, {_Optional("hours", default=KEEP_ON_HOURS): _HOURS}),
    "arm_run": _Action(_arm_run, _Right.CONTROL, {_Optional("finish_by"): cv.datetime}),
    "cancel_run": _Action(_cancel_run, _Right.CONTROL, {}),
    "set_finish_by": _Action(_set_finish_by, _Right.CONTROL, {_Optional("time"): cv.time}),
}


@callback
def async_setup_services(hass: HomeAssistant) -> None:
    """Register the actions."""
    for name, action in _ACTIONS.items():
        hass.services.async_register(
            DOMAIN,
            name,
            partial(_async_handle, action),
            probatio.Schema({probatio.Required(ATTR_DEVICE_ID): cv.string, **action.fields}),
            SupportsResponse.ONLY if action.right is _Right.READ else SupportsResponse.NONE,
        )


async def _async_handle(action: _Action, call: ServiceCall) -> ServiceResponse:
    plug = async_plug_of_device(call.hass, call.data[ATTR_DEVICE_ID])
    await _async_check(call, plug, action.right)
    plug.require_ready()
    return await action.run(plug, dict(call.data))


async def _async_check(call: ServiceCall, plug: PlugRunner, right: _Right) -> None:
    """Callers get as far with PlugSense as they would with the plug's own sensor and switch."""
    if (user_id := call.context.user_id) is None:
        return
    if (user := await call.hass.auth.async_get_user(user_id)) is None:
        raise UnknownUser(context=call.context, user_id=user_id)
    entity_id, policy = plug.config.power_sensor, POLICY_READ
    if right is _Right.CONTROL:
        entity_id, policy = plug.config.switch or entity_id, POLICY_CONTROL
    if not (user.is_admin if right is _Right.ADMIN else user.permissions.check_entity(entity_id, policy)):
        raise Unauthorized(context=call.context, entity_id=entity_id, permission=policy)
