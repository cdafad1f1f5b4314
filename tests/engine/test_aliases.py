"""The import paths and attributes of the released wheel."""

from importlib import import_module

import pytest

from .activity.bench import Bench, minutes

ENGINE = "custom_components.plugsense.engine"


@pytest.mark.parametrize(
    ("module", "name", "part"),
    [
        ("anomaly.watch", "Watch", lambda plug: plug.watch),
        ("activity.tracker", "Activity", lambda plug: plug.activity),
        ("activity.view", "ActivityView", lambda plug: plug.activity),
        ("activity.logbook", "Logbook", lambda plug: plug.activity.runs),
        ("safety.pace", "Pace", lambda plug: plug.gate.pace),
        ("safety.restraint", "Restraint", lambda plug: plug.gate.real),
        ("signs.lookout", "Lookout", lambda plug: plug.scheduler.signs),
    ],
)
def test_a_part_is_of_the_type_that_was_released(module, name, part):
    assert isinstance(part(Bench().plug), getattr(import_module(f"{ENGINE}.{module}"), name))


def test_the_old_ways_to_ask_about_the_meter():
    from custom_components.plugsense.engine.activity.cleaning import clean
    from custom_components.plugsense.engine.activity.meter.witness import MeterFault
    from custom_components.plugsense.engine.activity.view import Spared

    bench = Bench("entertainment")
    bench.play(minutes((10, -40), (10, -41), (10, -42), (60, -110)))
    activity = bench.activity
    assert clean("1.2", "kW") == 1200
    assert (activity.meter_fault, activity.spared, activity.never_cut) == (MeterFault.REVERSED, Spared.METER, True)
    assert (activity.meter_factor, activity.meter_in_doubt, activity.scale_in_doubt) == (1, False, False)
    assert not any((activity.meter_stuck(0, bench.now), activity.meter_may_hide(None, 0), activity.reads_low))
    assert (activity.spells, activity.runs_programmes, activity.use_watts) == ([], False, activity.levels.use)


def test_a_name_that_never_was_is_not_found():
    with pytest.raises(ImportError):
        from custom_components.plugsense.engine.anomaly.watch import Clock  # noqa: F401
