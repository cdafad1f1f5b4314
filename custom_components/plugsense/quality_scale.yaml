# A self-assessment. Home Assistant does not grade custom integrations.
rules:
  # Bronze
  action-setup: done
  appropriate-polling:
    status: exempt
    comment: >-
      Entities follow state changes. Price actions are cached, and back off when they fail.
  brands:
    status: done
    comment: >-
      The icon is in the integration's own brand folder.
  common-modules: done
  config-flow: done
  config-flow-test-coverage: done
  dependency-transparency: done
  docs-actions: done
  docs-conditions: done
  docs-high-level-description: done
  docs-installation-instructions: done
  docs-removal-instructions: done
  docs-triggers: done
  entity-event-setup: done
  entity-unique-id: done
  has-entity-name: done
  runtime-data: done
  test-before-configure: done
  test-before-setup:
    status: exempt
    comment: >-
      There is no connection to test. A sensor or switch that appears later is picked up then.
  unique-config-entry: done

  # Silver
  action-exceptions: done
  config-entry-unloading: done
  docs-configuration-parameters: done
  docs-installation-parameters: done
  entity-unavailable:
    status: done
    comment: >-
      Entities are unavailable while a plug loads or has stopped. If only its sensor is away, the mode is unknown
      and the forecasts stand.
  integration-owner:
    status: todo
    comment: >-
      The manifest names no code owner yet.
  log-when-unavailable:
    status: done
    comment: >-
      Lost prices are logged once, as is their return. A plug's own integration logs its outages.
  parallel-updates: done
  reauthentication-flow:
    status: exempt
    comment: >-
      There are no credentials.
  test-coverage: done

  # Gold
  devices: done
  diagnostics: done
  discovery:
    status: exempt
    comment: >-
      Nothing is on the network. The set-up form finds plugs among Home Assistant's devices.
  discovery-update-info:
    status: exempt
    comment: >-
      There are no addresses. Renamed entities are followed.
  docs-data-update: done
  docs-examples: done
  docs-known-limitations: done
  docs-supported-devices: done
  docs-supported-functions: done
  docs-troubleshooting: done
  docs-use-cases: done
  dynamic-devices:
    status: exempt
    comment: >-
      The user chooses each plug, and is offered those that join the home. One that is added appears without a reload.
  entity-category: done
  entity-device-class: done
  entity-disabled-by-default: done
  entity-translations: done
  exception-translations: done
  icon-translations: done
  reconfiguration-flow: done
  repair-issues: done
  stale-devices:
    status: done
    comment: >-
      A plug's device goes with its subentry. A removed source raises a repair, so that history is not lost.

  # Platinum
  async-dependency:
    status: exempt
    comment: >-
      river does no I/O. Its work is paced on the event loop.
  inject-websession:
    status: exempt
    comment: >-
      PlugSense makes no HTTP requests.
  strict-typing:
    status: done
    comment: >-
      Strict mypy passes, with calls into the untyped parts of river allowed.
