/** Scales, axes and paths. Plots are drawn from 0 to 100 both ways and stretched; their texts are HTML, and are not. */

import { html, type TemplateResult } from "lit";
import type { Format } from "../format";
import { HOUR, SLOT } from "../payloads";

export type Scale = (value: number) => number;
export type Point = [x: number, y: number];

export function scale(from: number, to: number): Scale {
  return (value) => ((value - from) / (to - from)) * 100;
}

/** Return two to four round values, from the top down, that span zero and the given values. */
export function levels(values: number[], leastStep: number): number[] {
  const [low, high] = [Math.min(0, ...values), Math.max(0, ...values)];
  const size = 10 ** Math.floor(Math.log10(Math.max(leastStep, (high - low) / 3)));
  const count = (step: number) => Math.ceil(high / step) - Math.floor(low / step);
  const step = [1, 2, 5, 10, 20].map((factor) => factor * size).find((found) => count(found) <= 3) ?? size;
  const top = Math.ceil(high / step) || Number(low === 0);
  return Array.from({ length: Math.max(count(step), 1) + 1 }, (_, index) => (top - index) * step);
}

export function line(points: Point[]): string {
  return points.map(([x, y], index) => `${index ? "L" : "M"}${x.toFixed(2)} ${y.toFixed(2)}`).join("");
}

/** Return a line that holds each value from its index to the next. */
export function stepped(values: number[], x: Scale, y: Scale): Point[] {
  return values.flatMap((value, index) => [index, index + 1].map((edge): Point => [x(edge), y(value)]));
}

/** Return the shape between a line and a level. */
export function area(points: Point[], level: number): string {
  const [first, last] = [points[0], points.at(-1)];
  return first && last ? `${line([[first[0], level], ...points, [last[0], level]])}Z` : "";
}

/** Return a CSS position for the part of a span that lies within the plot. */
export function across(x: Scale, start: number, end: number): string {
  const [left, right] = [Math.max(0, x(start)), Math.min(100, x(end))];
  return right > left ? `left:${left}%;width:${right - left}%` : "display:none";
}

/** Return the labels of the levels, and the lines that go across the plot. */
export function valueAxis(
  values: number[],
  label: (value: number) => string,
): Record<"labels" | "grid", TemplateResult> {
  return {
    labels: html`<div class="levels" aria-hidden="true">${values.map((value) => html`<span>${label(value)}</span>`)}</div>`,
    grid: html`<div class="grid">${values.map(() => html`<i></i>`)}</div>`,
  };
}

/** Label every sixth hour by the user's clock, and midnight with its day. A narrow card hides the minor ones. */
export function timeAxis(format: Format, start: number, end: number): TemplateResult {
  const x = scale(start, end);
  const ticks = [];
  // Some zones are a quarter or half an hour off UTC.
  const firstHour = start + ((60 - format.wallClock(start).minute) % 60) * 60;
  for (let time = firstHour; time < end - SLOT; time += HOUR) {
    const { hour, weekday } = format.wallClock(time);
    if (hour % 6 || x(time) < 2 || x(time) > 94) continue;
    const weight = !hour ? "day" : hour % 12 && end - start > 32 * HOUR ? "minor" : "";
    ticks.push(
      html`<span class=${weight} style="left:${x(time)}%">${hour ? format.hour(hour) : format.weekday(weekday, "short")}</span>`,
    );
  }
  return html`<div class="times" aria-hidden="true">${ticks}</div>`;
}

/** Each key is drawn as its series is, so that shape tells them apart as well as colour. */
export function legend(keys: ([shape: string, label: string] | false)[]): TemplateResult {
  const shown = keys.filter((key) => key !== false);
  return html`<ul class="legend" aria-hidden="true">${shown.map(([shape, label]) => html`<li><i class=${shape}></i>${label}</li>`)}</ul>`;
}
