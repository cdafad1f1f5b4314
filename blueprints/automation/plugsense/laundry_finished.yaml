blueprint:
  name: "PlugSense: laundry finished"
  description: >-
    Says when a machine has finished, and reminds you while it waits to be emptied: until its door opens, you
    press "Emptied" or it is started again.
  domain: automation
  homeassistant:
    min_version: 2026.10.0
  input:
    plugs:
      name: Machines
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
    reminders:
      name: Reminders at most
      default: 3
      selector:
        number:
          min: 0
          max: 10
    minutes:
      name: Time between reminders
      default: 30
      selector:
        number:
          min: 5
          max: 240
          unit_of_measurement: min

mode: parallel
max: 50

variables:
  plug: "{{ trigger.device_id }}"
  reminders: !input reminders

triggers:
  - trigger: plugsense.run_finished
    target:
      device_id: !input plugs

actions:
  - repeat:
      until: "{{ wait.completed or repeat.index > reminders }}"
      sequence:
        - variables:
            again: "{{ repeat.index > 1 }}"
        - action: plugsense.get_runs
          continue_on_error: true
          data:
            device_id: "{{ plug }}"
            limit: 1
          response_variable: machine
        # It is none for an appliance that is not known as a washer, dryer or dishwasher.
        - if: "{{ again and machine is defined and machine.waiting_to_empty is false }}"
          then:
            - stop: It has been emptied.
        - action: plugsense.notify
          data:
            phones: !input phones
            notify_entities: !input notify_entities
            title: "{{ trigger.name }}"
            message: >-
              {{ trigger.name }} {{ 'is still waiting to be emptied' if again else 'has finished' }}.
            data:
              tag: "plugsense_laundry_{{ plug }}"
              actions:
                - action: "EMPTIED_{{ context.id }}"
                  title: Emptied
        - wait_for_trigger: &answers
            - trigger: event
              event_type: mobile_app_notification_action
              event_data:
                action: "EMPTIED_{{ context.id }}"
              id: emptied
            - trigger: event
              event_type: plugsense_event
              event_data:
                type: run_started
                device_id: "{{ plug }}"
          timeout:
            minutes: !input minutes
  # The last message's button still works, until the next run.
  - if: "{{ not wait.completed }}"
    then:
      - wait_for_trigger: *answers
        timeout:
          hours: 12
        continue_on_timeout: false
  - condition: template
    value_template: "{{ wait.trigger.id == 'emptied' }}"
  - action: plugsense.mark_emptied
    data:
      device_id: "{{ plug }}"
