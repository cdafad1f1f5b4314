"""What comes in: which plugs there are, which switch is theirs, and what their names give away."""
