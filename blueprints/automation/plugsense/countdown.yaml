blueprint:
  name: "PlugSense: countdown on the lock screen"
  description: >-
    Shows a run's programme, phase and time left as a live notification. It updates silently, and goes when the run ends.
  domain: automation
  homeassistant:
    min_version: 2026.10.0
  input:
    plug:
      name: Machine
      selector:
        device:
          filter:
            integration: plugsense
    phones:
      name: Phones to show it on
      description: With nobody to notify, the message is shown in Home Assistant.
      default: []
      selector:
        device:
          multiple: true
          filter:
            integration: mobile_app

mode: restart

variables:
  plug: !input plug
  tag: "plugsense_countdown_{{ plug }}"

triggers:
  - trigger: plugsense.run_started
    target:
      device_id: !input plug
  # A restart ends the automation. This takes the countdown up again, or clears one whose run has ended since.
  - trigger: homeassistant
    event: start
    id: restarted

actions:
  - variables:
      shown: ""
      unanswered: 0
  - repeat:
      until: "{{ over }}"
      sequence:
        - variables:
            answer: null
        - action: plugsense.get_runs
          continue_on_error: true
          data:
            device_id: "{{ plug }}"
            limit: 1
          response_variable: answer
        # PlugSense does not answer while it loads, so it gets ten minutes.
        - variables:
            unanswered: "{{ 0 if answer else unanswered + 1 }}"
            over: "{{ (answer.current is none) if answer else unanswered > 10 }}"
        - if: "{{ answer is not none and not over }}"
          then:
            - variables:
                run: "{{ answer.current }}"
                end: "{{ as_timestamp(run.expected_end, 0) | int }}"
                counting: "{{ end > as_timestamp(now()) }}"
                # The phone counts by itself, and rations updates: one is sent only when there is news.
                news: "{{ run.programme_id }}/{{ run.phase }}/{{ end }}/{{ counting }}/{{ (run.progress or 0) // 20 }}"
            - if: "{{ news != shown }}"
              then:
                - action: plugsense.notify
                  data:
                    phones: !input phones
                    title: "{{ device_name(plug) }}"
                    message: "{{ [(run.phase or 'running') | capitalize, run.programme] | select | join(' · ') }}"
                    data: >-
                      {{ combine(
                        {'tag': tag, 'live_update': true, 'alert_once': true},
                        {'silent': true} if shown or trigger.id == 'restarted' else {},
                        {'chronometer': true, 'when': end} if counting else {},
                        {} if run.progress is none else {'progress': run.progress, 'progress_max': 100},
                      ) }}
                - variables:
                    shown: "{{ news }}"
        - if: "{{ not over }}"
          then:
            - wait_for_trigger:
                - trigger: event
                  event_type: plugsense_event
                  event_data:
                    type: run_finished
                    device_id: "{{ plug }}"
              timeout:
                minutes: 1
  - action: plugsense.notify
    data:
      phones: !input phones
      message: clear_notification
      data:
        tag: "{{ tag }}"
