"""Splits the power into on and off, and keeps the log of cycles that the later stages read."""
