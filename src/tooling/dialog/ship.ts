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

/** The kind of script and its compiler, if `id` is that kind's `module`. */
const compilerAt = (id: string, module: string): Partial<[kind: string, compiler: string]> =>
  Object.entries(COMPILERS).find(([kind]) => id === libraryFile(`integrations/${kind}/${module}`)) ?? [];

const refusal = (name: string, message: string): string =>
  `export function ${name}() { throw new Error(${JSON.stringify(message)}); }`;

/** Leaves the compilers out of a build whose assets went through `withCompiledScripts`. */
export function noCompilersPlugin(context: { readonly games: ReadonlyArray<{ readonly folder: string }> }): Plugin {
  return {
    name: "gdview:no-dialog-compilers",
    apply: "build",
    enforce: "pre",
    load: {
      filter: { id: /source-compiler\.[jt]s$/ },
      handler(id) {
        const [kind, compiler] = compilerAt(id, "source-compiler");
        if (!kind || !context.games.some(({ folder }) => kindsIn(folder).includes(kind))) return undefined;
        const message = `A built game can load only the scripts that were compiled with it. Give others to ${compiler}.`;
        return refusal("compileSource", message);
      },
    },
  };
}

/** Whether a name such as `gdview/ink` is that of a kind of script that a game's built `code` does not import. */
export function isUnusedDialogModule(name: string, code: string): boolean {
  return Object.keys(COMPILERS).some((kind) => name === `gdview/${kind}`) && !code.includes(name);
}

/**
 * For a runtime that is bundled apart from the game, and so keeps every export. It leaves out `compileYarn` and
 * `compileInk`, unless the game's built `code` names them.
 */
export function unusedCompilersPlugin(code: string): Plugin {
  return {
    name: "gdview:unused-dialog-compilers",
    enforce: "pre",
    load: {
      filter: { id: /compile\.[jt]s$/ },
      handler(id) {
        const [, compiler] = compilerAt(id, "compile");
        if (!compiler || code.includes(compiler)) return undefined;
        return refusal(compiler, `The build left out ${compiler}, since the game's code does not name it.`);
      },
    },
  };
}
