"""The programmes of a machine: found from its runs, and recognised while one is under way."""
