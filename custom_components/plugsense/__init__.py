"""PlugSense learns what each metering smart plug is doing."""
