"""The home and its plugs while Home Assistant runs."""
