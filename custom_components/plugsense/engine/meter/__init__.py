"""The first stage: turns what the plug's meter says into watts and one status. `filter.MeterFilter` is the way in."""
