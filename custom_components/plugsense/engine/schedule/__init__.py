"""Cutting standby: `planner` proposes cuts, `safety` may forbid them, and `scheduler` carries them out."""
