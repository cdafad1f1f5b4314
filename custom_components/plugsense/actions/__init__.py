"""What the actions take, do and answer."""
