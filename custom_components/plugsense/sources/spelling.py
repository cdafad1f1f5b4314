"""Matches words in names, however they were typed."""

import re

from homeassistant.util import slugify


def words(*patterns: str) -> re.Pattern[str]:
    """Match any of these as whole words of a slug. A digit ends a word."""
    return re.compile(rf"(?<![a-z])({'|'.join(patterns)})(?![a-z])")


def stems(*patterns: str) -> str:
    """Match these anywhere in a compound. They must be long enough to be part of no other word."""
    return rf"[a-z]*({'|'.join(patterns)})[a-z]*"


def slug(name: str) -> str:
    """Return a name in lower case without accents, with `_` between its words, also those of CamelCase."""
    parts = []
    for before, letter, after in zip(f" {name}", name, f"{name[1:]} ", strict=False):
        starts_word = letter.isupper() and (before.islower() or (before.isupper() and after.islower()))
        parts.append(f" {letter}" if starts_word else letter)
    return slugify("".join(parts)) if any(map(str.isalnum, name)) else ""
