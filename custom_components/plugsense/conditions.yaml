in_use: &plugs
  target: &target
    entity:
      integration: plugsense
  fields:
    behavior: &behavior
      required: true
      default: any
      selector:
        automation_behavior:
          mode: condition
likely_to_be_used:
  target: *target
  fields:
    behavior: *behavior
    within:
      required: true
      default: 1h
      selector:
        select:
          translation_key: within
          options:
            - 1h
            - 6h
    at_least:
      required: true
      default: 50
      selector:
        number:
          min: 0
          max: 100
          unit_of_measurement: "%"
cheap_now: *plugs
anomaly_present: *plugs
