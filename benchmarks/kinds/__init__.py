"""Which kind the watts alone name after 14 days, for devices that the model was not fitted to."""

from pathlib import Path

import numpy as np
import pandas as pd
from river.forest import AMFClassifier
from tqdm import tqdm

from benchmarks.kinds.examples import Example, devices, make_examples, may_ship
from benchmarks.kinds.fit import as_file, reference
from benchmarks.recordings import EPOCH, Recording
from benchmarks.runs import play
from plugsense.engine.appliance.features import describe
from plugsense.engine.appliance.minutes import KEPT_MINUTES
from plugsense.engine.appliance.model import KindModel, read_trees
from plugsense.engine.appliance.recogniser import NAMED_FROM
from plugsense.engine.appliance.traits import TRAITS
from plugsense.engine.facts import Kind
from plugsense.engine.meter.status import MeterStatus

FOLDS, DAYS, MIN_DAYS = 5, 14, 3
AMF_NAMES_FROM = 0.6  # Its probabilities are flatter.


def run(data: Path, out: Path | None = None) -> dict[str, pd.DataFrame]:
    """Return the tables by their titles. There are no plots for `out`."""
    recordings = devices(data)
    scored = sorted((each for each in recordings if each.minutes.count() >= MIN_DAYS * 1440), key=lambda r: r.appliance)
    if not scored:
        return {}
    table = verdicts(scored, make_examples(recordings))
    methods = {name: _shares(table, name) for name in ("PlugSense", "scikit-learn, asked once", "river's AMF")}
    methods["PlugSense, other data sets"] = _shares(table[~table.may_ship], "PlugSense")
    by_kind = {kind: _shares(rows, "PlugSense") for kind, rows in table.groupby("kind")}
    return {"Kinds": pd.DataFrame(methods).T, "Kinds, each": pd.DataFrame(by_kind).T, "Guards": guards(scored)}


def verdicts(recordings: list[Recording], rows: list[Example]) -> pd.DataFrame:
    """Name each device by models that were fitted without it."""
    found = []
    for fold in tqdm(range(FOLDS), "kinds", leave=False, disable=None):
        left_out = recordings[fold::FOLDS]
        training = [row for row in rows if row.source not in {each.name for each in left_out}]
        forest, rival = reference(training), AMFClassifier(20, dirichlet=0.02, seed=0)
        for index in np.random.default_rng(0).permutation(len(training)):
            rival.learn_one(training[index].features._asdict(), training[index].kind)
        trees = read_trees(as_file(forest))
        for each in left_out:
            minutes = each.minutes[each.minutes.notna().cumsum() <= DAYS * 1440].round(2)
            minutes = minutes[: minutes.last_valid_index()]
            times, last = (minutes.index - EPOCH).total_seconds().to_numpy(), minutes.dropna()[-KEPT_MINUTES:]
            features = describe(last.to_numpy(), last.index.hour.to_numpy(np.uint8))
            activity = play(times, minutes.to_numpy(), each.zone, kinds=KindModel(trees)).activity
            once = dict(zip(forest.classes_, forest.predict_proba([features])[0], strict=True))
            found.append(
                {
                    "name": each.name,
                    "kind": each.appliance,
                    "may_ship": may_ship(each),
                    "PlugSense": Kind.OTHER if TRAITS[activity.recognised].is_open else activity.recognised,
                    "scikit-learn, asked once": _named(once, NAMED_FROM),
                    "river's AMF": _named(rival.predict_proba_one(features._asdict()), AMF_NAMES_FROM),
                }
            )
    return pd.DataFrame(found)


def guards(recordings: list[Recording]) -> pd.DataFrame:
    """Play each whole recording with the shipped model, and count the time in which a doubt forbids cuts."""
    rows = []
    for each in tqdm(recordings, "guards", leave=False, disable=None):
        slots = play(each.rows.index.to_numpy(), each.rows.watts.to_numpy(dtype=float), each.zone).statuses
        judged, learned = sum(slots[status] for status in MeterStatus), slots["protected"] + slots["open"]
        rows.append(
            {
                "Appliances": "never cut" if TRAITS[Kind(each.appliance)].never_cut else "others",
                "% protected by kind": 100 * slots["protected"] / learned if learned else np.nan,
                "% odd levels": 100 * slots[MeterStatus.ODD_LEVELS] / judged,
                "% of plugs asked about their scale": 100 * (slots[MeterStatus.RESCALED] > 0),
            }
        )
    groups = pd.DataFrame(rows).groupby("Appliances")
    return pd.concat([groups.size().rename("Devices"), groups.mean()], axis=1)


def _named(probabilities: dict[str, float], least: float) -> str:
    best = max(probabilities, key=probabilities.__getitem__)
    return best if probabilities[best] >= least else Kind.OTHER


def _shares(table: pd.DataFrame, method: str) -> dict[str, float]:
    right = table[method] == table.kind
    wrong = ~right & (table[method] != Kind.OTHER)
    return {"Devices": len(table), "% right": 100 * right.mean(), "% wrong": 100 * wrong.mean()}
