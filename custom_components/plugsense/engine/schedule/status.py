"""Why a plug is on or off now, and why a cut ended."""

from enum import StrEnum


class Status(StrEnum):
    """The one reason that matters most."""

    # Refusals: this plug is never scheduled.
    NO_SWITCH = "no_switch"
    FEEDS_NETWORK = "feeds_network"
    FEEDS_PROTECTED = "feeds_protected"  # Something behind it is never cut.
    COOLING = "cooling"  # A fridge or an air conditioner.
    ALWAYS_ON = "always_on"  # Or it can't be told from such a load.
    VITAL = "vital"  # A pump, a heater or a medical device.
    STARTS_ITSELF = "starts_itself"  # Until the user declares a kind that may be cut.
    METER_FAULT = "meter_fault"  # Until its sign or scale is right again.

    DISABLED = "disabled"
    NEEDS_WARNING = "needs_warning"

    # A safety rule keeps PlugSense's hands off for now.
    UNAVAILABLE = "unavailable"
    WRONG_SWITCH = "wrong_switch"  # The switch does not feed what the meter measures.
    NEW_DEVICE = "new_device"  # Another device has taken over the plug's entity ids.
    RESTORING = "restoring"  # The last cut is over, but power is not yet proven.
    STALE_READING = "stale_reading"
    UNFAMILIAR_LEVEL = "unfamiliar_level"
    SWITCHED_OFF = "switched_off"  # By someone else.
    LEARNING = "learning"
    DIFFERENT_APPLIANCE = "different_appliance"
    ARMED = "armed"
    KEPT_ON = "kept_on"
    IN_USE = "in_use"
    WAITING_TO_START = "waiting_to_start"
    LOW_STANDBY = "low_standby"
    SWITCHED_ON = "switched_on"  # By hand, a short while ago.
    ARRIVED = "arrived"
    WOKEN = "woken"  # By the action, a short while ago.
    SOMEONE_THERE = "someone_there"  # A sign is on, or was a short while ago.
    CUT_FAILED = "cut_failed"
    RECENTLY_USED = "recently_used"  # Or not watched for long enough to rule that out.
    CUT_LIMIT = "cut_limit"

    # An accepted sign does not count, so habits alone decide, and they expect a use.
    SIGN_UNAVAILABLE = "sign_unavailable"
    SIGN_QUIET = "sign_quiet"
    SIGN_STUCK = "sign_stuck"
    SIGN_MISSES = "sign_misses"
    SIGN_UNPROVEN = "sign_unproven"

    # The plan.
    NO_HOURS = "no_hours"
    ON_HOURS = "on_hours"
    USE_EXPECTED = "use_expected"
    CHECKING_DEMAND = "checking_demand"  # A planned cut is left unmade.
    CUT_SOON = "cut_soon"
    CUT = "cut"


REFUSALS = frozenset(list(Status)[: list(Status).index(Status.DISABLED)])


class Restore(StrEnum):
    """The reason in a notice that power is wanted back."""

    PLANNED = "planned"
    DISABLED = "disabled"
    KEPT_ON = "kept_on"
    ARRIVED = "arrived"
    SAFETY = "safety"
    RELEASED = "released"
    SIGN = "sign"  # The notice names it.
    SIGN_DOUBTED = "sign_doubted"
    WOKEN = "woken"
