"""Judges signs together: a use is heralded if any of them came before it."""

from collections.abc import Mapping
from functools import lru_cache
from math import prod
from typing import NamedTuple

from river import proba

from .sign import KEPT_USES, Sign

MIN_USES = 8
# With more misses, habits alone save as much for the same risk.
MAX_MISSED = 0.15
# Signs that were moved or mended are judged by this many uses, if the older ones speak against them.
RECENT_USES = 20
# Two misses in so few uses are no longer bad luck.
LAST_USES = 5
# How often luck alone may do as well. A plug has dozens of candidates, and is judged again after each use.
LUCK_OF_A_TEAM, LUCK_OF_A_MEMBER = 0.001, 0.02
# Chance must have been measured for a day's quarter-hours.
MIN_CHANCE_SLOTS = 48
MAX_MEMBERS = 4
# Another sign must herald this share of the uses on top, and two uses at least.
WORTH_A_CHANGE = 0.07


class Team(NamedTuple):
    """Signs, and how they did together."""

    keys: tuple[str, ...]
    heralded: int
    uses: int
    slipping: bool  # It has missed several of the very last uses.
    proven: bool

    @property
    def missed(self) -> float:
        """The share of uses that it can be expected to miss, by Jeffreys' prior."""
        return (self.uses - self.heralded + 0.5) / (self.uses + 1)


def judge(members: Mapping[str, Sign]) -> Team:
    """Return how these signs did together."""
    watched = heralded = 0
    for sign in members.values():
        watched, heralded = watched | sign.watched, heralded | sign.heralded
    chance = 1 - prod(1 - sign.chance.get() for sign in members.values())
    slipping = _count(watched & ~heralded, LAST_USES) >= 2
    teams = [
        Team(tuple(members), _count(heralded, last), _count(watched, last), slipping, proven=False)
        for last in (KEPT_USES, RECENT_USES)
    ]
    for team in teams:
        enough = team.uses >= MIN_USES and team.missed <= MAX_MISSED
        if enough and _luck(team.heralded, team.uses, round(chance, 2)) <= LUCK_OF_A_TEAM:
            return team._replace(proven=not slipping)
    return teams[0]


def beats_chance(sign: Sign) -> bool:
    """Say whether a sign comes before more uses than it would if it had nothing to do with them."""
    chance = round(sign.chance.get(), 2)
    return sign.chance.n >= MIN_CHANCE_SLOTS and any(
        _luck(_count(sign.heralded, last), _count(sign.watched, last), chance) <= LUCK_OF_A_MEMBER
        for last in (KEPT_USES, RECENT_USES)
    )


def pick(candidates: Mapping[str, Sign]) -> Team | None:
    """Return the signs that are proven together. Each ends cuts in vain, so one more must herald many more uses."""
    members: dict[str, Sign] = {}
    covered, team = 0, None

    def gain(key: str) -> float:
        sign = candidates[key]
        return (sign.heralded & ~covered).bit_count() * (1 - sign.chance.get() / 2)

    while len(members) < MAX_MEMBERS and (best := max(sorted(candidates), key=gain, default=None)) and gain(best):
        members[best] = candidates[best]
        covered |= candidates[best].heralded
        larger = judge(members)
        if team and not (larger.proven and better(larger, team)):
            break
        team = larger if larger.proven else None
    return team


def better(team: Team, other: Team) -> bool:
    """Say whether a team misses so much less than another that it is worth the change."""
    return other.missed - team.missed >= max(WORTH_A_CHANGE, 2 / team.uses)


def _count(bits: int, last: int) -> int:
    return (bits & ((1 << last) - 1)).bit_count()


@lru_cache(maxsize=512)
def _luck(heralded: int, uses: int, chance: float) -> float:
    """Return how often chance alone heralds at least so many: the binomial tail, which is a beta distribution."""
    return float(proba.Beta(heralded, uses - heralded + 1).cdf(chance)) if heralded else 1.0
