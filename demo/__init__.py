"""A real Home Assistant with a simulated household, for the demo and for the checks that need a whole instance."""
