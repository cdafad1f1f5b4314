"""Advice and armed runs, through entities, actions and the relay. The simulated washer runs each evening."""

from datetime import UTC, datetime, timedelta

import pytest
from homeassistant.components.persistent_notification import _async_get_or_create_notifications
from homeassistant.config_entries import ConfigEntryDisabler
from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from homeassistant.exceptions import ServiceValidationError

from tests import appliances

WASH_KWH = 0.78
# From and until, in hours since midnight on the first day.
EVENING, NIGHT = (19, 21, 0.15), (26, 29, 0.05)


def at(hour, minute=0):
    return (datetime(2026, 3, 4, tzinfo=UTC) + timedelta(hours=hour, minutes=minute)).isoformat()


def show_prices(hass, *cheap, hours=72):
    data = [
        {
            "start_time": at(hour),
            "end_time": at(hour + 1),
            "price_per_kwh": next((price for start, end, price in cheap if start <= hour < end), 0.30),
        }
        for hour in range(hours)
    ]
    hass.states.async_set("sensor.price", "0.3", {"data": data, "unit_of_measurement": "EUR/kWh"})


async def add(rig, name="Washer"):
    return await rig.add(name, learned=appliances.washer, days=9, appliance="washing_machine")


async def start(rig, *cheap, **options):
    washer = await add(rig)
    show_prices(rig.hass, *cheap or (EVENING, NIGHT))
    await rig.start(tariff="dynamic", price_entity="sensor.price", **options)
    return washer


async def hold(rig):
    """Return a washer that was started at noon, and is held until 14:00."""
    washer = await start(rig, (14, 16, 0.10))
    await washer.do("arm", "turn_on")
    await washer.draw(60, minutes=1)
    assert (washer.on, washer.state("armed_run")) == (False, "holding")
    assert washer.attributes("armed_run")["release_at"] == at(14)
    return washer


def notifications(hass):
    return [note["message"] for note in _async_get_or_create_notifications(hass).values()]


async def test_the_best_usual_start_is_shown_with_its_costs_and_the_cheapest_beside_it(rig):
    washer = await start(rig)
    assert (washer.state("best_start"), washer.state("cheapest_start")) == (at(19), at(26))
    costs = [float(washer.state(key)) for key in ("cost_now", "best_cost", "saving")]
    assert costs == pytest.approx([0.30 * WASH_KWH, 0.15 * WASH_KWH, 0.15 * WASH_KWH], abs=0.01)
    assert washer.attributes("saving")["unit_of_measurement"] == "EUR"
    assert washer.state("good_time") == "off"


async def test_the_good_time_is_announced_once_and_the_run_is_priced(rig):
    washer = await start(rig, (13, 15, 0.15), any_time=True)
    await rig.until("13:01")
    assert (washer.state("best_start"), washer.state("good_time")) == (at(13), "on")
    await washer.play(appliances.wash(rig.now))
    await rig.wait(minutes=60)
    assert (washer.state("best_start"), len(washer.events("good_time"))) == ("unknown", 1)
    assert float(washer.state("last_run_cost")) == pytest.approx(0.15 * WASH_KWH, abs=0.01)


async def test_advice_is_revised_when_tomorrows_prices_arrive(rig):
    washer = await add(rig)
    show_prices(rig.hass, EVENING, hours=24)
    await rig.start(tariff="dynamic", price_entity="sensor.price", any_time=True)
    assert washer.state("best_start") == at(19)
    await rig.wait(minutes=20)
    show_prices(rig.hass, EVENING, NIGHT)
    await rig.wait(minutes=1)
    assert washer.state("best_start") == at(26)


async def test_the_advised_time_stands_through_a_restart(rig):
    washer = await start(rig, (19, 21, 0.15), any_time=True)
    await rig.unload()
    show_prices(rig.hass, (19, 21, 0.15), (15, 17, 0.148))
    await rig.load()
    assert washer.state("best_start") == at(19)


async def test_quiet_hours_and_the_finish_by_time_are_kept(rig):
    washer = await start(rig, any_time=True, quiet_from="22:00:00", quiet_until="03:00:00")
    assert washer.state("best_start") == at(27)
    await washer.do("finish_by", "set_value", time="23:00:00")
    assert washer.state("best_start") == at(19)


