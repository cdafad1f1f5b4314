"""Keeps Python's full garbage collection short in a home with hundreds of plugs.

It stops the whole process while it walks every object. Three quarters of a plug's are Home Assistant's own, for its
entities, states and registry entries, so PlugSense can't do without them. They live as long as the plug does, and
`gc.freeze` spares the collector them. That covers all objects of that moment, whoever owns them: each is still freed
with its last reference, but one in a cycle only when PlugSense is unloaded. So it is done once, and only where it pays.
"""

import gc
from collections.abc import Callable, Mapping

from homeassistant.core import callback

from ..const import MANY_PLUGS
from .life import Life
from .plug_runner import PlugRunner

_OLDEST_GENERATION = 2


class ShortCollections:
    """Waits for a full collection that Python runs anyway, so that no garbage is frozen and no pause is added."""

    def __init__(self, plugs: Mapping[str, PlugRunner]) -> None:
        self._plugs = plugs
        self._frozen = False
        self._hook: Callable[[str, dict[str, int]], None] = self._collected

    @callback
    def async_plugs_changed(self) -> None:
        """Begin to wait, once there are many plugs. If someone else freezes objects, that is left to them."""
        if len(self._plugs) > MANY_PLUGS and self._hook not in gc.callbacks and not gc.get_freeze_count():
            gc.callbacks.append(self._hook)

    @callback
    def async_stop(self) -> None:
        """Give all objects back to the collector."""
        if self._hook in gc.callbacks:
            gc.callbacks.remove(self._hook)
        if self._frozen:
            gc.unfreeze()

    def _collected(self, phase: str, info: dict[str, int]) -> None:
        """Runs in whichever thread collected. A plug that still learns will drop an engine, so it is waited for."""
        if self._frozen or phase != "stop" or info["generation"] != _OLDEST_GENERATION:
            return
        if all(plug.live.life in (Life.LIVE, Life.FAILED) for plug in list(self._plugs.values())):
            self._frozen = True
            gc.freeze()
