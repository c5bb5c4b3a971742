// A dialog that is written in TypeScript exists only once its module has run.
import path from "node:path";
import { runInNewContext } from "node:vm";
import MagicString from "magic-string";
import type { InlineConfig, Plugin, Rolldown } from "vite";
import type * as Library from "../../dialog/index.js";
import { bundleForGodotJs } from "../godotjs/bundle.js";
import type { DialogCall } from "../extract/code.js";

const LOAD_TIME_LIMIT_MS = 20_000;
const TOOLS = ["Branch", "Dialog", "DialogBusEvent", "DialogRunner", "dialogStrings", "unreachableBranches"] as const;

/** The copy of the library that a dialog was made with, which alone knows it. */
type Tools = Pick<typeof Library, (typeof TOOLS)[number]>;

export interface DialogModule {
  readonly file: string;
  readonly code: string;
  readonly calls: readonly DialogCall[];
}

export interface LoadedDialogs {
  readonly made: Array<{ place: string; dialog: Library.DialogDefinition; tools: Tools }>;
  /** The calls of `Dialog` that threw. */
  readonly refused: Array<{ place: string; message: string }>;
  /** The places of those that did not run, as they are inside a function. */
  readonly unreached: string[];
}

function noting({ code, calls }: DialogModule): string {
  const edited = new MagicString(code);
  const tools = TOOLS.map((name) => `${name}: ${name}$`).join(", ");
  for (const { start, end, place } of calls) {
    edited.appendRight(start, `noteDialog$(${JSON.stringify(place)}, { ${tools} }, () => `).appendLeft(end, ")");
  }
  return edited
    .append(`\nimport { ${TOOLS.map((name) => `${name} as ${name}$`).join(", ")} } from "gdview";`)
    .toString();
}

/** Runs the modules that make dialogs, with no engine and no timers. */
export async function loadDialogs(modules: readonly DialogModule[], config: InlineConfig): Promise<LoadedDialogs> {
  const { made, refused }: LoadedDialogs = { made: [], refused: [], unreached: [] };
  if (modules.length === 0) return { made, refused, unreached: [] };
  const byFile = new Map(modules.map((one) => [one.file, one]));
  const load = (id: string): Rolldown.LoadResult => {
    const one = byFile.get(path.resolve(id));
    // The game's package.json may say that its modules have no side effects.
    return one && { code: noting(one), moduleSideEffects: true };
  };
  const plugin: Plugin = { name: "gdview:note-dialogs", load: { order: "pre", handler: load } };
  const messageOf = (error: unknown): string => String((Object(error) as Error).message ?? error);
  const globals = {
    exports: {},
    console,
    ...Object.fromEntries(
      ["setTimeout", "setInterval", "clearTimeout", "clearInterval"].map((name) => [name, () => 0]),
    ),
    noteDialog$(place: string, tools: Tools, make: () => Library.DialogDefinition): Library.DialogDefinition {
      try {
        const dialog = make();
        made.push({ place, dialog, tools });
        return dialog;
      } catch (error) {
        refused.push({ place, message: messageOf(error) });
        // The rest of the module can then still run.
        return tools.Dialog("refused", tools.Branch("main"));
      }
    },
  };
  const places = modules.flatMap(({ calls }) => calls.map(({ place }) => place));
  try {
    const entry = modules.map(({ file }) => `import ${JSON.stringify(file)};`).join("\n");
    const { code } = await bundleForGodotJs(entry, { ...config, plugins: [plugin] });
    runInNewContext(code, globals, { timeout: LOAD_TIME_LIMIT_MS });
  } catch (cause) {
    const advice = "Keep a script in a module that needs no engine and no browser to load.";
    throw new Error(`The dialogs at ${places.join(", ")} could not be read: ${messageOf(cause)} ${advice}`, { cause });
  }
  const reached = new Set([...made, ...refused].map(({ place }) => place));
  return { made, refused, unreached: places.filter((place) => !reached.has(place)) };
}
