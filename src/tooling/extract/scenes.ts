import { readSections, unquote } from "../../engine-files/index.js";
import type { Findings } from "./texts.js";

const TEXT_PROPERTY = /^(.*item_\d+\/)?(text|title|(tooltip|placeholder|dialog|ok_button|cancel_button)_text)$/;
const TRANSLATION_OFF = "2";

/** Adds the texts that the controls of a `.tscn` file translate by themselves. */
export function scanScene(bytes: Uint8Array, name: string, findings: Findings): void {
  for (const { tag, line, values } of readSections(bytes, name)) {
    if (tag !== "node" || values.get("auto_translate_mode") === TRANSLATION_OFF) continue;
    for (const [property, value] of values) {
      if (TEXT_PROPERTY.test(property) && value[0] === '"') findings.addFixed(unquote(value) ?? "", `${name}:${line}`);
    }
  }
}
