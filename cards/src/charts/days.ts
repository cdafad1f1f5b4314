/** The last day and the next: power, the forecast with its band, cuts, and a lane for use. */

import { css, html, nothing, svg, type TemplateResult } from "lit";
import type { Format } from "../format";
import { DAY, HOUR, type PlugData, type Series, SLOT, type Span } from "../payloads";
import type { Say } from "../words";
import type { Cursor, Readout } from "./cursor";
import { across, area, legend, levels, line, type Point, type Scale, scale, timeAxis, valueAxis } from "./drawing";

const SLOTS = DAY / SLOT;

export const daysStyles = css`
  .days { --cursor-rows: 3; }
  .measured { fill: none; stroke: var(--power); stroke-width: 1.5; }
  .under { fill: var(--power); opacity: 0.3; }
  .forecast { fill: none; stroke: var(--power); stroke-width: 1.5; stroke-dasharray: 3 3; }
  .band { fill: var(--power); opacity: 0.2; }
  .lane-name { grid-area: 2 / 1; align-self: end; text-align: right; }
  .lane { position: relative; grid-area: 2 / 2; height: 18px; margin-top: 8px; border-radius: 2px; background: color-mix(in srgb, var(--use) 9%, transparent); }
  .lane path { fill: var(--use); }
  .key-measured { border-top: 2px solid var(--power); background: color-mix(in srgb, var(--power) 30%, transparent); }
  .key-forecast { background: color-mix(in srgb, var(--power) 20%, transparent); }
  .key-forecast::after { content: ""; display: block; margin-top: 4px; border-top: 2px dashed var(--power); }
  .key-use {
    background: var(--use);
    clip-path: polygon(0 100%, 0 60%, 28% 60%, 28% 100%, 36% 100%, 36% 0, 64% 0, 64% 100%, 72% 100%, 72% 35%, 100% 35%, 100% 100%);
  }
`;

/** Return the unbroken stretches of a series of slots: a gap is not known, and is not drawn as zero. */
function stretches(series: Series, start: number, x: Scale, y: Scale): Point[][] {
  const found: Point[][] = [];
  series.forEach((value, index) => {
    if (value === null) return;
    const time = start + index * SLOT;
    if ((series[index - 1] ?? null) === null) found.push([[x(time), y(value)]]);
    found.at(-1)?.push([x(time + SLOT / 2), y(value)]);
    if ((series[index + 1] ?? null) === null) found.at(-1)?.push([x(time + SLOT), y(value)]);
  });
  return found;
}

/** Return a bar for each hour's share. */
function bars(shares: Series, start: number, x: Scale): string {
  const one = (share: number, time: number) =>
    area(
      [0.08, 0.92].map((part): Point => [x(time + part * HOUR), 100 - share * 100]),
      100,
    );
  return shares.map((share, hour) => (share ? one(share, start + hour * HOUR) : "")).join("");
}

function describe(data: PlugData, index: number, format: Format, say: Say): Readout {
  const ahead = index - SLOTS;
  const time = data.slot_start + ahead * SLOT;
  const within = (spans: Span[]) => spans.some(([start, end]) => start < time + SLOT && time < end);
  const title = format.capital(format.moment(time));
  if (ahead < 0) {
    const watts = data.past_watts[index] ?? null;
    const use = data.past_use?.[Math.floor(index / 4)] ?? null;
    const power = watts !== null ? format.watts(watts) : say(within(data.cuts) ? "cut" : "no_data");
    return {
      title,
      lines: [
        [say(data.estimated ? "estimated_power" : "power"), power],
        use !== null && [say("in_use"), format.percent(use)],
      ],
    };
  }
  const watts = data.forecast_watts?.[ahead] ?? null;
  const [low, high] = [data.band?.[0][ahead] ?? null, data.band?.[1][ahead] ?? null];
  const chance = data.chances?.[Math.floor(ahead / 4)];
  return {
    title,
    lines: [
      [say("forecast"), watts === null ? say("no_data") : format.watts(watts)],
      low !== null &&
        high !== null &&
        format.number(low) !== format.number(high) && [say("likely"), `${format.number(low)} – ${format.watts(high)}`],
      chance !== undefined && [say("chance"), format.percent(chance)],
      within(data.plan) && [say("schedule"), say(data.schedule?.enabled ? "planned_cut" : "dry_cut")],
    ],
  };
}

export function daysChart(data: PlugData, cursor: Cursor, format: Format, say: Say): TemplateResult {
  const now = data.slot_start;
  const x = scale(now - DAY, now + DAY);
  const [low, high] = data.band ?? [[], []];
  const watts = [...data.past_watts, ...(data.forecast_watts ?? []), ...high].filter((value) => value !== null);
  const steps = levels(watts, 1);
  const y = scale(steps[0] ?? 1, 0);
  const axis = valueAxis(steps, (value) => format.roundWatts(value));
  const past = stretches(data.past_watts, now - DAY, x, y);
  const band = [...stretches(high, now, x, y).flat(), ...stretches(low, now, x, y).flat().reverse()];
  const cuts = [...data.cuts, ...data.plan];
  const plot = (paths: TemplateResult) =>
    html`<svg viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true">${paths}</svg>`;
  return html`
    <div class="chart days">
      ${axis.labels}
      <div class="plot" aria-hidden="true">
        ${axis.grid}
        ${cuts.map(([start, end]) => html`<div class="hatched" style=${across(x, start, end)}></div>`)}
        ${plot(svg`
          <path class="band" d=${line(band)}></path>
          <path class="under" d=${past.map((points) => area(points, 100)).join("")}></path>
          <path class="measured" d=${past.map(line).join("")}></path>
          <path class="forecast" d=${stretches(data.forecast_watts ?? [], now, x, y)
            .map(line)
            .join("")}></path>
        `)}
        <div class="mark" style="left:50%"></div>
        <span class="flag" style="left:50%">${say("now")}</span>
      </div>
      ${
        data.past_use
          ? html`
            <span class="lane-name" aria-hidden="true">${say("use")}</span>
            <div class="lane">
              ${plot(svg`
                <path opacity="0.45" d=${bars(data.past_use, now - DAY, x)}></path>
                <path d=${bars(data.chances ?? [], now, x)}></path>
              `)}
              <div class="mark" style="left:50%"></div>
            </div>
          `
          : html`<div style="grid-area:2/2"></div>`
      }
      ${timeAxis(format, now - DAY, now + DAY)}
      ${cursor.render({
        label: say("days_chart"),
        columns: 2 * SLOTS,
        rows: 1,
        first: SLOTS,
        describe: (index) => describe(data, index, format, say),
      })}
    </div>
    ${
      data.forecast_watts || cuts.length
        ? legend([
            ["key-measured", say(data.estimated ? "estimated_power" : data.smoothed ? "smoothed" : "power")],
            !!data.forecast_watts && ["key-forecast", say("forecast")],
            !!data.chances && ["key-use", say("chance")],
            cuts.length > 0 && ["hatched", say(data.schedule?.enabled || !data.plan.length ? "cut" : "dry_cut")],
          ])
        : nothing
    }
  `;
}
