/** The run in progress, minute by minute, over its programme's usual curve. */

import { css, html, type TemplateResult } from "lit";
import type { Format } from "../format";
import { MINUTE, type PresentRun } from "../payloads";
import type { Say } from "../words";
import type { Cursor } from "./cursor";
import { area, legend, levels, line, scale, stepped, valueAxis } from "./drawing";

// So that the first minutes of an unknown programme don't fill the chart.
const LEAST_MINUTES = 30;

export const runStyles = css`
  .usual { fill: var(--secondary-text-color); opacity: 0.22; }
  .key-usual { background: color-mix(in srgb, var(--secondary-text-color) 22%, transparent); }
  .run .times span:first-child { transform: none; }
  .run .times span:last-child { transform: translateX(-100%); }
`;

export function runChart(run: PresentRun, start: number, cursor: Cursor, format: Format, say: Say): TemplateResult {
  const { watts, usual_watts: usual } = run;
  const minutes = Math.max(LEAST_MINUTES, watts.length, usual.length, Math.ceil(((run.ends_at ?? 0) - start) / MINUTE));
  const steps = levels([...watts, ...usual], 1);
  const [x, y] = [scale(0, minutes), scale(steps[0] ?? 1, 0)];
  const axis = valueAxis(steps, (value) => format.roundWatts(value));
  const soFar = stepped(watts, x, y);
  const clock = (minute: number) => format.time(start + minute * MINUTE);
  return html`
    <div class="chart run">
      ${axis.labels}
      <div class="plot" aria-hidden="true">
        ${axis.grid}
        <svg viewBox="0 0 100 100" preserveAspectRatio="none">
          <path class="usual" d=${area(stepped(usual, x, y), 100)}></path>
          <path class="under" d=${area(soFar, 100)}></path>
          <path class="measured" d=${line(soFar)}></path>
        </svg>
        <div class="mark" style="left:${x(watts.length)}%"></div>
        <span class="flag" style="left:${Math.min(92, x(watts.length))}%">${say("now")}</span>
      </div>
      <div class="times" aria-hidden="true">
        ${[0, 0.5, 1].map((part) => html`<span style="left:${part * 100}%">${clock(part * minutes)}</span>`)}
      </div>
      ${cursor.render({
        label: say("run_chart"),
        columns: minutes,
        rows: 1,
        first: Math.max(0, watts.length - 1),
        describe: (minute) => {
          const [now, usually] = [watts[minute], usual[minute]];
          return {
            title: clock(minute),
            lines: [
              now !== undefined && [say("this_run"), format.watts(now)],
              usually !== undefined && [say("usual_run"), format.watts(usually)],
            ],
          };
        },
      })}
    </div>
    ${legend([["key-measured", say("this_run")], usual.length > 0 && ["key-usual", say("usual_run")]])}
  `;
}
