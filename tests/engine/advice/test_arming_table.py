"""The table of an armed run, and the words that the card has for it."""

import json
import re
from pathlib import Path

from custom_components.plugsense.engine.advice.arming import FAILURES, OUTCOMES, SHOWN_AS, TABLE, Event, Outcome, Stage

ROOT = Path(__file__).parents[3]


def test_every_way_out_of_an_arming_has_an_outcome():
    for stage, row in TABLE.items():
        for event, then in row.items():
            if SHOWN_AS.get(stage, stage) is not Stage.IDLE and SHOWN_AS.get(then, then) in (
                Stage.IDLE,
                Stage.RESUMING,
            ):
                assert isinstance(event, Outcome) or event in OUTCOMES, (stage, event)
    assert {event for row in TABLE.values() for event in row} | {Outcome.SWITCHED_BY_HAND} == {*Event, *Outcome}


def test_every_outcome_has_words():
    messages = json.loads((ROOT / "custom_components/plugsense/translations/en.json").read_text())["common"]
    on_the_card = re.findall(r"outcome_(\w+):", (ROOT / "cards/src/translations/en.ts").read_text())
    assert {outcome for outcome in Outcome if f"armed_{outcome}" in messages} == FAILURES
    assert set(on_the_card) == set(Outcome) - FAILURES
