"""The flows that mend a repair."""

from typing import Any

from homeassistant.components.repairs import ConfirmRepairFlow, RepairsFlow, RepairsFlowResult
from homeassistant.core import HomeAssistant

from .issues import Issue
from .runner import PlugRunner
from .targets import async_all_plugs


class _PlugFlow(RepairsFlow):
    def __init__(self, plug_id: str) -> None:
        self._plug_id = plug_id

    @property
    def _plug(self) -> PlugRunner | None:
        plugs = (plug for plug in async_all_plugs(self.hass) if plug.config.plug_id == self._plug_id and plug.ready)
        return next(plugs, None)

    def _gone(self) -> RepairsFlowResult:
        return self.async_abort(reason="not_running")


class DifferentApplianceFlow(_PlugFlow):
    """Offers to relearn, or to keep the history."""

    async def async_step_init(self, user_input: dict[str, Any] | None = None) -> RepairsFlowResult:
        """Show the choice."""
        if (plug := self._plug) is None:
            return self._gone()
        return self.async_show_menu(
            step_id="init", menu_options=["relearn", "keep"], description_placeholders=plug.issues.placeholders
        )

    async def async_step_relearn(self, user_input: dict[str, Any] | None = None) -> RepairsFlowResult:
        """Learn the new appliance from when it appeared."""
        if (plug := self._plug) is None:
            return self._gone()
        alarm = plug.engine.watch.alarm
        await plug.async_relearn(alarm.since if alarm else None)
        return self.async_create_entry(data={})

    async def async_step_keep(self, user_input: dict[str, Any] | None = None) -> RepairsFlowResult:
        """Go on with all that was learned."""
        if (plug := self._plug) is None:
            return self._gone()
        await plug.async_accept()
        return self.async_create_entry(data={})


class ScheduleWarningFlow(_PlugFlow):
    """Turns on the schedule of a computer or printer once its warning is accepted."""

    async def async_step_init(self, user_input: dict[str, Any] | None = None) -> RepairsFlowResult:
        """Go to the warning."""
        return await self.async_step_confirm()

    async def async_step_confirm(self, user_input: dict[str, Any] | None = None) -> RepairsFlowResult:
        """Show the warning, and act on its acceptance."""
        if (plug := self._plug) is None:
            return self._gone()
        if user_input is None:
            return self.async_show_form(step_id="confirm", description_placeholders=plug.issues.placeholders)
        await plug.steering.async_accept_warning()
        return self.async_create_entry(data={})


async def async_create_fix_flow(hass: HomeAssistant, issue_id: str, data: dict[str, Any] | None) -> RepairsFlow:
    """Return the flow for a repair. Those that only inform are confirmed and gone."""
    match data:
        case {"issue": Issue.DIFFERENT_APPLIANCE, "plug_id": plug_id}:
            return DifferentApplianceFlow(plug_id)
        case {"issue": Issue.SCHEDULE_WARNING, "plug_id": plug_id}:
            return ScheduleWarningFlow(plug_id)
    return ConfirmRepairFlow()