async def test_a_flat_price_gives_costs_but_no_advice(rig):
    washer = await add(rig)
    await rig.start(tariff="flat", flat_price=0.30)
    assert (washer.state("best_start"), washer.state("saving")) == ("unknown", "unknown")
    assert float(washer.state("cost_now")) == pytest.approx(0.30 * WASH_KWH, abs=0.01)


async def test_the_power_limit_keeps_two_advised_runs_apart(rig):
    other = await add(rig, "Second washer")
    washer = await start(rig, (19, 22, 0.1), any_time=True, power_limit=3000)
    await rig.wait(minutes=40)
    assert sorted([other.state("best_start"), washer.state("best_start")]) == [at(19), at(19, 20)]


async def test_recommend_run_gives_the_cheapest_starts_in_a_window(rig):
    washer = await start(rig)
    answer = await washer.call("recommend_run", earliest_start=at(22), finish_by=at(31), count=2)
    assert [(option["start"], option["end"]) for option in answer["starts"]] == [
        (at(26), at(27, 22)),
        (at(27), at(28, 22)),
    ]
    assert answer["starts"][0]["cost"] == pytest.approx(0.05 * WASH_KWH, abs=0.002)
    assert (await washer.call("recommend_run"))["starts"][0]["start"] == at(19)
    assert (await washer.call("recommend_run", any_time=True))["starts"][0]["start"] == at(26)


@pytest.mark.parametrize(
    ("action", "data", "key"),
    [
        ("recommend_run", {"finish_by": at(12, 30)}, "no_start_fits"),
        ("recommend_run", {"earliest_start": at(100)}, "no_start_fits"),
        ("recommend_run", {"earliest_start": "9999-12-31 23:00:00+00:00"}, "no_start_fits"),
        ("recommend_run", {"earliest_start": at(20), "finish_by": at(19)}, "finish_before_start"),
        ("arm_run", {"finish_by": at(12, 30)}, "arm_no_time"),
        ("arm_run", {"finish_by": "9999-12-31 23:00:00-08:00"}, "time_out_of_range"),
        ("arm_run", {"finish_by": "9999-01-01 00:00:00"}, "time_out_of_range"),
    ],
)
async def test_what_cannot_be_done_is_refused_in_words(rig, action, data, key):
    washer = await start(rig, quiet_from="03:00:00", quiet_until="04:00:00")
    with pytest.raises(ServiceValidationError) as error:
        await washer.call(action, **data)
    assert error.value.translation_key == key
    assert str(error.value) != key


async def test_an_armed_run_is_held_resumes_and_is_announced_once(rig):
    washer = await hold(rig)
    await rig.until("13:59")
    assert (washer.on, washer.state("arm")) == (False, "on")
    await rig.until("14:01")
    await washer.play(appliances.wash(rig.now))
    await rig.wait(minutes=60)
    assert washer.relay.commands == ["off", "on"]
    assert (washer.attributes("armed_run")["outcome"], washer.state("arm")) == ("resumed", "off")
    assert [len(washer.events(kind)) for kind in ("run_started", "run_finished", "anomaly_raised")] == [1, 1, 0]
    assert notifications(rig.hass) == []


async def test_the_user_hears_of_a_machine_that_did_not_resume(rig):
    washer = await hold(rig)
    washer.watts = 1.5
    await rig.until("14:25")
    assert [event["outcome"] for event in washer.events("armed_run_failed")] == ["did_not_resume"]
    assert ["Washer" in message for message in notifications(rig.hass)] == [True]


async def test_a_machine_that_heats_at_once_is_left_alone_and_the_user_is_told(rig):
    washer = await start(rig)
    await washer.call("arm_run")
    await washer.draw(2000, minutes=2)
    assert washer.relay.commands == []
    assert [event["outcome"] for event in washer.events("armed_run_failed")] == ["too_late"]


