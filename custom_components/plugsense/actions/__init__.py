"""What the actions answer."""
