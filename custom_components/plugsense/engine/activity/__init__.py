"""What the appliance is doing: cleaning, switching events, modes, runs and its kind."""
