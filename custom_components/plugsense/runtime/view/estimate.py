"""Whether the appliance can do without its plug, and whether it does."""

from homeassistant.core import HomeAssistant

from ...engine.estimate.grade import Verdict
from ...engine.facts import Plain
from ...messages.formats import words
from ..lending import Lending


def _percent(share: float | None) -> int | None:
    return None if share is None else round(100 * share)


class EstimateView:
    """The grade is that of the days on which the plug could check the estimate."""

    def __init__(self, hass: HomeAssistant, lending: Lending) -> None:
        self._hass = hass
        self.grade = lending.grade
        self.drift = lending.estimator.drift if lending.estimator else None

    def describe(self) -> Plain:
        """Return the grade in figures and in words."""
        grade = self.grade
        found = None if grade.runs_found is None else round(10 * grade.runs_found)
        judged = grade.verdict is not Verdict.LEARNING
        text = words(self._hass, f"grade_{grade.verdict}").format(error=_percent(grade.weekly_error), found=found)
        return {
            "description": text,
            "days": grade.days,
            "weekly_error_percent": _percent(grade.weekly_error) if judged else None,
            "runs_found_in_10": found if judged else None,
            "drift": self.drift,
        }
