"""Decides when the power is off: features propose, the gate allows, and the controller makes one plan of it."""
