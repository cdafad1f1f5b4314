/** The price curve, with a run's load drawn on it. */

import { css, html, nothing, type TemplateResult } from "lit";
import type { Format } from "../format";
import { type BestTimeData, DAY, HOUR, SLOT } from "../payloads";
import type { Say } from "../words";
import type { Cursor, Readout } from "./cursor";
import { across, area, legend, levels, line, type Point, type Scale, scale, timeAxis, valueAxis } from "./drawing";

// The run's highest power reaches this far up the plot. It has no axis: it shows where the heating falls.
const RUN_HEIGHT = 70;

export const pricesStyles = css`
  .price { fill: none; stroke: var(--power); stroke-width: 1.5; }
  .under { fill: var(--power); opacity: 0.12; }
  .window { border-radius: 3px 3px 0 0; background: color-mix(in srgb, var(--saving) 16%, transparent); }
  .load { fill: var(--saving); }
  .flag.run { color: var(--primary-text-color); font-weight: var(--medium); }
  .deadline { border-left: 1.5px dashed var(--primary-text-color); }
  .unknown { background: radial-gradient(var(--disabled-color) 0.8px, transparent 1.2px) 0 0 / 5px 5px; }
  .key-price { border-top: 2px solid var(--power); background: color-mix(in srgb, var(--power) 12%, transparent); }
  .key-load { background: var(--saving); clip-path: polygon(0 100%, 0 0, 35% 0, 35% 65%, 100% 65%, 100% 100%); }
  .legend .key-deadline { width: 2px; height: 12px; border-radius: 0; background: repeating-linear-gradient(var(--primary-text-color) 0 3px, transparent 0 4.5px); }
`;

/** Return the steps of the prices, broken where none is known. */
function stairs(prices: BestTimeData["prices"], x: Scale, y: Scale): Point[][] {
  const found: Point[][] = [];
  prices.forEach(([start, end, price], index) => {
    if (prices[index - 1]?.[1] !== start) found.push([]);
    found.at(-1)?.push([Math.max(0, x(start)), y(price)], [Math.min(100, x(end)), y(price)]);
  });
  return found;
}

function load({ run, curve }: BestTimeData, x: Scale): string {
  if (!run) return "";
  const [step, peak] = [(run.end - run.start) / curve.length, Math.max(1, ...curve)];
  const points = curve.flatMap((watts, index) =>
    [index, index + 1].map((edge): Point => [x(run.start + edge * step), 100 - (watts / peak) * RUN_HEIGHT]),
  );
  return area(points, 100);
}

function describe(data: BestTimeData, time: number, format: Format, say: Say): Readout {
  const { run, curve } = data;
  const middle = time + SLOT / 2;
  const price = data.prices.find(([start, end]) => start <= middle && middle < end)?.[2];
  const watts = run ? curve[Math.floor(((middle - run.start) / (run.end - run.start)) * curve.length)] : undefined;
  return {
    title: format.capital(format.moment(time)),
    lines: [
      [say("price"), price === undefined ? say("not_published") : format.money(price, data.currency)],
      watts !== undefined && [say("run"), format.watts(watts)],
    ],
  };
}

export function pricesChart(data: BestTimeData, cursor: Cursor, format: Format, say: Say): TemplateResult {
  const { run, finish_by: deadline } = data;
  const start = Math.min(data.slot_start, run ? Math.floor(run.start / SLOT) * SLOT : Number.POSITIVE_INFINITY);
  const end = Math.ceil(Math.max(start + DAY, (run?.end ?? 0) + HOUR, (deadline ?? 0) + HOUR) / SLOT) * SLOT;
  const prices = data.prices.filter(([from, until]) => from < end && until > start);
  const steps = levels(
    prices.map((row) => row[2]),
    0.01,
  );
  const [x, y] = [scale(start, end), scale(steps[0] ?? 1, steps.at(-1) ?? 0)];
  const axis = valueAxis(steps, (value) => format.money(value, data.currency));
  const known = stairs(prices, x, y);
  const knownUntil = prices.at(-1)?.[1] ?? start;
  // The label slides along its own width, so that it stays over the run and within the plot.
  const middle = run ? x((run.start + run.end) / 2) : 0;
  const slide = middle < 25 ? middle * 2 : middle > 75 ? middle * 2 - 100 : 50;
  return html`
    <div class="chart">
      ${axis.labels}
      <div class="plot" aria-hidden="true">
        ${axis.grid}
        <div class="unknown" style=${across(x, knownUntil, end)}></div>
        ${
          run
            ? html`
              <div class="window" style=${across(x, run.start, run.end)}></div>
              <span class="flag run" style="left:${middle}%;transform:translateX(-${slide}%)">${format.span(run.start, run.end)}</span>
            `
            : nothing
        }
        <svg viewBox="0 0 100 100" preserveAspectRatio="none">
          <path class="under" d=${known.map((points) => area(points, y(0))).join("")}></path>
          <path class="load" d=${load(data, x)}></path>
          <path class="price" d=${known.map(line).join("")}></path>
        </svg>
        ${deadline ? html`<div class="deadline" style="left:${x(deadline)}%"></div>` : nothing}
      </div>
      ${timeAxis(format, start, end)}
      ${cursor.render({
        label: say("prices_chart"),
        columns: (end - start) / SLOT,
        rows: 1,
        first: run ? Math.floor((run.start - start) / SLOT) : 0,
        describe: (index) => describe(data, start + index * SLOT, format, say),
      })}
    </div>
    ${legend([["key-price", say("price")], !!run && ["key-load", say("run")], !!deadline && ["key-deadline", say("finish_by")], x(knownUntil) < 97 && ["unknown", say("not_published")]])}
  `;
}
