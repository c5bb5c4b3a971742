// Modifiers are called by name, so no bundler can tell which a game uses. This looks for the names in the game's
// bundle, and gives the launcher only the features that define them.
import path from "node:path";
import { rolldown } from "rolldown";
import { normalizePath, type Plugin, type Rolldown } from "vite";
import { isInside } from "../../engine-files/index.js";
import { libraryFile } from "../library.js";
import type { PluginContext } from "./context.js";

const CHOSEN = "\0gdview:features";

/** A game may hold a name in a string or a variable. The library only calls them, or expands one to another. */
const WORDS = { game: /import\.meta|([A-Za-z_$][\w$]*)/g, library: /(?:\.(?=\w+\()|name: ")(\w+)/g };

/** Whether a module cannot mean a modifier by such words as `size` and `bind`: it lies below the views, or only starts the page. */
function knowsNoViews(id: string, library: string): boolean {
  return (
    /^(\0(vite\/|gdview:|rolldown)|\/@gdview\/start-)/.test(id) ||
    ["godot", "reactive", "common"].some((folder) => isInside(path.join(library, folder), id)) ||
    /\/node_modules\/(@preact\/signals-core|fflate|immer|valibot)\//.test(normalizePath(id))
  );
}

function moduleText(features: Iterable<string>): string {
  return `export { ${[...features].join(", ")} } from ${JSON.stringify(libraryFile("startup/features"))};`;
}

/** The words of all that a build with these features would keep. It reads modules as the real build has transformed them. */
async function wordsKept(
  build: Rolldown.PluginContext,
  entries: string[],
  features: Set<string>,
): Promise<Set<string>> {
  const trial = await rolldown({
    input: entries,
    logLevel: "silent",
    plugins: {
      name: "gdview:trial",
      resolveId: (id, importer) => build.resolve(id, importer, { skipSelf: false }),
      async load(id) {
        if (id === CHOSEN) return moduleText(features);
        return id.startsWith("\0rolldown")
          ? undefined
          : { code: (await build.load({ id })).code ?? "", moduleType: "js" };
      },
    },
  });
  const { output } = await trial.generate({ comments: false }).finally(() => trial.close());
  const library = path.dirname(libraryFile("index"));
  const words = new Set<string>();
  for (const [id, { code }] of output.flatMap((item) => (item.type === "chunk" ? Object.entries(item.modules) : []))) {
    if (knowsNoViews(id, library)) continue;
    for (const [, word] of code?.matchAll(isInside(library, id) ? WORDS.library : WORDS.game) ?? []) words.add(word);
  }
  return words;
}

async function usedFeatures(build: Rolldown.PluginContext, entries: string[]): Promise<Set<string>> {
  const { featureNames } = await import("../../startup/index.js");
  const used = new Set<string>();
  // A feature's own code may call for others.
  for (let before = -1; before < used.size;) {
    before = used.size;
    const words = await wordsKept(build, entries, used);
    for (const [feature, names] of featureNames()) if (names.some((name) => words.has(name))) used.add(feature);
  }
  return used;
}

export function featuresPlugin(context: PluginContext): Plugin {
  return {
    name: "gdview:features",
    apply: "build",
    enforce: "pre",
    resolveId: {
      filter: { id: /^\.\/features\.js$/ },
      handler: (_, importer) => (importer === libraryFile("startup/index") ? CHOSEN : undefined),
    },
    load: {
      filter: { id: /^\0gdview:features$/ },
      async handler() {
        return moduleText(
          await usedFeatures(
            this,
            context.games.map((game) => game.entryId),
          ),
        );
      },
    },
  };
}
