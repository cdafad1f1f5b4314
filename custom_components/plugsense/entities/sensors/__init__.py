"""The sensors, declared by topic."""
