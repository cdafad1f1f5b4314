"""Signs: entities whose change comes shortly before a plug's uses. A `sign` counts, a `team` is proven by `monitor`."""
