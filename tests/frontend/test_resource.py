import pytest
from homeassistant.components.lovelace.const import LOVELACE_DATA
from homeassistant.setup import async_setup_component

from custom_components.plugsense.frontend import resource

URL = "/plugsense/plugsense-cards.js"


@pytest.fixture
async def dashboards(rig):
    async def set_up(**config):
        assert await async_setup_component(rig.hass, "lovelace", {"lovelace": config})
        await rig.add()
        return rig.hass.data[LOVELACE_DATA].resources

    return set_up


def urls(resources):
    return [item["url"] for item in resources.async_items()]


async def test_the_cards_register_themselves_once_and_are_served(rig, dashboards, hass_client_no_auth):
    resources = await dashboards()
    await rig.start()
    await rig.restart()

    (item,) = resources.async_items()
    assert item["type"] == "module"
    response = await (await hass_client_no_auth()).get(item["url"])
    assert "javascript" in response.content_type
    assert "plugsense-plug-card" in await response.text()


async def test_a_new_bundle_gets_a_new_address(rig, dashboards, monkeypatch, tmp_path):
    resources = await dashboards()
    await rig.start()
    before = urls(resources)

    monkeypatch.setattr(resource, "BUNDLE", tmp_path / "next.js")
    resource.BUNDLE.write_text("// The next release")
    await rig.restart()

    assert len(urls(resources)) == 1
    assert urls(resources) != before


async def test_resources_added_by_hand_are_merged_and_others_are_kept(rig, dashboards):
    resources = await dashboards()
    for url in (URL, "/local/other.js", f"{URL}?v=1"):
        await resources.async_create_item({"res_type": "js", "url": url})

    await rig.start()
    assert [(item["type"], item["url"].partition("=")[0]) for item in resources.async_items()] == [
        ("module", f"{URL}?v"),
        ("js", "/local/other.js"),
    ]

    await rig.finish(rig.hass.config_entries.async_remove(rig.entry.entry_id))
    assert urls(resources) == ["/local/other.js"]


@pytest.mark.parametrize("listed", [[], [URL]])
async def test_yaml_mode_is_left_alone_and_the_log_says_what_to_add(rig, dashboards, caplog, listed):
    resources = await dashboards(resource_mode="yaml", resources=[{"url": url, "type": "module"} for url in listed])
    await rig.start()
    await rig.finish(rig.hass.config_entries.async_remove(rig.entry.entry_id))

    assert urls(resources) == listed
    assert (f"add {URL} as a module" in caplog.text) == (not listed)


async def test_a_home_without_dashboards_can_add_and_remove_plugsense(rig):
    plug = await rig.add()
    await rig.start()
    assert plug.runner.view.life.ready

    await rig.finish(rig.hass.config_entries.async_remove(rig.entry.entry_id))
    assert "lovelace" not in rig.hass.config.components
