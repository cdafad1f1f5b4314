"""The cards appear every time, and keep their data coming."""

import pytest
from playwright.sync_api import expect

from .tab import Tab, card

COLD_LOADS = 20


def test_the_cards_appear_on_every_cold_load(tab, plugs, browser, instance):
    path = tab.show(card("plug", plugs["TV"]), card("week", plugs["TV"]), card("best-time", plugs["machine"]))
    tab.page.close()

    for _ in range(COLD_LOADS):
        cold = Tab(browser, instance)
        try:
            cold.open(path)
            for kind in ("plug", "week", "best-time"):
                expect(cold.card(kind).get_by_role("slider")).to_be_visible()
        finally:
            cold.context.close()
        assert not cold.errors


@pytest.mark.parametrize("interruption", ["reload", "lost connection", "restart"])
def test_a_card_resumes(tab, plugs, interruption):
    printer = plugs["Printer"]
    tab.show(card("plug", printer))
    shown = tab.card("plug")
    expect(shown.get_by_role("slider")).to_be_visible()

    if interruption == "reload":
        (entry,) = tab.send("config_entries/get", domain="plugsense")
        tab.post(f"config/config_entries/entry/{entry['entry_id']}/reload")
    else:
        tab.ask("hass.connection.addEventListener('ready', () => { window.reconnected = true; })")
        if interruption == "restart":
            tab.ask("void hass.callService('homeassistant', 'restart', {}, undefined, false).catch(() => {})")
        else:
            tab.ask("hass.connection.socket.close()")
        tab.until("window.reconnected")
        tab.wait_for_start()

    # The card learns of the plug's mode through its subscription alone.

    tab.call("switch.turn_off", entity_id="switch.printer")
    expect(shown.locator(".detail").first).to_contain_text("Off")
    tab.call("switch.turn_on", entity_id="switch.printer")
    expect(shown.locator(".detail").first).not_to_contain_text("Off")


def test_cards_share_a_subscription_and_it_ends_with_them(tab, plugs):
    tab.run("""
        const { connection } = hass, subscribe = connection.subscribeMessage.bind(connection);
        window.open_views = 0;
        connection.subscribeMessage = async (take, request, options) => {
            const end = await subscribe(take, request, options);
            if (!request.type.startsWith("plugsense/")) return end;
            window.open_views++;
            return () => end().then(() => window.open_views--);
        };
    """)
    tab.show(card("plug", plugs["TV"]), card("plug", plugs["TV"]), card("week", plugs["TV"]))
    expect(tab.page.get_by_role("slider")).to_have_count(3)
    tab.until("window.open_views === 2")

    tab.go("/dashboard-household")
    tab.until("window.open_views === 0")


def test_an_error_in_a_card_is_noticed(tab, plugs):
    tab.show(card("plug", plugs["TV"]))
    expect(tab.card("plug").get_by_role("slider")).to_be_visible()

    with tab.page.expect_event("pageerror"):
        tab.card("plug").evaluate("card => { card.renderData = undefined; card.requestUpdate(); }")
    assert tab.errors
    tab.page.close()
    tab.errors.clear()