@pytest.mark.parametrize("how", ["reload", "stop", "crash"])
async def test_a_hold_survives_a_restart_even_without_prices(rig, how):
    washer = await hold(rig)
    if how == "stop":
        rig.hass.bus.async_fire(EVENT_HOMEASSISTANT_STOP)
        await rig.settle()
    await (rig.crash() if how == "crash" else rig.unload())
    rig.hass.states.async_remove("sensor.price")
    await rig.wait(minutes=10)
    await rig.load()
    await rig.until("13:59")
    assert (washer.on, washer.state("armed_run")) == (False, "holding")
    await rig.until("14:05")
    assert washer.relay.commands == ["off", "on"]
    assert washer.attributes("armed_run")["outcome"] == "resumed"


async def test_a_release_that_fell_in_the_downtime_is_made_once_the_switch_is_there(rig):
    washer = await hold(rig)
    await rig.crash()
    await washer.set_online(False)
    await rig.wait(hours=3)
    await rig.load()
    await rig.wait(seconds=35)
    await washer.set_online(True)
    await rig.wait(minutes=4)
    assert (washer.on, washer.attributes("armed_run")["outcome"]) == (True, "resumed")


async def test_arming_survives_a_restart(rig):
    washer = await start(rig)
    await washer.call("arm_run", finish_by=at(23))
    await rig.restart(minutes=2)
    await washer.draw(60, minutes=1)
    assert not washer.on
    assert at(18, 50) < washer.attributes("armed_run")["release_at"] <= at(19)


async def test_a_new_finish_by_time_moves_a_hold(rig):
    washer = await hold(rig)
    await washer.do("finish_by", "set_value", time="14:00:00")
    await rig.until("12:35")
    assert washer.on


@pytest.mark.parametrize("how", ["switch", "action", "hand", "clock ahead", "clock back", "relearn"])
async def test_a_hold_ends_at_once_and_for_good(rig, how):
    washer = await hold(rig)
    match how:
        case "switch":
            await washer.do("arm", "turn_off")
        case "action":
            await washer.call("cancel_run")
        case "hand":
            await washer.by_hand(True)
        case "relearn":
            await washer.call("relearn")
        case _:
            await rig.set_clock(hours=1 if how == "clock ahead" else -5)
            await rig.wait(minutes=15)
    assert washer.on
    await rig.wait(minutes=20)
    assert washer.relay.commands == (["off"] if how == "hand" else ["off", "on"])


@pytest.mark.parametrize("how", ["disabled", "removed", "plug removed", "tariff removed"])
async def test_no_plug_stays_held_when_plugsense_lets_go_of_it(rig, how):
    washer, entries = await hold(rig), rig.hass.config_entries
    match how:
        case "disabled":
            await rig.finish(entries.async_set_disabled_by(rig.entry.entry_id, ConfigEntryDisabler.USER))
        case "removed":
            await rig.finish(entries.async_remove(rig.entry.entry_id))
        case "plug removed":
            entries.async_remove_subentry(rig.entry, washer.key)
            await rig.hass.async_block_till_done(wait_background_tasks=True)
        case _:
            entries.async_update_entry(rig.entry, options={})
            await rig.until("14:00")
    await rig.wait(minutes=1)
    assert washer.on


@pytest.mark.parametrize("fault", [{"fails": True}, {"deaf": True}, {"delay": 50}])
async def test_a_relay_that_does_not_open_in_time_leaves_the_run_going(rig, fault):
    washer = await start(rig)
    await washer.call("arm_run")
    vars(washer.relay).update(fault)
    await washer.draw(60, minutes=4)
    assert (washer.on, washer.state("armed_run")) == (True, "idle")
    assert [event["outcome"] for event in washer.events("armed_run_failed")] == ["cut_failed"]


async def test_a_price_that_changes_each_second_wakes_the_plugs_once_a_minute(rig, hass):
    washer, views = await start(rig), []
    washer.runner.async_listen(lambda: views.append(rig.now))
    for second in range(600):
        show_prices(hass, (12, 13, 0.1 + second / 10_000))
        await rig.wait(seconds=1)
    await rig.wait(minutes=1)
    assert len(views) < 20
    assert washer.engine.home.prices.at(rig.now) == pytest.approx(0.1599)


async def test_a_release_that_comes_too_late_for_the_finish_by_time_is_told(rig, hass):
    washer = await hold(rig)
    await washer.call("set_finish_by", time="16:00")
    await rig.restart(hours=3)
    assert washer.on
    assert ["too late" in message for message in notifications(hass)] == [True]
