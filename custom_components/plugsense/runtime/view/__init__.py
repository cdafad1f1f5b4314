"""All that entities, cards and actions may read of a plug, as it stands at one instant."""
