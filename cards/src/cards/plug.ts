/** The Plug card: what the appliance does, did and will do, what is wrong with it, and its schedule. */

import {
  mdiAlertOutline,
  mdiBasketOutline,
  mdiCalendarClockOutline,
  mdiPowerPlugOutline,
  mdiShieldCheckOutline,
  mdiWrenchOutline,
} from "@mdi/js";
import { css, html, nothing, type TemplateResult } from "lit";
import { Cursor } from "../charts/cursor";
import { daysChart, daysStyles } from "../charts/days";
import { runChart, runStyles } from "../charts/run";
import { chartStyles } from "../charts/styles";
import { form, suggestedPlug } from "../editor";
import { type CardConfig, confirm, type Hass, type Question } from "../hass";
import { bar, figures, icon, joined, notice, tile } from "../parts";
import type { Alarm, Costs, Loan, PlugData, PresentRun, Schedule, Signs } from "../payloads";
import { cardStyles } from "../styles";
import { OnePlugCard } from "./base";
import { renderLoan } from "./loan";
import { renderSigns } from "./signs";

interface PlugConfig extends CardConfig {
  hide_chart?: boolean;
  hide_schedule?: boolean;
}

/** Statuses that last until the user has answered a repair. */
const ASKING = ["starts_itself", "wrong_switch", "new_device"];

export class PlugCard extends OnePlugCard<PlugConfig, PlugData> {
  static override styles = [
    cardStyles,
    chartStyles,
    daysStyles,
    runStyles,
    css`
      .row .control { flex: none; min-height: 36px; }
      .row .lines { overflow-wrap: anywhere; }
      .chore .title { white-space: normal; }
      .present .figures { gap: 16px; }
      .present .figures div { flex: 0 0 auto; }
      .present .figures div:first-child { flex: 1; min-width: 0; }
      .present dd { overflow: hidden; font-size: inherit; text-overflow: ellipsis; }
      .answers { display: flex; flex-wrap: wrap; column-gap: 8px; }
      .learning { display: grid; gap: 4px; }
      .refusal { display: flex; align-items: center; gap: 8px; }
      .refusal .icon { width: 18px; height: 18px; }
    `,
  ];

  private readonly cursor = new Cursor(this);

  static getStubConfig(hass: Hass): object {
    return suggestedPlug(hass, "keep_on");
  }

  static getConfigForm(): object {
    return form("device_id", "name", "hide_chart", "hide_schedule");
  }

  protected request() {
    return this.requestFor("plug");
  }

  protected renderData(data: PlugData): TemplateResult {
    const { say, format, config } = this;
    const head = this.plugTile(data);
    const rested =
      data.available && data.run_start === null && data.mode !== "active" && !data.held_until && data.last_run_end;
    const drawable = data.forecast_watts || data.past_watts.some((watts) => watts !== null);
    const chart = () => {
      if (data.run && data.run_start !== null) return runChart(data.run, data.run_start, this.cursor, format, say);
      return drawable ? daysChart(data, this.cursor, format, say) : notice(mdiCalendarClockOutline, say("no_slots"));
    };
    return html`
      ${tile({
        ...head,
        tone: data.alarm ? "warning" : head.tone,
        detail: joined(head.detail, rested ? say("last_used", { time: format.moment(rested) }) : ""),
      })}
      ${data.available ? nothing : html`<p class="hint" role="status">${say(data.estimated ? "no_estimate" : "unavailable_hint")}</p>`}
      ${data.alarm ? this.renderAlarm(data.alarm) : nothing}
      ${this.renderChores(data)}
      ${data.run ? this.renderRun(data.run) : nothing}
      ${data.reading_history || data.learned_percent < 100 ? this.renderLearning(data) : nothing}
      ${config.hide_chart ? nothing : chart()}
      ${data.costs ? html`<div class="footer costs">${this.renderCosts(data.costs, data)}</div>` : nothing}
      ${data.schedule && !config.hide_schedule ? html`<div class="footer">${this.renderSchedule(data, data.schedule)}</div>` : nothing}
      ${data.loan ? this.renderLoan(data, data.loan) : nothing}
    `;
  }

