// Builds a project's own code as `scripts.bundle`, which src/platforms/native/modules.ts runs.
import { realpathSync } from "node:fs";
import { SourceMap } from "node:module";
import path from "node:path";
import { stripVTControlCharacters } from "node:util";
import { normalizePath, type InlineConfig, type Plugin, type Rolldown } from "vite";
import { toError } from "../../common/report.js";
import type { BuiltModule, BuiltScripts } from "../../platforms/native/index.js";
import { hookPackage } from "../vite/hot/continuations.js";
import { rewriteModule } from "../vite/hot/rewrite.js";
import { isGameCode, isPackageCode, transformPlugin, transformed } from "../vite/hot/transform.js";
import { bundle } from "./bundle.js";
import { ADDON } from "./libraries.js";
import { HOT_MODULE, runtimeModules } from "./runtime.js";

export const SCRIPTS_BUNDLE = `${ADDON}/scripts.bundle`;

export interface Sources {
  /** Errors name a file by `prefix` and its path from `config.root`. */
  prefix: string;
  config: InlineConfig & { root: string };
  /** The file of each script, by its path under `res://`. */
  scripts: Map<string, string>;
  /** The game's module, if there is one. Unless it is among the scripts, it starts beside the main scene. */
  main?: string;
}

export interface Built {
  text: string;
  licences: string;
  /** Every file that went into it. */
  files: string[];
}

function hotPlugin(main: string | undefined): Plugin {
  return {
    name: "gdview:native-hot",
    transform(code, id) {
      const isMain = main !== undefined && normalizePath(main) === id;
      if (isPackageCode(id)) return transformed(hookPackage(code), id);
      return isGameCode(id) ? transformed(rewriteModule(code, { runtime: HOT_MODULE, isMain }), id) : undefined;
    },
  };
}

function linesOf({ code, map }: Rolldown.OutputChunk): BuiltModule["lines"] {
  if (!map) return [];
  const sourceMap = new SourceMap(JSON.parse(map.toString()));
  return code.split("\n").map((text, line) => {
    const marks: number[] = [];
    for (const { index } of text.matchAll(/[\w$]+|\S/g)) {
      const entry = sourceMap.findEntry(line, index);
      if ("originalLine" in entry && entry.originalLine + 1 !== marks.at(-1)) marks.push(index, entry.originalLine + 1);
    }
    return marks;
  });
}

const nameOf = (file: string, { prefix, config }: Sources): string =>
  prefix + normalizePath(path.relative(config.root, file));

/** The bundler's own text names no place in a form that editors know, and may end in its stack. */
function explain(thrown: unknown, sources: Sources): Error {
  const errors = (thrown as { errors?: Rolldown.RolldownError[] }).errors ?? [
    toError(thrown) as Rolldown.RolldownError,
  ];
  const lines = errors.map(({ message, id, loc }) => {
    const text = stripVTControlCharacters(message);
    const [, framed, line = loc?.line] = /╭─\[ (.*):(\d+):\d+ \]/.exec(text) ?? [];
    const file = id ?? (framed && path.resolve(framed));
    const cause = text.replace(/^(Error: )?\[[\w:-]+\] (Error: )?/, "").split("\n")[0];
    return file ? `${nameOf(file, sources)}${line ? `:${line}` : ""}: ${cause}` : cause;
  });
  return new Error([...new Set(lines)].join("\n"), { cause: thrown });
}

/** With `isHot`, the modules can be swapped while the game runs. */
export async function buildScripts(sources: Sources, isHot = false): Promise<Built> {
  const input = new Set(sources.scripts.values());
  const main = sources.main !== undefined && !input.has(sources.main) ? sources.main : undefined;
  if (main) input.add(main);
  if (input.size === 0) return { text: '{"scripts":{},"modules":{}}', licences: "", files: [] };
  const { config } = sources;
  const { chunks, licences } = await bundle(
    "",
    {
      ...config,
      plugins: [config.plugins, isHot ? hotPlugin(sources.main) : transformPlugin()],
      define: { "import.meta.hot": "gdviewMeta.hot", "import.meta.url": "gdviewMeta.url", ...config.define },
      build: { sourcemap: "hidden" },
    },
    {
      input: [...input],
      external: runtimeModules().map(([name]) => name),
      // A module must not change because another has begun to use more of it.
      treeshake: !isHot,
      output: {
        format: "cjs",
        exports: "named",
        preserveModules: true,
        preserveModulesRoot: config.root,
        entryFileNames: "[name].js",
        dynamicImportInCjs: false,
        comments: false,
      },
    },
  ).catch((error: unknown) => Promise.reject(explain(error, sources)));

  const ids = new Map(chunks.map(({ facadeModuleId, fileName }) => [normalizePath(facadeModuleId ?? ""), fileName]));
  // The bundler follows links.
  const idOf = (file: string): string =>
    ids.get(normalizePath(realpathSync(file))) ?? ids.get(normalizePath(file)) ?? "";
  const modules: Record<string, BuiltModule> = {};
  const scripts = Object.fromEntries(Array.from(sources.scripts, ([name, file]) => [name, idOf(file)]));
  const built: BuiltScripts = { scripts, modules, main: main && idOf(main) };
  const files: string[] = [];
  for (const chunk of chunks) {
    const file = chunk.facadeModuleId ?? chunk.moduleIds[0] ?? "";
    const source = isGameCode(file) ? { file: nameOf(file, sources), lines: linesOf(chunk) } : {};
    modules[chunk.fileName] = { code: chunk.code, ...source };
    if (path.isAbsolute(file) && !file.includes("node_modules")) files.push(file.replace(/\?.*/, ""));
  }
  return { text: JSON.stringify(built), licences, files };
}
