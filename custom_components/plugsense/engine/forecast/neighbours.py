"""What the plugs of one home tell each other."""

from __future__ import annotations


class Neighbours:
    """Shared by the plugs of a home."""
