"""Kills a real Home Assistant again and again, and checks what PlugSense makes of it. `scripts/crash-test` runs it."""
