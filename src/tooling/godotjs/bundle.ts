import { builtinModules } from "node:module";
import path from "node:path";
import { build, type InlineConfig, type Plugin, type Rolldown } from "vite";
import { isInside } from "../../engine-files/index.js";
import { entryPoints, libraryFile } from "../library.js";
import { transformPlugin } from "../vite/hot/transform.js";

const ENTRY = "\0gdview:godotjs-entry";
const GODOTJS_MODULES = /^godot($|[-.](jsb|annotations|typeloader|worker|lib\.api)$)/;

function entryPlugin(source: string): Plugin {
  return {
    name: "gdview:godotjs",
    enforce: "pre",
    resolveId(id, importer) {
      if (id === ENTRY) return id;
      if (!id.startsWith("node:")) return undefined;
      throw new Error(`${importer} imports "${id}", a module of Node, which GodotJS does not have.`);
    },
    load: (id) => (id === ENTRY ? source : undefined),
    // Vite stands an empty module in for a bare name of Node's, which would fail only when the game is played.
    onLog(_level, { message }) {
      const name = /Module "(.*?)" has been externalized/.exec(message)?.[1];
      if (name && builtinModules.includes(name))
        this.warn(`"${name}" is a module of Node, which GodotJS does not have.`);
    },
  };
}

export interface Bundle {
  code: string;
  /** The notices of the packages inside it. */
  licences: string;
  /** Whether the game's own code calls `exported`. */
  hasExports: boolean;
}

/** Bundles a module's text and all that it imports as one CommonJS file, which requires only GodotJS's own modules. */
export async function bundleForGodotJs(source: string, own: InlineConfig): Promise<Bundle> {
  const library = entryPoints().map(([name, replacement]) => ({ find: new RegExp(`^${name}$`), replacement }));
  const aliases: Plugin = { name: "gdview:godotjs-aliases", config: () => ({ resolve: { alias: library } }) };
  const { output } = (await build({
    ...own,
    configFile: false,
    logLevel: "warn",
    publicDir: false,
    plugins: [entryPlugin(source), aliases, own.plugins, transformPlugin()],
    define: { "process.env.NODE_ENV": '"production"', ...own.define },
    build: {
      write: false,
      // QuickJS reports no column, so a stack trace is of use only with the lines and names kept.
      minify: false,
      target: "es2022",
      modulePreload: false,
      reportCompressedSize: false,
      chunkSizeWarningLimit: Infinity,
      license: { fileName: "licences.md" },
      rolldownOptions: {
        input: ENTRY,
        external: GODOTJS_MODULES,
        preserveEntrySignatures: "strict",
        output: { format: "cjs", exports: "named", strict: true, codeSplitting: false, comments: { jsdoc: false } },
      },
    },
  })) as Rolldown.RolldownOutput;
  const licences = output.find((item) => item.fileName === "licences.md");
  const libraryFolder = path.dirname(libraryFile("index"));
  const hasExports = Object.entries(output[0].modules).some(
    ([id, module]) => !isInside(libraryFolder, id) && /\bexported(\$\d+)?\(/.test(module.code ?? ""),
  );
  return { code: output[0].code, hasExports, licences: licences?.type === "asset" ? String(licences.source) : "" };
}
