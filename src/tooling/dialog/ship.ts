import { readFileSync } from "node:fs";
import type { Plugin } from "vite";
import { extensionOf } from "../../common/paths.js";
import { encodeText } from "../../common/text.js";
import { ScriptError } from "../../dialog/internal.js";
import { modulesIn } from "../extract/code.js";
import { libraryFile } from "../library.js";
import { readScripts } from "./scripts.js";

const COMPILERS = { yarn: "compileYarn", ink: "compileInk" };

/** Those of `yarn` and `ink` that a game imports. Scripts that it reads in some other way must stay as they are. */
function kindsIn(folder: string): string[] {
  const code = modulesIn(folder).map((file) => readFileSync(file, "utf8"));
  return Object.keys(COMPILERS).filter((kind) => code.some((text) => text.includes(`gdview/${kind}`)));
}

/** The assets of the game in `folder`, with each Yarn and ink script compiled under its own name. It throws for a mistake. */
export function withCompiledScripts(assets: Iterable<[string, Uint8Array]>, folder: string): Map<string, Uint8Array> {
  const shipped = new Map(assets);
  const kinds = kindsIn(folder);
  const scripts = [...shipped].filter(([name]) => kinds.includes(extensionOf(name).replace("project", "")));
  const { yarn, ink, mistakes } = readScripts(new Map(scripts.map(([name, bytes]) => [`res://${name}`, () => bytes])));
  if (mistakes.length > 0) throw new ScriptError(mistakes);
  const put = (path: string, text: string): void => void shipped.set(path.slice("res://".length), encodeText(text));
  for (const file of yarn.flatMap(({ files }) => files)) put(file.file, JSON.stringify(file));
  for (const { sources } of ink) for (const path of sources.keys()) put(path, "");
  for (const { path, json } of ink) put(path, json);
  return shipped;
}

/** Leaves the compilers out of a build whose assets went through `withCompiledScripts`. */
export function noCompilersPlugin(context: { readonly games: ReadonlyArray<{ readonly folder: string }> }): Plugin {
  return {
    name: "gdview:no-dialog-compilers",
    apply: "build",
    enforce: "pre",
    load: {
      filter: { id: /source-compiler\.[jt]s$/ },
      handler(id) {
        const [kind, compiler] =
          Object.entries(COMPILERS).find(([name]) => id === libraryFile(`integrations/${name}/source-compiler`)) ?? [];
        if (!kind || !context.games.some(({ folder }) => kindsIn(folder).includes(kind))) return undefined;
        const message = `A built game can load only the scripts that were compiled with it. Give others to ${compiler}.`;
        return `export function compileSource() { throw new Error(${JSON.stringify(message)}); }`;
      },
    },
  };
}
