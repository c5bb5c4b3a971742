import type { InlineConfig } from "vite";
import { ScriptError } from "../../dialog/internal.js";
import { poEntryOf } from "../../dialog/translation/index.js";
import { type DialogModule, loadDialogs } from "../dialog/dialog-modules.js";
import { readScripts, readersOf } from "../dialog/scripts.js";
import { scriptStrings } from "../dialog/strings.js";
import type { Findings } from "./texts.js";

export type { DialogModule };

/** A line's id comes from its script, so the modules that make dialogs are run. */
export async function scanDialogs(modules: DialogModule[], config: InlineConfig, findings: Findings): Promise<void> {
  const { made, refused, unreached } = await loadDialogs(modules, config);
  if (refused.length > 0) throw new Error(`The dialog at ${refused[0].place} could not be read: ${refused[0].message}`);
  for (const { place, dialog, tools } of made) {
    for (const string of tools.dialogStrings(dialog))
      findings.add({ ...poEntryOf(string), places: [place], isDialog: true });
  }
  for (const place of unreached) {
    findings.notices.push(`${place}: this dialog is made inside a function, so it was not collected.`);
  }
}

/** Adds the texts of the Yarn and ink files. `nameOf` turns a file on disk into a place. */
export function scanScripts(assets: Map<string, string>, nameOf: (file: string) => string, findings: Findings): void {
  const scripts = readScripts(readersOf(assets));
  if (scripts.mistakes.length > 0) throw new ScriptError(scripts.mistakes);
  for (const { string, place } of scriptStrings(scripts)) {
    const [, name, line] = /^res:\/\/(.*):(\d+):\d+$/.exec(place) ?? [];
    findings.add({ ...poEntryOf(string), places: [`${nameOf(assets.get(name) ?? "")}:${line}`], isDialog: true });
  }
}
