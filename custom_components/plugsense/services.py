"""Registers the actions. Each takes a plug's device, and checks what the caller may do."""

import probatio
from homeassistant.auth.models import User
from homeassistant.auth.permissions.const import POLICY_CONTROL, POLICY_READ
from homeassistant.const import ATTR_DEVICE_ID
from homeassistant.core import HomeAssistant, ServiceCall, ServiceResponse, SupportsResponse, callback
from homeassistant.exceptions import Unauthorized, UnknownUser
from homeassistant.helpers import config_validation as cv

from .actions.handlers import ADMIN_ONLY, COMMANDS, READS, Call
from .const import DOMAIN
from .runtime.find_plugs import async_plug_of_device
from .sources.plug_settings import PlugConfig


@callback
def async_setup_services(hass: HomeAssistant) -> None:
    """Register the actions."""
    for name, (_, fields) in (READS | COMMANDS).items():
        schema = probatio.Schema({probatio.Required(ATTR_DEVICE_ID): cv.string, **fields})
        responds = SupportsResponse.ONLY if name in READS else SupportsResponse.NONE
        hass.services.async_register(DOMAIN, name, _async_handle, schema, responds)


async def _async_handle(service: ServiceCall) -> ServiceResponse:
    plug = async_plug_of_device(service.hass, service.data[ATTR_DEVICE_ID])
    user = await _async_allowed_user(service, plug.config)
    plug.commands.refresh()
    call = Call(plug.view, plug.commands, service.data, user)
    if service.service in READS:
        return READS[service.service][0](call)
    await COMMANDS[service.service][0](call)
    return None


async def _async_allowed_user(call: ServiceCall, config: PlugConfig) -> User | None:
    """Callers get as far with PlugSense as they would with the plug's own sensor and switch."""
    if (user_id := call.context.user_id) is None:
        return None
    if (user := await call.hass.auth.async_get_user(user_id)) is None:
        raise UnknownUser(context=call.context, user_id=user_id)
    entity_id, policy = config.power_sensor, POLICY_READ
    if call.service in COMMANDS:
        entity_id, policy = config.switch or entity_id, POLICY_CONTROL
    if not (user.is_admin if call.service in ADMIN_ONLY else user.permissions.check_entity(entity_id, policy)):
        raise Unauthorized(context=call.context, entity_id=entity_id, permission=policy)
    return user
