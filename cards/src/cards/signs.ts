/** The Plug card's part about signs: the offer, and those that were accepted. */

import { mdiMotionSensor, mdiMotionSensorOff } from "@mdi/js";
import { html, nothing, type TemplateResult } from "lit";
import type { Format } from "../format";
import { icon, tile } from "../parts";
import type { Offer, Sign, Signs } from "../payloads";
import type { Say } from "../words";

// Less than this a year is not worth anyone's attention.
const LEAST_GAIN_KWH = 1;

export interface SignsHost {
  say: Say;
  format: Format;
  /** Whether the schedule is off, so that nothing is cut or woken. */
  dry: boolean;
  /** Use these entities as signs, and no others. */
  accept(entityIds: string[]): void;
}

export function renderSigns({ accepted, offer }: Signs, host: SignsHost): TemplateResult {
  // Only someone who may read a sign can accept it.
  const offered =
    offer &&
    !offer.accepted &&
    offer.signs.every((sign) => sign.entity_id) &&
    offer.kwh_a_year - offer.kwh_a_year_without >= LEAST_GAIN_KWH;
  return html`
    ${accepted.length ? renderAccepted(accepted, offer?.accepted ? offer : null, host) : nothing}
    ${offered ? renderOffer(offer, host) : nothing}
  `;
}

function names(signs: Sign[], { say, format }: SignsHost): string {
  return format.either([...new Set(signs.map((sign) => sign.name ?? say("a_sign")))]);
}

function yearly(offer: Offer, format: Format): Record<string, string> {
  return { with: format.kwh(offer.kwh_a_year), without: format.kwh(offer.kwh_a_year_without) };
}

function renderOffer(offer: Offer, host: SignsHost): TemplateResult {
  const { say, format } = host;
  const counts = { some: format.number(offer.heralded), all: format.number(offer.uses) };
  return html`
    <div class="alert good offer">
      ${icon(mdiMotionSensor)}
      <div>
        <strong>${say("offer_title")}</strong>
        <p>${say("offer_record", { sign: names(offer.signs, host), ...counts })} ${say("offer_worth", yearly(offer, format))}</p>
        <button class="control" @click=${() => host.accept(offer.signs.flatMap((sign) => sign.entity_id ?? []))}>
          ${say("accept_signs")}
        </button>
      </div>
    </div>
  `;
}

function renderAccepted(accepted: Signs["accepted"], offer: Offer | null, host: SignsHost): TemplateResult {
  const { say, format } = host;
  const counting = accepted.filter((sign) => !sign.doubt);
  const doubts = accepted.flatMap((sign) => (sign.doubt ? say(sign.doubt, { sign: sign.name ?? say("a_sign") }) : []));
  const lines = [
    counting.length > 0 && say(host.dry ? "would_wake_on" : "wakes_on", { sign: names(counting, host) }),
    ...doubts,
    counting.length
      ? offer && say("signs_worth", yearly(offer, format))
      : say(host.dry ? "dry_habits_alone" : "habits_alone"),
  ];
  return html`
    <div class="row signs">
      ${tile({
        icon: counting.length ? mdiMotionSensor : mdiMotionSensorOff,
        tone: doubts.length ? "warning" : "good",
        title: say("signs"),
        detail: lines.filter(Boolean).join("\n"),
      })}
      <button class="control" @click=${() => host.accept([])}>${say("stop_signs")}</button>
    </div>
  `;
}
