"""The examples in docstrings and in the manual give what they show."""

import doctest
import importlib
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
MODULES = [
    ".".join(path.relative_to(ROOT).with_suffix("").parts)
    for path in sorted(ROOT.glob("custom_components/**/*.py"))
    if ">>>" in path.read_text()
]


@pytest.mark.parametrize("name", MODULES)
def test_docstrings(name):
    result = doctest.testmod(importlib.import_module(name))
    assert (result.failed, result.attempted > 0) == (0, True)


def test_the_page_on_the_python_interface():
    text = (ROOT / "docs/python.md").read_text().replace("from plugsense.", "from custom_components.plugsense.")
    page = doctest.DocTestParser().get_doctest(text.replace("```", ""), {}, "python.md", None, 0)
    result = doctest.DocTestRunner().run(page)
    assert (result.failed, result.attempted > 0) == (0, True)
