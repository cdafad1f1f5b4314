"""Recognises the kind of appliance from its watts, and stays open when the model is unsure."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Self

from ..facts import Kind, Settings
from ..saved import NOT_SAVED, Saved
from ..slots import Slot
from .features import Features
from .minutes import MINUTES_A_DAY, MinuteLog
from .model import KindModel, Probabilities
from .profile import RISKY_FROM, Profile
from .traits import TRAITS, Cutting, Traits

MIN_MINUTES = 30
LEARNING_MINUTES = 3 * MINUTES_A_DAY  # Three nights show whether it ever rests.
MIN_USES = 3
# A kind is named from the first probability and stands down to the second, so that it does not flap. One that starts
# itself stands down to the third. A machine or an air conditioner stands until another kind is named, since a fault
# or a change of season must not undo it.
NAMED_FROM, STANDS_FROM, STANDS_IF_AUTOMATIC = 0.8, 0.55, 0.25
# That it is a machine, or on a thermostat, matters more than which. So there, kindred kinds count together,
# and the likeliest of them needs less.
FAMILY_FROM, MACHINE_FROM, THERMOSTAT_FROM = 0.7, 0.5, 0.62
# Before a whole day has been seen, a compressor must be this plain to be named.
EARLY_FROM = 0.9
# Shares of the time above the active level, between which it plainly has both uses and rests.
MIN_USE_SHARE, MAX_USE_SHARE = 0.03, 0.8


@dataclass(slots=True)
class Recogniser(Saved):
    """Asks the home's model what the last days of power look like.

    Attributes:
        kind: `AUTO` while too little has been seen, and `OTHER` if the model is unsure after that.
        probability: That of `kind`, when it was last judged.
        risky: It may well be of a kind that is never cut, though it was not named as one.
        thermostat: The probability that it is a fridge, an air conditioner or a heater, whichever.
        may_be_computer: It may well be a computer or a printer, whatever the home has taught the model.
        progress: From 0 to 1: how much has been seen of the three days and three uses that a cut needs.
    """

    settings: Settings = field(metadata=NOT_SAVED)
    model: KindModel = field(metadata=NOT_SAVED)
    minutes: MinuteLog = field(default_factory=MinuteLog)
    kind: Kind = Kind.AUTO
    probability: float = 0.0
    risky: bool = False
    thermostat: float = 0.0
    may_be_computer: bool = False
    progress: float = 0.0
    _uses: int = 0
    _was_used: bool = False
    _has_taught: bool = field(default=False, metadata=NOT_SAVED)  # The model forgets at a restart.
    _asked_at: int = 0  # In minutes that the log has taken.
    _searched_at: int = 0
    _stands_for: int = 0  # A verdict that was taken over stands until the log holds this many minutes.

    @property
    def profile(self) -> Profile:
        """The verdict, joined with what the user and the names say."""
        word, name = self.settings.kind, self.settings.named
        return Profile(word, name, self.kind, self.probability, self.risky, self.thermostat, self.may_be_computer)

    def close_slot(self, slot: Slot, *, used: bool, skip: bool) -> None:
        """Count a slot. `used` says that the power was above rest in it, and `skip` that its watts are in doubt."""
        self._uses += used and (slot.starts > 0 or not self._was_used)
        self._was_used = used
        self.minutes.close_slot(slot.when.quarter // 4, used=used, skip=skip)

    def adopt(self, other: Self) -> None:
        """Begin with another's verdict, which stands until this one has seen as much."""
        self.kind, self.probability, self.risky = other.kind, other.probability, other.risky
        self.thermostat, self.may_be_computer = other.thermostat, other.may_be_computer
        self.progress, self._stands_for = other.progress, min(other.minutes.count, LEARNING_MINUTES)

    def judge(
        self, use_share: float, *, faint: bool, cycling: Callable[[], bool], in_run: bool, news: bool = False
    ) -> None:
        """Bring the verdict up to date. The model is dear to ask, so that waits until a fifth of the minutes are new.

        Args:
            use_share: The share of the time that the plug has spent above its active level.
            faint: Its use stands out from its rest by only a few watts, as a hub's busy spells do.
            cycling: Says whether it has kept cycling for a day. Only then is that day searched for a compressor.
            in_run: A run is under way. Half a programme could pass for another kind.
            news: Ask the model in any case.
        """
        count, added = self.minutes.count, self.minutes.added
        if count < MIN_MINUTES:
            return
        learned_now = count >= LEARNING_MINUTES > self._asked_at
        if news or learned_now or added - self._asked_at >= count / 5:
            self._asked_at = added
            self._judge_all(use_share, faint=faint, in_run=in_run)
        elif not self._has_taught and count >= LEARNING_MINUTES and not TRAITS[self.settings.kind].is_open:
            self._teach(self.minutes.features())
        new_half_day = added - self._searched_at >= min(count / 5, MINUTES_A_DAY / 2)
        if new_half_day and not TRAITS[self.kind].starts_itself:
            self._searched_at = added
            if cycling():
                self._look_for_compressor()
        uses = min(1.0, (1 + self._uses) / (1 + MIN_USES)) if TRAITS[self.kind].has_runs and not self.risky else 1.0
        self.progress = max(self.progress, min(1.0, count / LEARNING_MINUTES) * uses)

    def _judge_all(self, use_share: float, *, faint: bool, in_run: bool) -> None:
        count, features = self.minutes.count, self.minutes.features()
        shipped = self._ask(features)
        if count >= self._stands_for and not self._still_cools(shipped):
            probabilities = self._probabilities(features, shipped)
            if MIN_USE_SHARE <= use_share <= MAX_USE_SHARE:
                probabilities = probabilities | {Kind.ALWAYS_ON: 0.0}  # It may be a server, or a set-top box.
            self.kind = self._choose(probabilities, in_run=in_run)
            self.probability = probabilities.get(self.kind, 0.0)
        if count >= LEARNING_MINUTES:
            unclear = faint or use_share > MAX_USE_SHARE
            self.risky = unclear or _share(shipped, lambda each: each.never_cut) >= RISKY_FROM
            self.thermostat = _share(shipped, _has_thermostat)
            self.may_be_computer = _share(shipped, lambda each: each.cutting is Cutting.AFTER_WARNING) >= RISKY_FROM
            self._teach(features)

    def _ask(self, features: Features) -> Probabilities:
        probabilities = self.model.as_shipped(features)
        if TRAITS[word := self.settings.kind].draws_like_heater:
            probabilities[word] = probabilities.get(word, 0.0) + probabilities.pop(Kind.HEATER, 0.0)
        return probabilities

    def _last_day(self) -> Probabilities:
        return self._ask(self.minutes.features(MINUTES_A_DAY))

    def _look_for_compressor(self) -> None:
        """Ask of the last day alone, since a fridge may just have taken the place of what was there for weeks."""
        best = _likeliest(last_day := self._last_day())
        self.thermostat = max(self.thermostat, min(_share(last_day, _has_thermostat), RISKY_FROM))
        needed = NAMED_FROM if self.minutes.count >= MINUTES_A_DAY else EARLY_FROM
        if TRAITS[best].has_compressor and last_day[best] >= needed:
            self.kind, self.probability = best, last_day[best]

    def _still_cools(self, probabilities: Probabilities) -> bool:
        """A compressor stands until the plug is plainly used for something else. One that runs on only has a fault."""

        def may_cool(window: Probabilities) -> bool:
            return window.get(self.kind, 0.0) >= STANDS_IF_AUTOMATIC or TRAITS[_likeliest(window)].never_cut

        return TRAITS[self.kind].has_compressor and (may_cool(probabilities) or may_cool(self._last_day()))

    def _probabilities(self, features: Features, shipped: Probabilities) -> Probabilities:
        """What users confirm helps to name other plugs. It never vouches for their own, and lifts no protection."""
        likeliest = TRAITS[_likeliest(shipped)]
        protected = likeliest.cutting is not Cutting.ALLOWED or likeliest.has_programmes
        if protected or not self.model.taught or self.settings.kind is not Kind.AUTO:
            return shipped
        return self.model.as_taught(features)

    def _teach(self, features: Features) -> None:
        """A fridge that was called something else must not teach the model that fridges are that."""
        word, self._has_taught = TRAITS[self.settings.kind], True
        credible = not word.is_open and (word.never_cut or not self.risky)
        self.model.teach(self.settings.seed, features, self.settings.kind if credible else None)

    def _choose(self, probabilities: Probabilities, *, in_run: bool) -> Kind:
        """Return the kind that the model is sure of, or else the one that stands, or else leave it open."""
        named = self._named(probabilities, in_run=in_run)
        if named is not None and named is not Kind.OTHER:
            return named
        standing = TRAITS[self.kind]
        stands_from = STANDS_IF_AUTOMATIC if standing.starts_itself else STANDS_FROM
        if standing.has_programmes or standing.follows_weather:
            stands_from = 0.0
        if in_run or (not standing.is_open and probabilities.get(self.kind, 0.0) >= stands_from):
            return self.kind
        seen_enough = self.minutes.count >= LEARNING_MINUTES and self._uses >= MIN_USES
        return Kind.OTHER if named or seen_enough or self.kind is Kind.OTHER else Kind.AUTO

    def _named(self, probabilities: Probabilities, *, in_run: bool) -> Kind | None:
        """Return the likeliest kind if it is likely enough, and enough has been seen to tell it."""
        best = _likeliest(probabilities)
        traits, sure = TRAITS[best], probabilities[best] >= NAMED_FROM
        if probabilities[best] > MACHINE_FROM and traits.has_programmes:
            is_machine = _share(probabilities, lambda each: each.has_programmes) >= FAMILY_FROM
            return best if is_machine and not in_run else None
        if probabilities[best] > THERMOSTAT_FROM and traits.starts_itself:
            sure = _share(probabilities, lambda each: each.starts_itself) >= FAMILY_FROM
        # One run can tell a machine. The others show in how they are used, over a day or more.
        if not sure or self.minutes.count < MINUTES_A_DAY:
            return None
        if traits.is_open or traits.has_lookalikes:
            return Kind.OTHER if self._uses else None
        return best if self._uses >= MIN_USES or not traits.has_runs else None


def _has_thermostat(traits: Traits) -> bool:
    return traits.starts_itself and not traits.has_lookalikes


def _share(probabilities: Probabilities, trait: Callable[[Traits], bool]) -> float:
    return sum(share for kind, share in probabilities.items() if trait(TRAITS[kind]))


def _likeliest(probabilities: Probabilities) -> Kind:
    return max(probabilities, key=probabilities.__getitem__)
