"""One question: who asks, through which assistant, and in what language."""

from dataclasses import dataclass
from typing import Self

from homeassistant.auth.models import User
from homeassistant.auth.permissions.const import POLICY_CONTROL, POLICY_READ
from homeassistant.core import HomeAssistant
from homeassistant.helpers.translation import async_get_translations

from ..const import DOMAIN
from ..messages.formats import moment
from ..runtime.find_plugs import async_all_plugs
from ..runtime.plug_runner import PlugRunner
from .exposure import async_is_exposed, async_names, spoken

LANGUAGES = ("en", "de", "fr", "nl")


class NoAnswerError(Exception):
    """Its text says why, in words for whoever asked."""


@dataclass(frozen=True, slots=True)
class Asking:
    """A user gets as far as with PlugSense's actions. A satellite is no user, and is limited by exposure alone."""

    hass: HomeAssistant
    assistant: str
    user: User | None
    language: str
    texts: dict[str, str]
    plugs: list[PlugRunner]  # Those that may be spoken of.

    @classmethod
    async def async_begin(cls, hass: HomeAssistant, assistant: str, user_id: str | None, language: str | None) -> Self:
        """Look up the user and the words."""
        codes = (code.partition("-")[0] for code in (language or "", hass.config.language))
        language = next((code for code in codes if code in LANGUAGES), "en")
        texts = await async_get_translations(hass, language, "common", [DOMAIN])
        user = await hass.auth.async_get_user(user_id) if user_id else None
        plugs = [
            plug
            for plug in async_all_plugs(hass)
            if user_id is None or (user and user.permissions.check_entity(plug.config.power_sensor, POLICY_READ))
            if async_is_exposed(hass, assistant, plug)
        ]
        return cls(hass, assistant, user, language, texts, plugs)

    def words(self, key: str, **values: object) -> str:
        """Return a text of the translations' `common` section, filled in."""
        if self.language != "en":
            values = {k: str(v).replace(".", ",") if isinstance(v, float) else v for k, v in values.items()}
        return self.texts[f"component.{DOMAIN}.common.{key}"].format(**values)

    def name(self, plug: PlugRunner) -> str:
        """Return what the household calls a plug."""
        return async_names(self.hass, plug)[0]

    def when(self, time: float, now: float) -> str:
        """Return a time within a day or so of now, as in "tomorrow at 02:15"."""
        then = moment(time)
        days = (then.date() - moment(now).date()).days
        key = "voice_at" if days == 0 else "voice_tomorrow_at" if days > 0 else "voice_yesterday_at"
        return self.words(key, time=f"{then:%H:%M}")

    def find(self, name: str, *, control: bool = False) -> PlugRunner:
        """Return the one plug of this name, brought up to the present. A hidden plug is as unknown as none."""
        hass, wanted = self.hass, spoken(name)
        found = [plug for plug in self.plugs if wanted in map(spoken, async_names(hass, plug))]
        if len(found) != 1:
            raise NoAnswerError(self.words("voice_several" if found else "voice_unknown"))
        plug = found[0]
        if control and not self._may_control(plug):
            raise NoAnswerError(self.words("voice_not_allowed", name=self.name(plug)))
        if not plug.view.life.ready:
            raise NoAnswerError(self.words("voice_not_ready", name=self.name(plug)))
        plug.commands.refresh()
        return plug

    def _may_control(self, plug: PlugRunner) -> bool:
        entity_id = plug.config.switch or plug.config.power_sensor
        permitted = self.user is None or self.user.permissions.check_entity(entity_id, POLICY_CONTROL)
        return permitted and (not plug.config.switch or async_is_exposed(self.hass, self.assistant, plug, control=True))
