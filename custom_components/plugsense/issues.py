"""The repairs that PlugSense raises about a plug."""

import re
from enum import StrEnum

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir

from .const import DOMAIN


class Issue(StrEnum):
    """Each is also its translation key."""

    RESTORE_FAILED = "restore_failed"
    STORE_DAMAGED = "store_damaged"
    STORE_NEWER = "store_newer"
    STORE_UNWRITABLE = "store_unwritable"
    PLUG_FAILED = "plug_failed"
    SOURCE_REMOVED = "source_removed"
    DIFFERENT_APPLIANCE = "different_appliance"
    SCHEDULE_WARNING = "schedule_warning"


_FIXABLE = {Issue.STORE_DAMAGED, Issue.DIFFERENT_APPLIANCE, Issue.SCHEDULE_WARNING, Issue.RESTORE_FAILED}
# Nothing would raise these again after a restart.
_PERSISTENT = {Issue.RESTORE_FAILED, Issue.STORE_DAMAGED}
_ERRORS = {Issue.RESTORE_FAILED, Issue.STORE_NEWER, Issue.STORE_UNWRITABLE, Issue.PLUG_FAILED}


def as_text(name: str) -> str:
    """Keep a user's words from being read as Markdown, which repairs and forms are written in."""
    return re.sub(r"([\\`*_\[\]<>&~|])", r"\\\1", " ".join(name.split()))


class PlugIssues:
    """Raises and clears one plug's repairs."""

    def __init__(self, hass: HomeAssistant, plug_id: str, name: str) -> None:
        self._hass = hass
        self._plug_id = plug_id
        # Titles are plain text and descriptions are Markdown.
        self.placeholders = {"name": name, "plug": as_text(name)}

    @callback
    def async_set(self, issue: Issue, present: bool = True) -> None:
        """Raise or clear a repair."""
        issue_id = f"{issue}_{self._plug_id}"
        if not present:
            ir.async_delete_issue(self._hass, DOMAIN, issue_id)
            return
        ir.async_create_issue(
            self._hass,
            DOMAIN,
            issue_id,
            data={"plug_id": self._plug_id, "issue": issue.value},
            is_fixable=issue in _FIXABLE,
            is_persistent=issue in _PERSISTENT,
            severity=ir.IssueSeverity.ERROR if issue in _ERRORS else ir.IssueSeverity.WARNING,
            translation_key=issue.value,
            translation_placeholders=self.placeholders,
        )

    @callback
    def async_clear(self) -> None:
        """Clear all but a failed restore, which matters even when the plug is gone."""
        for issue in Issue:
            if issue is not Issue.RESTORE_FAILED:
                self.async_set(issue, False)
