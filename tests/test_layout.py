"""What the import contracts can't say."""

import sys
from graphlib import TopologicalSorter
from pathlib import Path

import grimp

ROOT = Path(__file__).parents[1] / "custom_components"


def test_no_modules_import_each_other_in_a_circle(monkeypatch):
    monkeypatch.syspath_prepend(ROOT)
    monkeypatch.delitem(sys.modules, "plugsense", raising=False)  # The benchmarks put a bare package there.
    graph = grimp.build_graph("plugsense", cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    assert len(list(TopologicalSorter(imports).static_order())) > 100
