"""What an appliance has cost."""
