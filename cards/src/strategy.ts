/** `custom:plugsense`: builds a view, or a whole dashboard, from the user's plugs. */

import type { Topic } from "./editor";
import type { Hass } from "./hass";
import { deviceName, plugsWith } from "./registry";
import { type Say, sayIn } from "./words";

// Each card holds a subscription, so an office's hundreds of plugs are spread over views.
const PLUGS_A_VIEW = 12;
const COLUMNS = 3;

interface StrategyConfig {
  title?: string;
  /** A line of Markdown above the overview. */
  note?: string;
}

function section(heading: string, icon: string, cards: object[]): object {
  return { type: "grid", column_span: COLUMNS, cards: [{ type: "heading", heading, icon }, ...cards] };
}

function cardsOf(type: string, plugs: string[]): object[] {
  return plugs.map((device_id) => ({ type: `custom:plugsense-${type}-card`, device_id }));
}

function summaries(priced: boolean): object {
  const card = (show: Topic) => ({ type: "custom:plugsense-summary-card", show });
  const stacked: Topic[] = priced ? ["running", "attention", "saved"] : ["running", "attention"];
  const beside: Topic[] = priced ? ["costs", "standby"] : ["standby", "saved"];
  const now = { type: "grid", columns: 1, square: false, cards: stacked.map(card) };
  // One section, so that the columns line up with those of the plugs below.
  return {
    type: "grid",
    column_span: COLUMNS,
    cards: [{ ...now, grid_options: { columns: 12 } }, ...beside.map(card)],
  };
}

function view(sections: object[]): object {
  return { type: "sections", max_columns: COLUMNS, sections };
}

function plugSections(hass: Hass, say: Say, plugs: string[]): object[] {
  const advised = plugsWith(hass, "best_start").filter((plug) => plugs.includes(plug));
  const machines = plugsWith(hass, "programme").filter((plug) => plugs.includes(plug));
  // Plugs with a schedule come first: their cards are of one height, and line up.
  const scheduled = new Set(plugsWith(hass, "keep_on"));
  const ordered = [...plugs].sort((one, other) => Number(scheduled.has(other)) - Number(scheduled.has(one)));
  return [
    section(say("plugs"), "mdi:power-plug-outline", cardsOf("plug", ordered)),
    ...(advised.length ? [section(say("best_time"), "mdi:cash-clock", cardsOf("best-time", advised))] : []),
    ...(machines.length
      ? [section(say("programmes"), "mdi:format-list-bulleted", cardsOf("programmes", machines))]
      : []),
  ];
}

function weekSection(say: Say, plugs: string[]): object {
  return section(say("week"), "mdi:calendar-week-outline", cardsOf("week", plugs));
}

function overview({ note }: StrategyConfig, hass: Hass): object {
  const say = sayIn(hass.locale.language);
  const plugs = plugsWith(hass, "mode");
  const text = (content: string) => ({ type: "markdown", text_only: true, content });
  if (!plugs.length) return view([section("PlugSense", "mdi:power-plug-outline", [text(say("no_plugs"))])]);
  return {
    ...view([
      summaries(plugsWith(hass, "cost").length > 0),
      ...(plugs.length <= PLUGS_A_VIEW ? plugSections(hass, say, plugs) : []),
    ]),
    ...(note && { header: { layout: "start", card: text(note) } }),
  };
}

export class ViewStrategy extends HTMLElement {
  static async generate(config: StrategyConfig, hass: Hass): Promise<object> {
    return overview(config, hass);
  }
}

export class DashboardStrategy extends HTMLElement {
  static noEditor = true;

  static getCreateSuggestions(): object {
    return { title: "PlugSense", icon: "mdi:power-plug-outline" };
  }

  static async generate(config: StrategyConfig, hass: Hass): Promise<object> {
    const say = sayIn(hass.locale.language);
    const plugs = plugsWith(hass, "mode");
    const views: object[] = [{ title: say("overview"), path: "overview", ...overview(config, hass) }];
    if (plugs.length > PLUGS_A_VIEW) {
      for (let first = 0; first < plugs.length; first += PLUGS_A_VIEW) {
        const page = plugs.slice(first, first + PLUGS_A_VIEW);
        const title = [...new Set([page[0], page.at(-1)])].map((plug) => deviceName(hass, plug)).join(" – ");
        const sections = [...plugSections(hass, say, page), weekSection(say, page)];
        views.push({ title, path: `plugs-${views.length}`, ...view(sections) });
      }
    } else if (plugs.length) {
      views.push({ title: say("week"), path: "week", ...view([weekSection(say, plugs)]) });
    }
    return { title: config.title ?? "PlugSense", views };
  }
}
