"""Simulated households with hostile plugs. They have no complaint, and they do have one when a rule is taken out."""

from collections import Counter

import pytest

from custom_components.plugsense.engine.appliance.profile import Profile
from custom_components.plugsense.engine.facts import NEVER
from custom_components.plugsense.engine.meter import heartbeat
from custom_components.plugsense.engine.meter.freeze import FreezeCheck
from custom_components.plugsense.engine.switching import protocol, witnesses
from custom_components.plugsense.engine.switching.protocol import TABLE, Protocol
from custom_components.plugsense.engine.switching.words import Event, Order, State
from tests.engine.switching.credulous import Credulous
from tests.engine.switching.life import ComplaintError, Life

LIVES = 500
LEFT_OFF, AGAINST = "nobody was told", "someone had switched off"


@pytest.mark.parametrize("first", range(0, LIVES, 250))
def test_no_household_complains(first):
    counts = sum((Life(seed).run() for seed in range(first, first + 250)), Counter())
    assert counts["cuts"] > 150


@pytest.mark.parametrize(
    "seed", [12564, 126469, 202206], ids=["a foreign meter", "a lost journal", "the echo of another's command"]
)
def test_rare_lives_from_long_runs(seed):
    assert Life(seed).run()["restores"]


def is_caught(complaint, *mishaps, make_protocol=Protocol):
    """Keeping to the mishaps that a rule is for finds its case sooner."""
    for seed in range(LIVES):
        try:
            Life(seed, make_protocol).run(*mishaps)
        except ComplaintError as error:
            if complaint in str(error):
                return True
    return False


@pytest.mark.parametrize("complaint", [LEFT_OFF, AGAINST, "long after the cut"])
def test_believing_the_switch_is_caught(complaint):
    assert is_caught(complaint, make_protocol=Credulous)


def believe(self):
    self._free()
    self._follow()


def step(state, event, action):
    return lambda patch: patch.setitem(TABLE[state], event, action)


def attribute(owner, name, value):
    return lambda patch: patch.setattr(owner, name, value)


def nothing(*_, **__):
    return None


def never_tell(patch):
    patch.setattr(Protocol, "failing", property(lambda _: False, nothing), raising=False)


def trust_any_reading(patch):
    patch.setattr(heartbeat.Heartbeat, "stale", nothing)
    patch.setattr(FreezeCheck, "too_still", nothing)


def give_up_silently(self):
    self.orders.append(Order.GIVE_UP)
    believe(self)


RULES = {
    "giving up sends turn_on": (step(State.OPENING, Event.TIMEOUT, give_up_silently), LEFT_OFF),
    "a relay may open late": (step(State.CALLED_OFF, Event.TIMEOUT, believe), LEFT_OFF),
    "an on in a cut may be a flip": (step(State.OPEN, Event.SHOWS_ON, believe), LEFT_OFF),
    "an on after a restore may be optimism": (attribute(Protocol, "_confirm", believe), LEFT_OFF),
    "a restore is repeated": (step(State.RESTORING, Event.TIMEOUT, nothing), LEFT_OFF),
    "a failing restore is told": (never_tell, LEFT_OFF, "deaf"),
    "in doubt the user is asked": (attribute(Protocol, "_ask", believe), LEFT_OFF),
    "a stored claim is taken up": (attribute(Protocol, "resume", nothing), LEFT_OFF),
    "a caller's on is seen through": (step(State.OPEN, Event.TOLD_ON, believe), LEFT_OFF),
    "time goes on when the clock is set": (attribute(Protocol, "shift", nothing), LEFT_OFF, "clock"),
    "the meter checks the pairing": (attribute(witnesses, "CONTRADICTING_CHANGES", NEVER), LEFT_OFF),
    "other callers are heard": (attribute(Protocol, "told", nothing), AGAINST),
    "the meter proves power": (attribute(witnesses.MeterWitness, "read", nothing), AGAINST, "button"),
    "a lasting on proves power": (attribute(Protocol, "_proven", nothing), AGAINST),
    "an old cut is left to the user": (attribute(protocol, "OVERDUE", NEVER), "long after the cut", "old_backup"),
    "the claim is on the disk first": (step(State.NOTING, Event.NOT_NOTED, Protocol._command), "a crash would lose"),
    "a use is waited out": (attribute(Profile, "wait_after_use", 0), "that the sensor showed", "use"),
    "a stale reading is not trusted": (trust_any_reading, "on a stale reading", "hang_in_use"),
}


@pytest.mark.parametrize("rule", RULES)
def test_each_rule_is_missed(monkeypatch, rule):
    take_out, *sought = RULES[rule]
    take_out(monkeypatch)
    assert is_caught(*sought)
