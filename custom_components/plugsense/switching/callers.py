"""Overhears what others tell a switch. Switching off a relay that is open changes no state, but it is a wish."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Any

from homeassistant.auth.permissions.const import POLICY_CONTROL
from homeassistant.components.homeassistant.scene import entities_in_scene
from homeassistant.const import (
    ATTR_DOMAIN,
    ATTR_ENTITY_ID,
    ATTR_SERVICE,
    ATTR_SERVICE_DATA,
    ENTITY_MATCH_ALL,
    EVENT_CALL_SERVICE,
    SERVICE_TOGGLE,
    SERVICE_TURN_OFF,
    SERVICE_TURN_ON,
    STATE_OFF,
    STATE_ON,
    STATE_UNAVAILABLE,
    STATE_UNKNOWN,
    Platform,
)
from homeassistant.core import CALLBACK_TYPE, Context, Event, HassJob, HomeAssistant, State, callback, split_entity_id
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.event import async_call_later
from homeassistant.helpers.group import get_group_entities
from homeassistant.helpers.singleton import singleton
from homeassistant.helpers.target import TargetSelection, async_extract_referenced_entity_ids

from ..const import DOMAIN
from ..engine.facts import Actor

_RELAYS = {Platform.SWITCH, "input_boolean"}
# A switch can be shown as one of these. They pass commands on, but only while the switch is in reach.
_DISGUISES = {Platform.LIGHT, Platform.FAN, Platform.SIREN}
_HEARD = {
    *((domain, service) for domain in _RELAYS for service in (SERVICE_TURN_ON, SERVICE_TURN_OFF, SERVICE_TOGGLE)),
    *((domain, SERVICE_TURN_OFF) for domain in _DISGUISES),
    (Platform.SCENE, SERVICE_TURN_ON),
    (Platform.SCENE, "apply"),
    (Platform.SCENE, "create"),
}
REQUESTED_DOMAINS = {Platform.MEDIA_PLAYER, Platform.REMOTE, Platform.LIGHT, Platform.FAN, Platform.SWITCH}
"""Of the entities that a plug can be said to power."""
_TURNS = (SERVICE_TURN_ON, SERVICE_TURN_OFF, SERVICE_TOGGLE)
# By then a scene that wants a switch on has said so.
_SCENE_SECONDS = 2
_KEPT_AUTOMATION_RUNS = 1000


def is_on(state: State | None) -> bool:
    """Say whether an entity is known to be on, in whatever way."""
    return state is not None and state.state not in (STATE_OFF, "standby", STATE_UNAVAILABLE, STATE_UNKNOWN)


class Callers:
    """One listener for all switches. `homeassistant.turn_off` and voice commands come down to the calls it hears."""

    def __init__(self, hass: HomeAssistant) -> None:
        self._hass = hass
        self._listeners: dict[str, list[Callable[[bool, Context], None]]] = {}
        self._requests: dict[str, list[Callable[[dict[str, Any] | None, Context], None]]] = {}
        self._in_scene: dict[str, Context] = {}
        self._snapshots: set[str] = set()  # A scene that only puts back what it found has no wish.
        self._automation_runs: dict[str, str | None] = {}  # The context of each, and of what set it off.
        hass.bus.async_listen("automation_triggered", self._automation_triggered)
        hass.bus.async_listen(EVENT_CALL_SERVICE, self._called, self._is_heard)
        hass.bus.async_listen(EVENT_CALL_SERVICE, self._requested, self._is_request)

    @callback
    def async_listen(self, switch: str, listener: Callable[[bool, Context], None]) -> CALLBACK_TYPE:
        """Call back with each command to a switch, before it is carried out."""
        self._listeners.setdefault(switch, []).append(listener)
        return partial(self._listeners[switch].remove, listener)

    @callback
    def async_listen_to_members(self, group: str, listener: Callable[[bool, Context], None]) -> list[CALLBACK_TYPE]:
        """Call back when a member of a switch that is a group is told to switch off."""
        members = {member for member in self._behind(group, set()) if member != group}
        return [self.async_listen(member, lambda on, by: None if on else listener(on, by)) for member in members]

    @callback
    def async_listen_for_requests(
        self, entity_id: str, listener: Callable[[dict[str, Any] | None, Context], None]
    ) -> CALLBACK_TYPE:
        """Call back with the options of each request to turn an entity on, and with None for one to turn it off."""
        self._requests.setdefault(entity_id, []).append(listener)
        return partial(self._requests[entity_id].remove, listener)

    def causes(self, context: Context) -> set[str]:
        """Return the contexts that led to a command, through however many automations."""
        found, cause = set(), None if context.user_id else context.parent_id
        while cause is not None and cause not in found:
            found.add(cause)
            cause = self._automation_runs.get(cause)
        return found

    def actor(self, context: Context, *, on: bool) -> Actor:
        """Say who gave a command. HomeKit's and many buttons' name nobody: such an on is honoured as a person's."""
        if context.user_id is not None:
            return Actor.PERSON
        if context.parent_id is not None or context.id in self._automation_runs:
            return Actor.AUTOMATION
        return Actor.PERSON if on else Actor.UNKNOWN

    @callback
    def _automation_triggered(self, event: Event[Any]) -> None:
        self._automation_runs[event.context.id] = event.context.parent_id
        if len(self._automation_runs) > _KEPT_AUTOMATION_RUNS:
            del self._automation_runs[next(iter(self._automation_runs))]

    @callback
    def _is_request(self, data: Any) -> bool:
        return bool(self._requests) and data[ATTR_SERVICE] in _TURNS and data[ATTR_DOMAIN] in REQUESTED_DOMAINS

    @callback
    def _requested(self, event: Event[Any]) -> None:
        domain, service, data = (event.data[key] for key in (ATTR_DOMAIN, ATTR_SERVICE, ATTR_SERVICE_DATA))
        options = {key: value for key, value in data.items() if key not in cv.ENTITY_SERVICE_FIELDS}
        for entity_id in {inner for target in self._targets(domain, data) for inner in self._behind(target, set())}:
            off = service == SERVICE_TURN_OFF or (service == SERVICE_TOGGLE and is_on(self._hass.states.get(entity_id)))
            for listener in list(self._requests.get(entity_id, ())):
                self._if_allowed(entity_id, event.context, partial(listener, None if off else options, event.context))

    def _if_allowed(self, entity_id: str, context: Context, tell: Callable[[], None]) -> None:
        """Calls are heard before their rights are checked. Users are in memory, so this still comes before the call."""

        async def check() -> None:
            user = await self._hass.auth.async_get_user(context.user_id) if context.user_id else None
            if not context.user_id or (user is not None and user.permissions.check_entity(entity_id, POLICY_CONTROL)):
                tell()

        self._hass.async_create_task(check(), "plugsense caller", eager_start=True)

    @callback
    def _is_heard(self, data: Any) -> bool:
        return (data[ATTR_DOMAIN], data[ATTR_SERVICE]) in _HEARD

    @callback
    def _called(self, event: Event[Any]) -> None:
        domain, service, data = (event.data[key] for key in (ATTR_DOMAIN, ATTR_SERVICE, ATTR_SERVICE_DATA))
        if service == "create":
            self._snapshots.add(f"scene.{data.get('scene_id')}" if data.get("snapshot_entities") else "")
            return
        if domain == Platform.SCENE:
            self._scene_called(data, event.context)
            return
        for target in self._targets(domain, data):
            on = service == SERVICE_TURN_ON or (
                service == SERVICE_TOGGLE and not self._hass.states.is_state(target, STATE_ON)
            )
            for switch in self._behind(target, set()):
                self._tell(switch, on, event.context)

    def _scene_called(self, data: dict[str, Any], context: Context) -> None:
        """A scene skips what already is as it wants. So one that leaves an open relay alone wants it off."""
        members = {str(member).lower() for member in data.get("entities", ())}
        for scene in set(self._targets(Platform.SCENE, data)) - self._snapshots:
            members.update(entities_in_scene(self._hass, scene))
        off = (member for member in members if self._hass.states.is_state(member, STATE_OFF))
        if switches := {switch for member in off for switch in self._behind(member, set())}:
            self._in_scene |= dict.fromkeys(switches, context)
            async_call_later(self._hass, _SCENE_SECONDS, HassJob(self._scene_over, cancel_on_shutdown=True))

    @callback
    def _scene_over(self, _now: object) -> None:
        for switch, context in list(self._in_scene.items()):
            self._tell(switch, False, context)

    def _tell(self, switch: str, on: bool, context: Context) -> None:
        self._in_scene.pop(switch, None)
        for listener in list(self._listeners.get(switch, ())):
            self._if_allowed(switch, context, partial(listener, on, context))

    def _targets(self, domain: str, data: dict[str, Any]) -> Iterable[str]:
        named = [str(entity_id).lower() for entity_id in cv.ensure_list_csv(data.get(ATTR_ENTITY_ID))]
        if ENTITY_MATCH_ALL in named:
            return self._hass.states.async_entity_ids(domain)
        selected = async_extract_referenced_entity_ids(self._hass, TargetSelection(data | {ATTR_ENTITY_ID: named}))
        found = selected.referenced | selected.indirectly_referenced
        return (entity_id for entity_id in found if entity_id.startswith(f"{domain}."))

    def _behind(self, entity_id: str, seen: set[str]) -> Iterator[str]:
        """Yield an entity, and all that it disguises or groups."""
        if entity_id in seen:
            return
        seen.add(entity_id)
        yield entity_id
        inner: list[Any] = []
        if (entity := get_group_entities(self._hass).get(entity_id)) is not None and entity.group is not None:
            inner = entity.group.member_entity_ids
        elif (entry := er.async_get(self._hass).async_get(entity_id)) is not None and "switch_as_x" in entry.options:
            inner = [] if entry.options["switch_as_x"].get("invert") else [entry.options["switch_as_x"][ATTR_ENTITY_ID]]
        elif (state := self._hass.states.get(entity_id)) and split_entity_id(entity_id)[0] in _RELAYS | _DISGUISES:
            inner = list(cv.ensure_list(state.attributes.get(ATTR_ENTITY_ID)))
        for member in inner:
            if isinstance(member, str) and "." in member:
                yield from self._behind(member, seen)


@callback
@singleton(f"{DOMAIN}_callers")
def async_get_callers(hass: HomeAssistant) -> Callers:
    """Return the one listener."""
    return Callers(hass)
