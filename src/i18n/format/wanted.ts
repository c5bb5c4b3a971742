import { reportError } from "../../common/report.js";
import type { Form, Message } from "./catalog.js";
import { placeholderFault, placeholdersOf } from "./check.js";
import type { PluralRule } from "./plural-rule.js";

/** A text as the game asks for it. */
export interface Wanted {
  readonly text: string;
  readonly plural?: string;
  readonly count?: number;
  /** The names of the values that it has, which are all that tells of a key's placeholders. */
  readonly names?: readonly string[];
}

interface Candidate extends Form {
  readonly fault?: string;
}

/** The source's own text for a count. */
export function sourceText({ text, plural, count }: Wanted): string {
  return plural && count !== undefined && Math.abs(count) !== 1 ? plural : text;
}

export function formFor({ forms }: Message, rule: PluralRule, { text, plural, count }: Wanted): Candidate {
  if (count === undefined || (!plural && forms.length === 1)) return forms[0];
  const written = forms.filter((form) => form.text.trim() !== "").length;
  if (written === rule.forms) return forms[rule.formOf(count)];
  const has = `${written} plural form${written === 1 ? "" : "s"}`;
  return { ...forms[0], fault: `"${text}" has ${has}, but its language needs ${rule.forms}.` };
}

function faultOf(translated: string, { text, plural = "", names }: Wanted): string | undefined {
  if (!names || placeholdersOf(text + plural).length > 0) return placeholderFault(translated, text, plural);
  const unknown = placeholdersOf(translated).find((placeholder) => !names.includes(placeholder.slice(1, -1)));
  return unknown && `"${translated}" has ${unknown}, but "${text}" is given no such value.`;
}

/** Finds the faults that only a translation's use shows, and reports each once. */
export class FaultLog {
  readonly #reported = new Set<string>();
  readonly #report: (problem: string) => void;

  constructor(report = (problem: string): void => reportError(new Error(problem))) {
    this.#report = report;
  }

  /** The candidate, if it is sound. */
  passes(candidate: Candidate, wanted: Wanted): Form | undefined {
    const fault = candidate.fault ?? faultOf(candidate.text, wanted);
    if (!fault) return candidate;
    const message = `${candidate.where}: ${fault}`;
    if (this.#reported.has(message)) return undefined;
    this.#reported.add(message);
    this.#report(message);
    return undefined;
  }
}
