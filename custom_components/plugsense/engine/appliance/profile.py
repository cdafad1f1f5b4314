"""Joins the three sources that say what is on a plug: the user, its names and its watts."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from ..facts import Kind
from .traits import TRAITS, WAIT_AFTER_TV, Cutting, Traits

# Probabilities. From the first, a kind that is never cut is a real risk. From the second, it is taken as a fact.
RISKY_FROM, _PLAIN_FROM = 0.35, 0.8


@dataclass(frozen=True)
class Profile:
    """What is on a plug. The user's word comes first; the other two can only make PlugSense more careful.

    Attributes:
        declared: The user's word, or `AUTO`.
        named: The most protected kind that a name suggests, or `AUTO`.
        recognised: What the watts look like, or `AUTO` until that is known.
        probability: How sure the model is of that.
        risky: The watts may well be those of a kind that is never cut, though none was recognised.
        thermostat: The probability that they are those of a fridge, an air conditioner or a heater, whichever.
        may_be_computer: They may well be those of a computer or a printer.

    Example:
        >>> profile = Profile(declared=Kind.KITCHEN, recognised=Kind.FRIDGE)
        >>> profile.kind.value, profile.cutting.name
        ('kitchen', 'NEVER_COOLS')
    """

    declared: Kind = Kind.AUTO
    named: Kind = Kind.AUTO
    recognised: Kind = Kind.AUTO
    probability: float = 0.0
    risky: bool = False
    thermostat: float = 0.0
    may_be_computer: bool = False

    @cached_property
    def kind(self) -> Kind:
        """The kind to go by. Where the watts only show that it should not be cut, its name says which kind it is."""
        if self.declared is not Kind.AUTO:
            return self.declared
        vague = self.recognised is Kind.ALWAYS_ON or (TRAITS[self.recognised].is_open and self.risky)
        return self.named if vague and TRAITS[self.named].never_cut else self.recognised

    @cached_property
    def confirmed(self) -> bool:
        """Whether the user has named a kind. `other` names none."""
        return not TRAITS[self.declared].is_open

    @cached_property
    def credible(self) -> bool:
        """Whether the user has named a kind, and the watts give no real reason to think that a thermostat runs it."""
        return self.confirmed and self.thermostat < RISKY_FROM

    @cached_property
    def confirmed_machine(self) -> bool:
        """Whether the user says that it runs programmes, which the watts then need not prove."""
        return TRAITS[self.declared].has_programmes

    @cached_property
    def charges(self) -> bool:
        """Whether the user says that it fills a battery."""
        return TRAITS[self.declared].charges

    @cached_property
    def may_run_programmes(self) -> bool:
        """Whether any of the three kinds is a washer, dishwasher or dryer, which may wait on a delayed start."""
        return self.may_have(lambda traits: traits.has_programmes)

    @cached_property
    def works_unattended(self) -> bool:
        """Whether it never rests or a thermostat runs it. Only the second overrules the user's word."""
        return not TRAITS[self.kind].has_runs or TRAITS[self.recognised].starts_itself or self.thermostat >= _PLAIN_FROM

    @cached_property
    def in_doubt(self) -> bool:
        """Whether the user must say what it is before it is cut."""
        return self.risky and not self.confirmed

    @cached_property
    def cutting(self) -> Cutting:
        """The strictest rule of the three kinds. A declared kind overrules only the watts' call for a warning."""
        if TRAITS[self.declared].never_cut:
            return TRAITS[self.declared].cutting
        rules = [TRAITS[kind].cutting for kind in (self.kind, self.named)]
        if TRAITS[self.recognised].cutting is not Cutting.AFTER_WARNING:
            rules.append(TRAITS[self.recognised].cutting)
        if self.thermostat >= _PLAIN_FROM:
            rules.append(Cutting.NEVER_MUST_START)
        return min(rules, key=lambda rule: rule.value)

    @cached_property
    def needs_warning(self) -> bool:
        """Whether a cut could lose work or waste ink."""
        known = Cutting.AFTER_WARNING in (TRAITS[self.kind].cutting, TRAITS[self.named].cutting)
        return known or (self.may_be_computer and not self.confirmed)

    @cached_property
    def wait_after_use(self) -> float:
        """The seconds from a use to the earliest cut. The watts can miss a TV, so only the user's word shortens it."""
        least = WAIT_AFTER_TV if self.declared is Kind.AUTO else TRAITS[self.declared].wait_after_use
        return max(least, TRAITS[self.recognised].wait_after_use)

    def may_have(self, trait: Callable[[Traits], bool]) -> bool:
        """Say whether any of the three kinds has a trait."""
        return any(trait(TRAITS[kind]) for kind in (self.declared, self.named, self.recognised))
