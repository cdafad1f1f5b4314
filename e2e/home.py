"""The demo's household, set up and on a clock that can skip, seen from a phone."""

import json
import time
from contextlib import contextmanager

from .instance import START_SECONDS, complaints, running
from .tab import Tab, entities


class Home:
    def __init__(self, browser, instance):
        self.browser, self.instance = browser, instance
        self.errors = []
        self._open("/dashboard-household")
        self.tab.until(f"{entities('programme')}.length === 2")
        self.plugs = dict(self.tab.ask(f"{entities('mode')}.map(e => [hass.devices[e.device_id].name, e.device_id])"))

    def skip(self, minutes):
        """The page's token and connection don't survive the hours, so it is opened anew."""
        path, skips = self.tab.page.url.removeprefix(self.instance.url), self._skips()
        self.tab.call("demo.skip", minutes=minutes)
        self.close()
        until = time.monotonic() + START_SECONDS
        while self._skips() == skips:
            assert time.monotonic() < until, self.instance.log.read_text()
            time.sleep(0.1)
        self._open(path)

    def press(self, button):
        self.tab.call("button.press", entity_id=f"button.{button}")

    def relay_is_closed(self, slug):
        return json.loads((self.instance.log.parent / "config/devices.json").read_text())[slug]["on"]

    def close(self):
        self.errors += self.tab.errors
        self.tab.context.close()

    def _open(self, path):
        self.tab = Tab(self.browser, self.instance, width=360)
        self.tab.open(path)

    def _skips(self):
        return self.instance.log.read_text().count("The clock has skipped")


@contextmanager
def living(browser, folder, *flags):
    with running(folder, "--skipping", *flags) as instance:
        home = Home(browser, instance)
        yield home
        home.close()
        assert not home.errors
        assert not complaints(instance.log.read_text())


def assert_fits(shown):
    assert shown.locator("ha-card").evaluate("card => card.scrollWidth <= card.clientWidth")
