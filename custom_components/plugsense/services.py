"""The actions. Each takes a plug's device, and checks what the caller may do."""

from collections.abc import Awaitable, Callable
from datetime import datetime
from typing import Any

import probatio
from homeassistant.auth.permissions.const import POLICY_CONTROL, POLICY_READ
from homeassistant.const import ATTR_DEVICE_ID
from homeassistant.core import HomeAssistant, ServiceCall, ServiceResponse, SupportsResponse, callback
from homeassistant.exceptions import Unauthorized, UnknownUser
from homeassistant.helpers import config_validation as cv
from homeassistant.util import dt as dt_util

from .actions import responses
from .const import DOMAIN, KEEP_ON_HOURS
from .messages.errors import refusal
from .messages.formats import minute_of_day
from .runtime.commands import Commands
from .runtime.find_plugs import async_plug_of_device
from .runtime.view.plug import PlugView
from .sources.plug_settings import PlugConfig

type _Data = dict[str, Any]
type _Read = Callable[[PlugView, _Data], ServiceResponse]
type _Command = Callable[[Commands, _Data], Awaitable[None]]


def _instant(value: datetime | None) -> float | None:
    """A time without an offset is in the home's zone."""
    return None if value is None else dt_util.as_utc(value).timestamp()


def _whole(low: int, high: int) -> Any:
    return probatio.All(probatio.Coerce(int), probatio.Range(low, high))


def _recommend_run(plug: PlugView, data: _Data) -> ServiceResponse:
    earliest, finish_by = _instant(data.get("earliest_start")), _instant(data.get("finish_by"))
    if finish_by is not None and finish_by <= max(earliest or 0, plug.now):
        raise refusal("finish_before_start")
    return responses.starts(plug, plug.advice.options(earliest, finish_by, data["count"], any_time=data["any_time"]))


def _relearn(commands: Commands, data: _Data) -> Awaitable[None]:
    since = _instant(data.get("since"))
    if since is not None and since > dt_util.utcnow().timestamp():
        raise refusal("since_in_future")
    return commands.async_relearn(since)


_Optional = probatio.Optional
_HOURS = probatio.All(probatio.Coerce(float), probatio.Range(0, 720))
_READS: dict[str, tuple[_Read, dict[Any, Any]]] = {
    "get_forecast": (
        lambda plug, data: responses.forecast(plug, data["hours"]),
        {_Optional("hours", default=24): _whole(1, 48)},
    ),
    "get_runs": (
        lambda plug, data: responses.runs(plug, data["limit"]),
        {_Optional("limit", default=20): _whole(1, 100)},
    ),
    "get_schedule": (lambda plug, _: responses.schedule(plug), {}),
    "recommend_run": (
        _recommend_run,
        {
            _Optional("earliest_start"): cv.datetime,
            _Optional("finish_by"): cv.datetime,
            _Optional("count", default=3): _whole(1, 10),
            _Optional("any_time", default=False): cv.boolean,
        },
    ),
}
_COMMANDS: dict[str, tuple[_Command, dict[Any, Any]]] = {
    "relearn": (_relearn, {_Optional("since"): cv.datetime}),
    "keep_on": (lambda do, data: do.async_keep_on(data["hours"]), {_Optional("hours", default=KEEP_ON_HOURS): _HOURS}),
    "arm_run": (lambda do, data: do.async_arm(_instant(data.get("finish_by"))), {_Optional("finish_by"): cv.datetime}),
    "cancel_run": (lambda do, _: do.async_cancel_run(), {}),
    "set_finish_by": (
        lambda do, data: do.async_set_finish_by(minute_of_day(data["time"]) if "time" in data else None),
        {_Optional("time"): cv.time},
    ),
}
_ADMIN_ONLY = {"relearn"}


@callback
def async_setup_services(hass: HomeAssistant) -> None:
    """Register the actions."""
    for name, (_, fields) in (_READS | _COMMANDS).items():
        schema = probatio.Schema({probatio.Required(ATTR_DEVICE_ID): cv.string, **fields})
        responds = SupportsResponse.ONLY if name in _READS else SupportsResponse.NONE
        hass.services.async_register(DOMAIN, name, _async_handle, schema, responds)


async def _async_handle(call: ServiceCall) -> ServiceResponse:
    plug = async_plug_of_device(call.hass, call.data[ATTR_DEVICE_ID])
    await _async_check(call, plug.config)
    plug.commands.refresh()
    if call.service in _READS:
        return _READS[call.service][0](plug.view, call.data)
    await _COMMANDS[call.service][0](plug.commands, call.data)
    return None


async def _async_check(call: ServiceCall, config: PlugConfig) -> None:
    """Callers get as far with PlugSense as they would with the plug's own sensor and switch."""
    if (user_id := call.context.user_id) is None:
        return
    if (user := await call.hass.auth.async_get_user(user_id)) is None:
        raise UnknownUser(context=call.context, user_id=user_id)
    entity_id, policy = config.power_sensor, POLICY_READ
    if call.service in _COMMANDS:
        entity_id, policy = config.switch or entity_id, POLICY_CONTROL
    if not (user.is_admin if call.service in _ADMIN_ONLY else user.permissions.check_entity(entity_id, policy)):
        raise Unauthorized(context=call.context, entity_id=entity_id, permission=policy)
