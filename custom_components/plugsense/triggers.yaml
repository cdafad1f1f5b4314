run_started: &plugs
  target:
    entity:
      integration: plugsense
run_finished: *plugs
anomaly_raised: *plugs
anomaly_cleared: *plugs
power_lost: *plugs
good_time: *plugs
cut_soon: *plugs
power_cut: *plugs
power_restored: *plugs
armed_run_failed: *plugs
