"""Fit the model of kinds to the recordings of known licence and to simulated appliances, and write its file."""

import argparse
import json
from pathlib import Path

import numpy as np
from sklearn.ensemble import ExtraTreesClassifier

from benchmarks.kinds.examples import CREDITS, Example, devices, make_examples
from plugsense.engine.appliance import model
from plugsense.engine.appliance.features import Features
from plugsense.engine.facts import Plain
from plugsense.engine.saved import pack

TREES = 60


def reference(rows: list[Example]) -> ExtraTreesClassifier:
    """Return scikit-learn's forest. Each of its leaves holds one kind."""
    return ExtraTreesClassifier(TREES, max_features=0.4, random_state=0).fit(
        [row.features for row in rows], [row.kind for row in rows]
    )


def as_file(forest: ExtraTreesClassifier) -> Plain:
    """Return a forest as `model.read_trees` takes it. scikit-learn too puts a left child right after its parent."""
    trees = [each.tree_ for each in forest.estimators_]
    to_right = np.concatenate([np.maximum(tree.children_right - np.arange(tree.node_count), 0) for tree in trees])
    features, classes, thresholds = (
        np.concatenate(column)
        for column in zip(
            *((tree.feature, tree.value[:, 0].argmax(axis=1), tree.threshold) for tree in trees), strict=True
        )
    )
    columns = {
        "tested": np.where(to_right > 0, features, classes),
        "thresholds": np.where(
            to_right > 0, np.round(thresholds * 128) / 128, 0
        ),  # Finer ones only make the file larger.
        "to_right": to_right,
    }
    return {
        "credits": list(CREDITS.values()),
        "features": list(Features._fields),
        "classes": forest.classes_.tolist(),
        "nodes": len(to_right),
        "roots": np.cumsum([0, *(tree.node_count for tree in trees[:-1])]).tolist(),
    } | {name: pack(columns[name].astype(dtype)) for name, dtype in model.NODE_COLUMNS.items()}


def main() -> None:
    """Write the shipped model anew."""
    parser = argparse.ArgumentParser("scripts/fit-kinds", description=__doc__)
    parser.add_argument("data", type=Path, help="a folder of recordings with an index.csv (see docs/benchmarks.md)")
    rows = make_examples(devices(parser.parse_args().data))
    data = as_file(reference(rows))
    Path(model.__file__).with_name("model.json").write_text(json.dumps(data, indent=1) + "\n")
    print(f"{len(rows):,} examples; {data['nodes']:,} nodes")


if __name__ == "__main__":
    main()
