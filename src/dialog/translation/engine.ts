import type { Catalog } from "../../i18n/format/index.js";
import { type Key, addTranslationFiles, lookUp } from "../../i18n/internal.js";
import type { DialogTranslator } from "../runner/shown.js";
import { messagesById } from "./tables.js";

/** Files an exported entry under its id alone too, so that it is still found once the script is reworded. */
function addIds(catalog: Catalog): void {
  for (const message of messagesById(catalog)) {
    catalog.messages.set(message.context, { ...message, id: message.context, context: "" });
  }
}

/**
 * A `translate` hook that asks the engine's `TranslationServer` and follows `locale`. The `.po` and `.csv` files that it
 * is given are added to the server as soon as the engine runs. Those of `loadTranslations` serve too.
 *
 * @example new DialogRunner(shop, { translate: engineTranslator("res://fr.po") })
 */
export function engineTranslator(...files: string[]): DialogTranslator {
  addTranslationFiles(files, "engineTranslator", addIds);
  return (message) => {
    const { id, text } = message;
    const keys: Key[] = [
      [id, text],
      ["", id],
      ["", text],
    ];
    // The engine falls back to English, even where the script is written in the player's language.
    return lookUp(keys, message, false);
  };
}
