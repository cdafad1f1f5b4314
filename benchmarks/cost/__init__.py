"""What PlugSense costs in time, memory, disk writes and recorder rows. `benchmarks/cost/run` measures it."""
