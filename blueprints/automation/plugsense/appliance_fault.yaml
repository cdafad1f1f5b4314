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
      description: With nobody to notify, the message is shown in Home Assistant.
      default: []
      selector:
        device:
          multiple: true
          filter:
            integration: mobile_app
    notify_entities:
      name: Others to notify
      description: Notify entities, such as a chat. They show no buttons.
      default: []
      selector:
        entity:
          multiple: true
          filter:
            domain: notify

mode: parallel
max: 50

variables:
  plug: "{{ trigger.device_id }}"

triggers:
  - trigger: plugsense.anomaly_raised
    target:
      device_id: !input plugs
  - trigger: plugsense.anomaly_cleared
    target:
      device_id: !input plugs

actions:
  - action: plugsense.notify
    data:
      phones: !input phones
      notify_entities: !input notify_entities
      urgent: "{{ trigger.urgent | default(false) }}"
      title: "{{ trigger.name }}"
      message: >-
        {% if trigger.type == 'anomaly_raised' %}{{ trigger.description }} {{ trigger.likely_causes }}
        {%- elif trigger.recovered %}{{ trigger.name }} is back to normal.
        {%- else %}clear_notification{% endif %}
      data:
        tag: "plugsense_fault_{{ plug }}"
