"""Cutting standby: `plan` proposes cuts from habits, hours and signs, and `scheduler` carries them out."""
