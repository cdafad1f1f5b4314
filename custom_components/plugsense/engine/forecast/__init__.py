"""The load forecast."""
