import path from "node:path";
import { runInNewContext } from "node:vm";
import MagicString from "magic-string";
import type { InlineConfig, Plugin } from "vite";
import { type DialogString, poEntryOf } from "../../dialog/translation/index.js";
import { bundleForGodotJs } from "../godotjs/bundle.js";
import type { DialogCall } from "./code.js";
import type { Findings } from "./texts.js";

const LOAD_TIME_LIMIT_MS = 20_000;

export interface DialogModule {
  readonly file: string;
  readonly code: string;
  readonly calls: readonly DialogCall[];
}

function noting({ code, calls }: DialogModule): string {
  const edited = new MagicString(code);
  for (const { start, end, place } of calls) {
    edited.appendRight(start, `noteDialog$(${JSON.stringify(place)}, `).appendLeft(end, ")");
  }
  return edited.toString();
}

/** A line's id comes from its script, so the modules that make dialogs are run, with no engine and no timers. */
export async function scanDialogs(modules: DialogModule[], config: InlineConfig, findings: Findings): Promise<void> {
  if (modules.length === 0) return;
  const byFile = new Map(modules.map((one) => [one.file, one]));
  const load = (id: string): string | undefined => {
    const one = byFile.get(path.resolve(id));
    return one && noting(one);
  };
  const plugin: Plugin = { name: "gdview:note-dialogs", load: { order: "pre", handler: load } };
  const entry = [
    'import { dialogStrings } from "gdview";',
    ...modules.map(({ file }) => `import ${JSON.stringify(file)};`),
    "readDialogs$(dialogStrings);",
  ].join("\n");

  const made = new Map<unknown, string>();
  const globals = {
    exports: {},
    console,
    ...Object.fromEntries(
      ["setTimeout", "setInterval", "clearTimeout", "clearInterval"].map((name) => [name, () => 0]),
    ),
    noteDialog$: (place: string, dialog: unknown) => (made.set(dialog, place), dialog),
    readDialogs$(stringsOf: (dialog: unknown) => DialogString[]): void {
      for (const [dialog, place] of made) {
        for (const string of stringsOf(dialog)) findings.add({ ...poEntryOf(string), places: [place], isDialog: true });
      }
    },
  };
  const places = modules.flatMap(({ calls }) => calls.map(({ place }) => place));
  try {
    const { code } = await bundleForGodotJs(entry, { ...config, plugins: [plugin] });
    runInNewContext(code, globals, { timeout: LOAD_TIME_LIMIT_MS });
  } catch (cause) {
    const reason = (Object(cause) as Error).message ?? cause;
    const advice = "Keep a script in a module that needs no engine and no browser to load.";
    throw new Error(`The dialogs at ${places.join(", ")} could not be read: ${reason} ${advice}`, { cause });
  }
  const reached = new Set(made.values());
  for (const place of places.filter((one) => !reached.has(one))) {
    findings.notices.push(`${place}: this dialog is made inside a function, so it was not collected.`);
  }
}
