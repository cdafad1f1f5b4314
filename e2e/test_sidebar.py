"""The dashboard that set-up puts in the sidebar."""

import re

from playwright.sync_api import expect

from .instance import complaints, running
from .tab import Tab


def test_it_shows_its_cards_in_a_page_that_has_already_read_the_resources(browser, tmp_path):
    with running(tmp_path, "--no-setup") as instance:
        tab = Tab(browser, instance)
        page = tab.page
        tab.open("/dashboard-household")
        expect(page.locator("hui-root")).to_be_attached()
        tab.go("/config/integrations/dashboard")
        page.evaluate("window.neverReloaded = true")
        page.get_by_role("button", name="Add integration").click()
        page.locator("dialog-add-integration").get_by_role("textbox").fill("PlugSense")
        page.locator("ha-integration-list-item", has_text="PlugSense").click()
        flow = page.locator("dialog-data-entry-flow")
        flow.get_by_text("TV", exact=True).click()
        flow.get_by_role("button", name="Submit").click()
        flow.get_by_role("button", name=re.compile("finish", re.I)).click()

        page.locator("ha-sidebar #sidebar-panel-plugsense-home").click()

        expect(tab.card("plug")).to_contain_text("TV", timeout=30_000)
        assert page.evaluate("window.neverReloaded")
        assert not tab.errors
        tab.context.close()
        assert not complaints(instance.log.read_text())
