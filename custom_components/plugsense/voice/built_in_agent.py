"""Gives the built-in agent its sentences, as triggers. Unlike an automation's, these know who is speaking."""

import re
from functools import partial
from typing import Any

from homeassistant.core import CALLBACK_TYPE, Context, HomeAssistant, callback
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import trigger
from homeassistant.helpers.debounce import Debouncer
from homeassistant.helpers.script import ScriptRunResult
from homeassistant.helpers.start import async_at_started

from ..const import DOMAIN, LOGGER
from ..runtime.household import Household
from .answers import Answer, Question
from .asking import LANGUAGES, Asking, NoAnswerError
from .exposure import async_is_exposed, async_names, spoken
from .sentences import sentences

_ASSISTANT = "conversation"
# Spelled-out names leave "keep the porch light on" to others. But each sentence is parsed with every name, on
# the event loop, so an office's names are matched by a wildcard.
_MAX_SPELLED = 25
_SETTLE_SECONDS = 5


class Sentences:
    """Keeps the triggers in step with the plugs' names and exposure."""

    def __init__(self, household: Household) -> None:
        self._household, self._hass = household, household.hass
        self._names: set[str] = set()
        self._detach: list[CALLBACK_TYPE] = []
        self._stopped = False
        self._soon = Debouncer(
            self._hass, LOGGER, cooldown=_SETTLE_SECONDS, immediate=True, function=self._async_update
        )

    @callback
    def async_start(self) -> None:
        """Listen from when Home Assistant has started until the entry is unloaded, if Assist is there."""
        self._household.entry.async_on_unload(self._stop)
        self._household.entry.async_on_unload(async_at_started(self._hass, self._begin))

    @callback
    def _begin(self, hass: HomeAssistant) -> None:
        if _ASSISTANT not in hass.config.components:
            return
        on_unload = self._household.entry.async_on_unload
        on_unload(self._household.async_listen(self._changed))
        on_unload(hass.bus.async_listen(er.EVENT_ENTITY_REGISTRY_UPDATED, self._changed, _may_matter))
        on_unload(hass.bus.async_listen(dr.EVENT_DEVICE_REGISTRY_UPDATED, self._changed, _may_matter))
        self._changed()

    @callback
    def _changed(self, _event: object = None) -> None:
        self._soon.async_schedule_call()

    async def _async_update(self) -> None:
        hass = self._hass
        exposed = (plug for plug in self._household.plugs.values() if async_is_exposed(hass, _ASSISTANT, plug))
        names = {spoken(name) for plug in exposed for name in async_names(hass, plug)} - {""}
        if names == self._names:
            return
        self._names = names
        self._forget()
        if not names:
            return
        choice = "{name}" if len(names) > _MAX_SPELLED else f"({'|'.join(map(_pattern, sorted(names)))})"
        for language in LANGUAGES:
            for answer, said in sentences(language).items():
                command = [sentence.replace("{name}", choice) for sentence in said]
                config = await trigger.async_validate_trigger_config(
                    hass, [{"platform": _ASSISTANT, "command": command}]
                )
                respond = partial(self._async_respond, language, answer)
                if detach := await trigger.async_initialize_triggers(hass, config, respond, DOMAIN, DOMAIN, LOGGER.log):
                    self._detach.append(detach)
        if self._stopped:
            self._forget()

    async def _async_respond(
        self, language: str, answer: Answer, variables: dict[str, Any], _context: Context | None = None
    ) -> ScriptRunResult:
        heard = variables["trigger"]
        asking = await Asking.async_begin(self._hass, _ASSISTANT, heard["user_input"]["context"]["user_id"], language)
        text = f" {spoken(heard['slots'].get('name') or heard['sentence'])} "
        name = max((name for name in self._names if f" {name} " in text), key=len, default="")
        try:
            response = await answer(asking, Question(name))
        except NoAnswerError as error:
            response = str(error)
        return ScriptRunResult(response, None, {})

    def _forget(self) -> None:
        while self._detach:
            self._detach.pop()()

    @callback
    def _stop(self) -> None:
        self._stopped = True
        self._soon.async_shutdown()
        self._forget()


@callback
def _may_matter(change: Any) -> bool:
    return not {"aliases", "options", "name_by_user"}.isdisjoint(change.get("changes", ()))


def _pattern(name: str) -> str:
    """Between a name's words, accept what `spoken` took out: "lave-linge", "Ann's desk"."""
    return re.sub(" ", "( |-|')", name)