  private renderCosts({ month, year }: Costs, { currency, estimated }: PlugData): TemplateResult {
    const { say, format } = this;
    const mark = estimated ? "≈\u00a0" : "";
    return figures([
      [say("this_month"), mark + format.money(month, currency)],
      year !== null && [say("year_ahead"), mark + format.money(year, currency)],
    ]);
  }

  private renderLoan(data: PlugData, loan: Loan): TemplateResult {
    const setAway = async (away: boolean, question: Question) => {
      if (await confirm(this, question)) await this.setSwitch("plug_away", away);
    };
    const host = { say: this.say, format: this.format, name: this.nameOf(data) };
    return renderLoan(loan, data.estimated, { ...host, setAway: this.entity("plug_away") ? setAway : undefined });
  }

  private renderLearning(data: PlugData): TemplateResult {
    const share = data.learned_percent / 100;
    const text = this.say(data.reading_history ? "reading_history" : "learned", {
      percent: this.format.percent(share),
    });
    return html`<div class="learning"><p class="hint">${text}</p>${bar(share)}</div>`;
  }

  private renderRun({ programme, phase, ends_at }: PresentRun): TemplateResult {
    const { say, format } = this;
    const facts = figures([
      programme !== null && [say("programme"), programme],
      phase !== null && [say("phase"), this.stateText("phase", phase)],
      ends_at !== null && [say("ends_about"), format.moment(ends_at)],
    ]);
    return programme || phase || ends_at ? html`<div class="present">${facts}</div>` : html``;
  }

  private renderChores({ unemptied_since: since, care_due_after: runs }: PlugData): TemplateResult {
    const { say, format } = this;
    const chore = (path: string, title: string, detail: string, key: string) => {
      const entity_id = this.entity(key);
      const press = () => this.act("button", "press", { entity_id });
      return html`
        <div class="row chore">
          ${tile({ icon: path, tone: "active", title, detail })}
          ${entity_id ? html`<button class="control" @click=${press}>${this.text(`entity.button.${key}.name`)}</button>` : nothing}
        </div>
      `;
    };
    return html`
      ${since === null ? nothing : chore(mdiBasketOutline, say("unemptied"), format.capital(say("since", { time: format.moment(since) })), "mark_emptied")}
      ${runs === null ? nothing : chore(mdiWrenchOutline, say("care_due"), say("runs_since_care", { count: format.number(runs) }), "mark_cared_for")}
    `;
  }

  private renderSigns({ device_id, schedule }: PlugData, signs: Signs): TemplateResult {
    const accept = (entityIds: string[]) => this.act("plugsense", "accept_signs", { device_id, signs: entityIds });
    return renderSigns(signs, { say: this.say, format: this.format, dry: !schedule?.enabled, accept });
  }

  private renderAlarm(alarm: Alarm): TemplateResult {
    const { say, format } = this;
    const values = { seen: format.number(alarm.seen), usual: format.number(alarm.usual) };
    const powerLost = alarm.kind === "switched_off" || alarm.kind === "out_of_reach";
    const answers = [...(alarm.can_switch_on ? ["switch_on"] : []), powerLost ? "off_on_purpose" : "mark_normal"];
    const answer = (action: string) => html`
      <button class="control ${action === "switch_on" ? "filled" : ""}" @click=${() => this.answerAlarm(action)}>
        ${this.text(`common.do_${action}`)}
      </button>
    `;
    const facts = joined(
      format.capital(say("since", { time: format.moment(alarm.since) })),
      alarm.extra_kwh > 0 && say("extra", { energy: format.kwh(alarm.extra_kwh) }),
    );
    return html`
      <div class="alert warning">
        ${icon(mdiAlertOutline)}
        <div>
          <strong role="alert">${this.stateText("anomaly_kind", alarm.kind)}</strong>
          <p>
            ${this.text(`common.seen_${alarm.kind}`, values)} ${this.text(`common.causes_${alarm.kind}`)}
            ${alarm.meter_in_doubt ? this.text("common.or_the_meter") : nothing}
          </p>
          <p class="hint">${facts}</p>
          <div class="answers">${answers.map(answer)}</div>
        </div>
      </div>
    `;
  }

  /** The button entity takes other rights than the action, so it is used where the user has it. */
  private answerAlarm(action: string): Promise<void> {
    const entity_id = this.entity(action);
    if (entity_id) return this.act("button", "press", { entity_id });
    return this.act("plugsense", action, { device_id: this.config.device_id });
  }

