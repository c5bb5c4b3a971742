import { type PoEntry, keyOf } from "../../i18n/format/index.js";

/** A text of the game, and where it was found. */
export interface FoundText extends PoEntry {
  readonly places: string[];
  /** The names of the values that `t` is given, where the code tells. */
  readonly names?: readonly string[];
  /** A dialog's text has its id as its context, and a spreadsheet has it under that id. */
  readonly isDialog?: boolean;
}

/** What has been found in a game so far. */
export class Findings {
  readonly texts = new Map<string, FoundText>();
  /** What could not be collected, with its place. */
  readonly notices: string[] = [];
  /** The paths that the code hands to a loader of translations. */
  readonly loaded = new Set<string>();
  /** Whether it also hands over paths that are computed. */
  loadsUnknown = false;

  add(text: FoundText): void {
    const key = keyOf(text.context, text.id);
    const earlier = this.texts.get(key);
    if (text.id.trim() === "") return;
    if (!earlier) return void this.texts.set(key, text);
    if (earlier.plural && text.plural && earlier.plural !== text.plural) {
      this.notices.push(
        `${text.places[0]}: "${text.id}" has another plural at ${earlier.places[0]}. Give one a context.`,
      );
    }
    const places = [...new Set([...earlier.places, ...text.places])];
    this.texts.set(key, { ...text, ...earlier, plural: earlier.plural ?? text.plural, places });
  }

  /** A text that a control translates by itself. Numbers and signs need no translator. */
  addFixed(id: string, place: string): void {
    if (/\p{L}/u.test(id)) this.add({ context: "", id, places: [place] });
  }
}
