"""What needs attention beside the plugs' alarms: repairs, runs that could not be held, and care that is due."""

from homeassistant.auth.models import User
from homeassistant.helpers import issue_registry as ir

from ...const import DOMAIN
from ...engine.facts import Plain
from ...messages.repair_notices import Issue
from ...runtime.household import Household
from ...runtime.life import Life
from ...runtime.view.plug import PlugView


def other_attention(household: Household, user: User, plugs: list[PlugView]) -> list[Plain]:
    """List these for the plugs that the user may see, the gravest first. The card finds the words."""
    rows = _repairs(household, user, {plug.config.plug_id: plug for plug in plugs})
    for plug in plugs:
        about = {"device_id": plug.device_id, "name": plug.config.name, "grave": False}
        if (hold := household.outbox.ledger.open.get(plug.config.plug_id)) and not hold.dismissed:
            rows.append({"what": "hold", "key": hold.message.causes[0], **about})
        if plug.life.ready and 0 < plug.config.care_every <= plug.machine.runs_since_care:
            rows.append({"what": "care", "key": "care_due", **about})
    return sorted(rows, key=lambda row: (not row["grave"], row["name"], row["key"]))


def _repairs(household: Household, user: User, plugs: dict[str, PlugView]) -> list[Plain]:
    """Repairs of the whole home, or of a plug that is gone, are for administrators. Ignored ones are left out."""
    rows = []
    for issue in ir.async_get(household.hass).issues.values():
        if issue.domain != DOMAIN or not issue.active or issue.dismissed_version:
            continue
        plug = plugs.get(str((issue.data or {}).get("plug_id")))
        if user.is_admin if plug is None else not _has_its_own_row(plug, issue.translation_key):
            rows.append(
                {
                    "what": "repair",
                    "key": issue.translation_key,
                    "device_id": plug and plug.device_id,
                    "name": (issue.translation_placeholders or {}).get("name", ""),
                    "grave": issue.severity is ir.IssueSeverity.ERROR,
                }
            )
    return rows


def _has_its_own_row(plug: PlugView, key: str | None) -> bool:
    if plug.life is Life.FAILED:
        return key in (Issue.PLUG_FAILED, Issue.STORE_NEWER)
    return plug.appliance.alarm is not None and plug.appliance.alarm.kind.value == key
