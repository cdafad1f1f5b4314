/** The look that all charts share. */

import { css } from "lit";

export const chartStyles = css`
  .chart {
    display: grid;
    flex: 1;
    grid-template-columns: auto 1fr;
    grid-template-rows: 1fr;
    column-gap: 6px;
    color: var(--secondary-text-color);
    font-size: 11px;
    line-height: 14px;
    direction: ltr;
  }
  .plot { position: relative; grid-area: 1 / 2; min-height: 104px; margin-top: 18px; }
  .plot > *, .lane > * { position: absolute; top: 0; height: 100%; }
  .plot > svg, .lane > svg, .grid { left: 0; width: 100%; overflow: visible; }
  .chart path { vector-effect: non-scaling-stroke; stroke-linejoin: round; }
  .levels, .grid { display: flex; flex-direction: column; justify-content: space-between; }
  .levels { grid-area: 1 / 1; margin: 11px 0 -7px; text-align: right; }
  .grid i { border-top: 1px solid var(--divider-color); opacity: 0.7; }
  .times { position: relative; grid-column: 2; height: 14px; margin-top: 4px; }
  .times span { position: absolute; white-space: nowrap; transform: translateX(-50%); }
  .times .day { color: var(--primary-text-color); font-weight: var(--medium); }
  @container (max-width: 480px) { .times .minor { display: none; } }
  .flag { position: absolute; top: -17px; height: auto; white-space: nowrap; transform: translateX(-50%); }
  .mark { border-left: 1px solid var(--secondary-text-color); }

  .hatched {
    --ink: color-mix(in srgb, var(--saving) 38%, transparent);
    background:
      linear-gradient(135deg, var(--ink) 7%, transparent 0 43%, var(--ink) 0 57%, transparent 0 93%, var(--ink) 0) 0 0 / 6px 6px,
      color-mix(in srgb, var(--saving) 6%, transparent);
  }

  .legend { display: flex; flex-wrap: wrap; justify-content: center; gap: 2px 12px; list-style: none; }
  .legend li { display: flex; align-items: center; gap: 5px; color: var(--secondary-text-color); font-size: var(--small); line-height: 16px; }
  .legend i { width: 14px; height: 10px; border-radius: 2px; }
  .legend .hatched { box-shadow: inset 0 0 0 1px var(--ink); }

  .cursor { position: relative; grid-area: 1 / 2 / var(--cursor-rows, 2); border-radius: 2px; touch-action: pan-y; }
  .cursor:focus:not(:focus-visible) { outline: none; }
  .rule, .ring, .readout { position: absolute; pointer-events: none; }
  .rule { min-width: 1px; background: color-mix(in srgb, var(--primary-text-color) 45%, transparent); }
  .ring { border-radius: 3px; outline: 2px solid var(--primary-text-color); }
  .readout {
    max-width: 100%;
    padding: 6px 8px;
    border: 1px solid var(--divider-color);
    border-radius: 8px;
    background: var(--card-background-color);
    box-shadow: 0 2px 6px rgb(0 0 0 / 15%);
    color: var(--primary-text-color);
    font-size: var(--small);
    line-height: 16px;
    white-space: nowrap;
  }
  .readout strong { font-weight: var(--medium); }
  .readout div { display: flex; justify-content: space-between; gap: 10px; }
  .readout span:first-child { overflow: hidden; text-overflow: ellipsis; color: var(--secondary-text-color); }

  @media (forced-colors: active) {
    .plot > :not(.flag), .lane, .cells, .legend i { forced-color-adjust: none; }
  }
`;
