/** The Summary card: one question answered for all plugs. The strategy begins its view with these. */

import { mdiCheckCircleOutline, mdiLeaf, mdiPowerSleep, mdiTimerSand } from "@mdi/js";
import { css, html, nothing, type TemplateResult } from "lit";
import { form, TOPICS, type Topic } from "../editor";
import type { CardConfig } from "../hass";
import { bar, figures, joined, type Tile, tile } from "../parts";
import type { PlugSummary, SummaryData } from "../payloads";
import { cardStyles } from "../styles";
import { sayOnPage } from "../words";
import { Card } from "./base";

interface SummaryConfig extends CardConfig {
  show: Topic;
}

const EMPTY_ICONS = { running: mdiPowerSleep, attention: mdiCheckCircleOutline, standby: mdiTimerSand, saved: mdiLeaf };

export class SummaryCard extends Card<SummaryConfig, SummaryData> {
  static override styles = [
    cardStyles,
    css`
      h2 { margin: 0; font-size: var(--ha-font-size-l, 16px); font-weight: var(--medium); line-height: 24px; }
      ul { display: grid; grid-template-columns: 100%; gap: 12px; list-style: none; }
      .figures + ul { margin: 0 -12px; padding: 12px 12px 0; border-top: 1px solid var(--divider-color); }
      .value { font-size: inherit; font-weight: var(--medium); }
      .figures dd { font-size: var(--ha-font-size-xl, 20px); font-weight: normal; line-height: 28px; }
      li .bar { margin-top: 4px; margin-inline-start: 46px; }
    `,
  ];

  static getStubConfig(): object {
    return { show: "standby" };
  }

  static getConfigForm(): object {
    return form("show");
  }

  override setConfig(config: SummaryConfig): void {
    if (!TOPICS.includes(config.show)) {
      throw new Error(sayOnPage("bad_choice", { key: "show", choices: TOPICS.join(", ") }));
    }
    super.setConfig(config);
  }

  override getCardSize(): number {
    return 3;
  }

  protected request() {
    return { type: "plugsense/subscribe_summary" };
  }

  protected renderData(data: SummaryData): TemplateResult {
    return html`<h2>${this.say(`show_${this.config.show}`)}</h2>${this.renderList(data)}`;
  }

  private renderList(data: SummaryData): TemplateResult {
    const { say, format } = this;
    const topic = this.config.show;
    const { count, plugs } = data[topic];
    if (!count) {
      const tone = topic === "attention" ? "good" : "quiet";
      return tile({ icon: EMPTY_ICONS[topic], tone, title: say(`none_${topic}`), detail: say(`none_${topic}_hint`) });
    }
    const worst = plugs[0]?.standby_kwh || 1;
    const row = (plug: PlugSummary) => html`
      <li>${tile(this[topic](plug, data))}${topic === "standby" ? bar((plug.standby_kwh ?? 0) / worst) : nothing}</li>
    `;
    return html`
      ${this.renderTotals(data)}
      <ul>${plugs.map(row)}</ul>
      ${count > plugs.length ? html`<p class="hint">${say("more", { count: format.number(count - plugs.length) })}</p>` : nothing}
    `;
  }

  private renderTotals({ totals, price, currency }: SummaryData): TemplateResult | typeof nothing {
    const { say, format } = this;
    if (this.config.show === "standby") {
      return figures([
        [say("standby_a_year"), format.kwh(totals.standby_kwh)],
        price !== null && [say("cost_a_year"), format.money(totals.standby_kwh * price, currency)],
      ]);
    }
    if (this.config.show !== "saved") return nothing;
    return figures([
      [say("saved"), format.kwh(totals.saved_kwh)],
      totals.saved_kwh > 0 && totals.saved_money !== null && [say("worth"), format.money(totals.saved_money, currency)],
      totals.dry_run_kwh > 0 && [say("would_save"), format.kwh(totals.dry_run_kwh)],
    ]);
  }

  private running(plug: PlugSummary): Tile {
    return this.plugTile(plug);
  }

  private attention(plug: PlugSummary): Tile {
    const { say, format } = this;
    const { alarm } = plug;
    const head = { ...this.plugTile(plug, alarm ? "anomaly" : "mode"), tone: "warning", value: undefined } as const;
    if (plug.failed) return { ...head, detail: say("plug_stopped") };
    if (!alarm) return head;
    const since = say("since", { time: format.moment(alarm.since) });
    return { ...head, detail: joined(this.stateText("anomaly_kind", alarm.kind), since) };
  }

  private standby(plug: PlugSummary, { price, currency }: SummaryData): Tile {
    const { say, format } = this;
    const kwh = plug.standby_kwh ?? 0;
    return {
      ...this.plugTile(plug, "standby_energy"),
      tone: "quiet",
      detail: joined(
        format.watts(plug.standby_watts ?? 0),
        price !== null && say("a_year", { amount: format.kwh(kwh) }),
      ),
      value: price === null ? format.kwh(kwh) : format.money(kwh * price, currency),
    };
  }

  private saved(plug: PlugSummary, { currency }: SummaryData): Tile {
    const { say, format } = this;
    const head = this.plugTile(plug, "schedule");
    if (!plug.scheduled && !plug.saved_kwh)
      return { ...head, tone: "quiet", detail: say("dry_run"), value: format.kwh(plug.dry_run_kwh) };
    const detail = joined(
      say(plug.scheduled ? "schedule_on" : "saved"),
      plug.saved_money !== null && format.money(plug.saved_money, currency),
    );
    return { ...head, tone: "good", detail, value: format.kwh(plug.saved_kwh) };
  }
}
