"""Tells people: on their phones, through notify entities, and in Home Assistant's own notifications."""
