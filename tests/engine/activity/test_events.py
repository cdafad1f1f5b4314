import pytest

from custom_components.plugsense.engine.activity.events import EventDetector, Switch
from custom_components.plugsense.engine.meter.cleaning import clean

from .bench import Bench


def switches(shape, every=5):
    detector, values = EventDetector(), [watts for seconds, watts in shape for _ in range(seconds // every)]
    return [switch for index, watts in enumerate(values) if (switch := detector.read(index * every, watts))]


@pytest.mark.parametrize("every", [1, 5, 60])
def test_steps_are_found_at_any_rate(every):
    assert switches([(120, 2), (120, 82), (120, 2)], every) == [Switch(120, 80), Switch(240, -80)]


def test_surge_is_part_of_its_step():
    assert switches([(120, 2), (5, 900), (120, 82)]) == [Switch(120, 80)]


def test_step_caught_half_way_is_one_event():
    assert switches([(120, 0), (5, 700), (120, 2000)]) == [Switch(120, 2000)]


def test_drum_is_no_event_and_a_heater_that_joins_it_is():
    drum = [(15, 150), (10, 5)] * 8
    (switch,) = switches([*drum, *[(seconds, watts + 2000) for seconds, watts in drum]])
    assert switch.time == 200


@pytest.mark.parametrize(
    "shape", [[(120, 2), (120, 15)], [(120, 2000), (120, 2050)], [(120, 2), (60, None), (120, 90)]]
)
def test_small_steps_and_gaps_are_no_events(shape):
    assert not switches(shape)


def test_plug_that_falls_silent_after_a_step_still_has_the_event():
    bench = Bench()
    began = bench.play([(600, 1), (1800, 91)])
    assert bench.activity.last_switch == Switch(began + 600, 90)


@pytest.mark.parametrize(
    ("value", "unit", "watts"),
    [
        ("3.3", "W", 3.3),
        ("0.0033", "kW", 3.3),
        (3300, "mW", 3.3),
        (7, None, 7),
        (-0.4, "W", 0),
        (5, "kWh", None),
        (10**400, "W", None),
        *((value, "W", None) for value in (None, "", "unavailable", "nan", "inf", -60, 65535)),
    ],
    ids=lambda value: str(value)[:9],
)
def test_cleaning(value, unit, watts):
    assert clean(value, unit) == watts
