blueprint:
  name: "PlugSense: appliance fault"
  description: >-
    Says what seems wrong with an appliance and the likely causes, and says so when it is back to normal.
  domain: automation
  homeassistant:
    min_version: 2026.10.0
  input:
    plugs:
      name: Appliances
      selector:
        device:
          multiple: true
          filter:
            integration: plugsense
    phones:
      name: Phones to notify
      selector:
        device:
          multiple: true
          filter:
            integration: mobile_app

mode: parallel
max: 50

variables:
  phones: !input phones
  plug: "{{ trigger.device_id }}"

triggers:
  - trigger: plugsense.anomaly_raised
    target:
      device_id: !input plugs
  - trigger: plugsense.anomaly_cleared
    target:
      device_id: !input plugs

actions:
  - repeat:
      for_each: "{{ phones }}"
      sequence:
        - action: "notify.mobile_app_{{ device_attr(repeat.item, 'name') | slugify }}"
          continue_on_error: true
          data:
            title: "{{ trigger.name }}"
            message: >-
              {% if trigger.type == 'anomaly_raised' %}{{ trigger.description }} {{ trigger.likely_causes }}
              {%- else %}{{ trigger.name }} is back to normal.{% endif %}
            data:
              tag: "plugsense_fault_{{ plug }}"
