/** The parts of Home Assistant's frontend that the cards rely on. */

import type { Connection, HassEntities, HassEntity } from "home-assistant-js-websocket";

export interface Locale {
  language: string;
  number_format: string;
  time_format: string;
  time_zone: string;
  first_weekday: string;
}

export interface Hass {
  connection: Connection;
  states: HassEntities;
  entities: Record<string, { entity_id: string; device_id?: string; platform?: string; translation_key?: string }>;
  devices: Record<string, { name: string | null; name_by_user: string | null } | undefined>;
  config: { time_zone: string };
  locale: Locale;
  user?: { is_admin: boolean };
  localize(key: string, values?: Record<string, string>): string;
  loadBackendTranslation(category: string, integration: string): Promise<Hass["localize"]>;
  formatEntityState(state: HassEntity): string;
  callService(domain: string, service: string, data: object): Promise<unknown>;
  callWS(message: { type: string; device_id: string; appliance?: string }): Promise<unknown>;
}

export interface CardConfig {
  type: string;
  device_id?: string;
  name?: string;
}

export interface Question {
  title: string;
  text: unknown;
  confirmText: string;
}

declare global {
  interface Window {
    customCards?: object[];
    customStrategies?: object[];
    loadCardHelpers(): Promise<{ showConfirmationDialog(from: HTMLElement, question: Question): Promise<boolean> }>;
  }
}

/** Ask in Home Assistant's own dialog. */
export async function confirm(from: HTMLElement, question: Question): Promise<boolean> {
  return (await window.loadCardHelpers()).showConfirmationDialog(from, question);
}

export function navigate(path: string): void {
  history.pushState(null, "", path);
  window.dispatchEvent(new CustomEvent("location-changed"));
}

export function showMoreInfo(from: HTMLElement, entityId: string): void {
  from.dispatchEvent(new CustomEvent("hass-more-info", { bubbles: true, composed: true, detail: { entityId } }));
}
