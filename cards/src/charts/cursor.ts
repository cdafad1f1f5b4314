/** Lets a pointer, the keyboard or a screen reader step through a chart's values. */

import { html, nothing, type ReactiveControllerHost, type TemplateResult } from "lit";
import type { Figure } from "../parts";

export interface Readout {
  title: string;
  lines: (Figure | false)[];
}

/** A chart as a grid of equal cells, counted row by row. */
export interface Cells {
  label: string;
  columns: number;
  rows: number;
  /** Where the keyboard begins. */
  first: number;
  describe(index: number): Readout;
}

export class Cursor {
  private index?: number;

  constructor(private readonly host: ReactiveControllerHost) {}

  /** Return a layer to lay over the cells. To a screen reader it is a slider whose value is the readout. */
  render(cells: Cells): TemplateResult {
    const last = cells.columns * cells.rows - 1;
    const index = Math.min(this.index ?? cells.first, last);
    const { title, lines } = cells.describe(index);
    const shown = lines.filter((line) => line !== false);
    const point = (event: PointerEvent) => this.point(event, cells);
    return html`
      <div
        class="cursor"
        role="slider"
        tabindex="0"
        aria-label=${cells.label}
        aria-valuemin="0"
        aria-valuemax=${last}
        aria-valuenow=${index}
        aria-valuetext=${[title, ...shown.map((line) => line.join(" "))].join(", ")}
        @pointerdown=${point}
        @pointermove=${point}
        @pointerleave=${(event: PointerEvent) => event.pointerType === "mouse" && this.move(undefined)}
        @pointercancel=${() => this.move(undefined)}
        @focus=${() => this.move(this.index ?? cells.first)}
        @blur=${() => this.move(undefined)}
        @keydown=${(event: KeyboardEvent) => this.press(event, cells, index)}
      >
        ${this.index === undefined ? nothing : this.renderReadout(cells, index, title, shown)}
      </div>
    `;
  }

  private renderReadout({ columns, rows }: Cells, index: number, title: string, lines: Figure[]): TemplateResult {
    const [width, height] = [100 / columns, 100 / rows];
    const [left, top] = [(index % columns) * width, Math.floor(index / columns) * height];
    // In the half that the cursor is not in, so that it neither hides the value nor leaves the card.
    const side = left < 50 ? "right:0" : "left:0";
    return html`
      <div class=${rows > 1 ? "ring" : "rule"} style="left:${left}%;top:${top}%;width:${width}%;height:${height}%"></div>
      <div class="readout" style="${side};${top < 50 && rows > 1 ? "bottom:0" : "top:0"}">
        <strong>${title}</strong>
        ${lines.map(([label, value]) => html`<div><span>${label}</span><span>${value}</span></div>`)}
      </div>
    `;
  }

  private point(event: PointerEvent, { columns, rows }: Cells): void {
    const box = (event.currentTarget as HTMLElement).getBoundingClientRect();
    const cell = (share: number, count: number) => Math.max(0, Math.min(count - 1, Math.floor(share * count)));
    const row = cell((event.clientY - box.top) / box.height, rows);
    this.move(row * columns + cell((event.clientX - box.left) / box.width, columns));
  }

  private press(event: KeyboardEvent, { columns, rows }: Cells, index: number): void {
    const last = columns * rows - 1;
    const up = rows > 1 ? -columns : 1;
    const steps: Record<string, number | undefined> = {
      ArrowLeft: -1,
      ArrowRight: 1,
      ArrowUp: up,
      ArrowDown: -up,
      PageUp: 4,
      PageDown: -4,
      Home: -index,
      End: last - index,
    };
    const step = steps[event.key];
    if (event.key === "Escape") this.move(undefined);
    if (step === undefined) return;
    event.preventDefault();
    this.move(index + step < 0 || index + step > last ? index : index + step);
  }

  private move(index: number | undefined): void {
    if (index === this.index) return;
    this.index = index;
    this.host.requestUpdate();
  }
}
