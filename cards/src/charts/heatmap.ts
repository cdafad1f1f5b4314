/** A typical week: each cell is the mean of one hour of one weekday (Botman, figure 2). */

import { css, html, type TemplateResult } from "lit";
import type { Format } from "../format";
import type { Figure } from "../parts";
import type { Series, WeekData } from "../payloads";
import type { Say } from "../words";
import type { Cursor } from "./cursor";

export const LAYERS = ["power", "use", "cuts"] as const;
export type Layer = (typeof LAYERS)[number];

export const heatmapStyles = css`
  .power { --tone: var(--power); }
  .use { --tone: var(--use); }
  .cuts { --tone: var(--saving); }
  .weekdays { display: grid; align-items: center; text-align: right; }
  .weekdays .today { color: var(--primary-text-color); font-weight: var(--medium); }
  .cells { display: grid; grid-area: 1 / 2; grid-template: repeat(7, minmax(19px, 1fr)) / repeat(24, 1fr); }
  .cells i { margin: 1px; border-radius: 2px; }
  .shade { background-color: color-mix(in srgb, var(--tone) var(--strength), color-mix(in srgb, var(--wash) 70%, transparent)); }
  .blank { background: radial-gradient(var(--disabled-color) 1px, transparent 1.5px); }
  .planned { box-shadow: inset 0 0 0 1px var(--saving); background-image: repeating-linear-gradient(135deg, var(--saving) 0 1px, transparent 1px 4px); }
  .woken { position: relative; }
  .woken::after {
    content: "";
    position: absolute;
    inset: 0;
    width: 6px;
    height: 6px;
    margin: auto;
    border-radius: 50%;
    background: var(--primary-text-color);
    box-shadow: 0 0 0 1px var(--card-background-color);
  }
  .times span:first-child { transform: none; }
  .legend .ramp { gap: 2px; }
  .ramp span { margin: 0 3px; }
`;

export function heatmap(data: WeekData, layer: Layer, cursor: Cursor, format: Format, say: Say): TemplateResult {
  const first = format.firstWeekday;
  const weekdays = Array.from({ length: 7 }, (_, row) => (first + row) % 7);
  const hourOf = (index: number) => (index + first * 24) % 168;
  const series: Series = data[layer];
  // The scale reaches the strongest cell, but no lower than this: next to nothing must not look like much.
  const top = Math.max({ power: 1, use: 0.05, cuts: 1 }[layer], ...series.filter((value) => value !== null));
  const plannedWord = say(!data.scheduled ? "dry_cut" : data.behind_signs ? "cut_until_sign" : "planned_cut");
  const text = (of: Layer, value: number | null = null) =>
    value === null ? say("no_data") : of === "power" ? format.watts(value) : format.percent(value);
  const planned = new Set(layer === "cuts" ? data.planned : []);
  const woken = new Set(layer === "cuts" ? data.wakes.map((wake) => wake.hour) : []);
  const now = format.wallClock(Date.now() / 1000);
  const cell = (hour: number) => {
    const value = series[hour] ?? null;
    const shape = `${value === null ? "blank" : "shade"} ${planned.has(hour) ? "planned" : ""} ${woken.has(hour) ? "woken" : ""}`;
    return html`<i class=${shape} style="--strength:${((value ?? 0) / top) * 100}%"></i>`;
  };
  return html`
    <div class="chart ${layer}">
      <div class="weekdays" aria-hidden="true">
        ${weekdays.map((day) => html`<span class=${day === now.weekday ? "today" : ""}>${format.weekday(day, "short")}</span>`)}
      </div>
      <div class="cells">${series.map((_, index) => cell(hourOf(index)))}</div>
      <div class="times" aria-hidden="true">
        ${[0, 6, 12, 18].map((hour) => html`<span style="left:${(hour / 24) * 100}%">${format.hour(hour)}</span>`)}
      </div>
      ${cursor.render({
        label: say("week_chart"),
        columns: 24,
        rows: 7,
        first: weekdays.indexOf(now.weekday) * 24 + now.hour,
        describe: (index) => {
          const hour = hourOf(index);
          return {
            title: `${format.capital(format.weekday(Math.floor(hour / 24), "long"))} ${format.hour(hour % 24)}`,
            lines: [
              [say("power"), text("power", data.power[hour])],
              [say("in_use"), text("use", data.use[hour])],
              (layer === "cuts" || !!data.cuts[hour]) && [say("cut"), text("cuts", data.cuts[hour])],
              data.planned.includes(hour) && [say("schedule"), plannedWord],
              ...data.wakes
                .filter((wake) => wake.hour === hour)
                .map(({ name, count }): Figure => [say("woken_by", { sign: name }), `${format.number(count)}×`]),
            ],
          };
        },
      })}
    </div>
    <ul class="legend ${layer}" aria-hidden="true">
      <li class="ramp">
        <span>${text(layer, 0)}</span>
        ${[0, 25, 50, 75, 100].map((strength) => html`<i class="shade" style="--strength:${strength}%"></i>`)}
        <span>${text(layer, top)}</span>
      </li>
      ${planned.size ? html`<li><i class="planned"></i>${plannedWord}</li>` : ""}
      ${woken.size ? html`<li><i class="woken"></i>${say("woken")}</li>` : ""}
      ${series.includes(null) ? html`<li><i class="blank"></i>${say("no_data")}</li>` : ""}
    </ul>
  `;
}
