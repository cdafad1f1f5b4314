/** The cards' own texts. Those of modes, statuses and anomalies come from the integration's translations. */

import { de } from "./translations/de";
import { en, type Texts } from "./translations/en";
import { fr } from "./translations/fr";
import { nl } from "./translations/nl";

const LANGUAGES: Record<string, Texts> = { de, en, fr, nl };

export type Word = keyof Texts;
export type Say = (word: Word, values?: Record<string, string>) => string;

export function sayIn(language: string): Say {
  const texts = LANGUAGES[language.split("-")[0] ?? ""] ?? en;
  return (word, values = {}) => texts[word].replace(/\{(\w+)\}/g, (_, name) => values[name] ?? "");
}

/** For the card picker and the editors, which are not handed the user's profile. */
export const sayOnPage: Say = (word, values) => sayIn(document.documentElement.lang)(word, values);