  private renderSchedule(data: PlugData, schedule: Schedule): TemplateResult {
    const { say } = this;
    const asking = ASKING.includes(schedule.status);
    const status = this.stateText("schedule_status", schedule.status);
    if (schedule.refused && !schedule.enabled) {
      return html`<p class="hint refusal">${icon(mdiShieldCheckOutline)}${status}</p>`;
    }
    // Nothing is promised while a repair waits, or while the power may still be off.
    const troubled = asking || schedule.status === "restoring";
    const usual = schedule.enabled ? this.outlook(data, schedule, status) : this.dryRun(schedule);
    const label = say("schedule_of", { name: this.nameOf(data) });
    return html`
      <div class="row">
        ${tile({
          icon: mdiCalendarClockOutline,
          tone: troubled ? "warning" : schedule.enabled ? "good" : "quiet",
          title: say("schedule_title"),
          detail: asking ? `${status}\n${say("see_repairs")}` : troubled ? status : usual,
        })}
        ${this.renderSwitch("schedule", schedule.enabled, label, (on) => this.turn(data, schedule, on))}
      </div>
      ${this.renderLedger(data.currency, schedule)}
      ${data.signs ? this.renderSigns(data, data.signs) : nothing}
      ${schedule.enabled ? this.renderKeepOn(data, schedule) : nothing}
    `;
  }

  private dryRun({ ledger }: Schedule): string {
    const { days } = ledger;
    return days ? this.say("dry_run_for", { days: this.format.count(days, "day") }) : this.say("dry_run");
  }

  private outlook({ plan: [next], signs }: PlugData, schedule: Schedule, status: string): string {
    const { say, format } = this;
    if (schedule.keep_on_until) return say("kept_on_until", { time: format.moment(schedule.keep_on_until) });
    if (!next || schedule.refused) return status;
    const cut = schedule.status === "cut";
    const back = signs?.accepted.some((sign) => !sign.doubt) ? "back_on_sign" : "back_on";
    return `${status}\n${format.capital(say(cut ? back : "next_cut", { time: format.moment(next[cut ? 1 : 0]) }))}`;
  }

  private renderLedger(currency: string, { enabled, ledger }: Schedule): TemplateResult {
    const { say, format } = this;
    const blocked = say("of", { some: format.number(ledger.blocked), all: format.number(ledger.uses) });
    return figures([
      [say(enabled ? "saved" : "would_save"), format.kwh(ledger.kwh)],
      ledger.money !== null && [say(enabled ? "worth" : "worth_about"), format.money(ledger.money, currency)],
      [say(enabled ? "blocked" : "would_block"), blocked],
    ]);
  }

  private renderKeepOn({ device_id }: PlugData, { keep_on_until }: Schedule): TemplateResult {
    const press = () => this.act("plugsense", "keep_on", keep_on_until ? { device_id, hours: 0 } : { device_id });
    return html`
      <button class="control" @click=${press}>
        ${icon(keep_on_until ? mdiCalendarClockOutline : mdiPowerPlugOutline)}
        ${keep_on_until ? this.say("resume_schedule") : this.text("entity.button.keep_on.name")}
      </button>
    `;
  }

  private async turn(data: PlugData, schedule: Schedule, on: boolean): Promise<void> {
    const { say } = this;
    const warnings = [
      say("ask_text"),
      say("ask_pairing", { switch: schedule.switch_name, meter: schedule.meter_name }),
      say("ask_network"),
      ...(schedule.needs_warning ? [say("ask_computer")] : []),
    ];
    const question = {
      title: say("ask_title", { name: this.nameOf(data) }),
      text: warnings.map((warning, index) => html`${index ? html`<br /><br />` : nothing}${warning}`),
      confirmText: say("turn_on"),
    };
    if (on && !(await this.confirmSwitching(data, question))) return this.requestUpdate();
    if (on && schedule.needs_warning && this.hass.user?.is_admin) {
      const accepted = this.hass.callWS({ type: "plugsense/accept_warning", device_id: data.device_id });
      // If that is refused, so is the switch, which tells the user why.
      if (await accepted.then(() => true).catch(() => false)) return;
    }
    await this.setSwitch("schedule", on);
  }
}
