"""What the models of one plug may look at."""

from dataclasses import dataclass

from .activity.tracker import Activity
from .facts import Emit, Settings
from .history import History
from .home import Home


@dataclass(frozen=True, slots=True)
class PlugContext:
    """Handed to each model as it is made. Models read these parts and never change them."""

    settings: Settings
    home: Home
    activity: Activity
    history: History
    emit: Emit
