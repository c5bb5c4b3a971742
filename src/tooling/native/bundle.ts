// What the bundles for the addon's QuickJS have in common.
import { build, type InlineConfig, type Plugin, type Rolldown } from "vite";
import { entryPoints } from "../library.js";

export const ENTRY = "\0gdview:native-entry";

export interface Bundled {
  chunks: Rolldown.OutputChunk[];
  /** The notices of the packages inside. */
  licences: string;
}

function entryPlugin(source: string): Plugin {
  return {
    name: "gdview:native",
    enforce: "pre",
    resolveId(id, importer) {
      if (id === ENTRY) return id;
      if (!id.startsWith("node:")) return undefined;
      throw new Error(`${importer} imports "${id}", a module of Node, which a game inside Godot does not have.`);
    },
    load: (id) => (id === ENTRY ? source : undefined),
  };
}

/** `source` is the text of the module `ENTRY`, which is the input unless `options` name others. */
export async function bundle(source: string, own: InlineConfig, options: Rolldown.RolldownOptions): Promise<Bundled> {
  const { output } = (await build({
    ...own,
    configFile: false,
    logLevel: "silent",
    publicDir: false,
    plugins: [entryPlugin(source), own.plugins],
    define: { "process.env.NODE_ENV": '"production"', ...own.define },
    build: {
      write: false,
      // Errors name classes and functions.
      minify: false,
      sourcemap: own.build?.sourcemap,
      target: "es2022",
      modulePreload: false,
      reportCompressedSize: false,
      license: { fileName: "licences.md" },
      rolldownOptions: { input: ENTRY, preserveEntrySignatures: "strict", ...options },
    },
  })) as Rolldown.RolldownOutput;
  const notices = output.find((item) => item.fileName === "licences.md");
  return {
    chunks: output.filter((item) => item.type === "chunk"),
    licences: notices?.type === "asset" ? String(notices.source) : "",
  };
}

/** Bundles a module's text, and all that it imports, as a `runtime.js` that the library can start. */
export async function bundleRuntime(source: string, own: InlineConfig): Promise<{ code: string; licences: string }> {
  const alias = entryPoints().map(([name, replacement]) => ({ find: new RegExp(`^${name}$`), replacement }));
  const aliases: Plugin = { name: "gdview:native-aliases", config: () => ({ resolve: { alias } }) };
  const { chunks, licences } = await bundle(
    source,
    { ...own, plugins: [aliases, own.plugins] },
    { output: { format: "iife", codeSplitting: false, comments: { jsdoc: false } } },
  );
  return { code: chunks[0].code, licences };
}
