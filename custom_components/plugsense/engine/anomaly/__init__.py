"""Faults: noticing, naming and clearing them."""
