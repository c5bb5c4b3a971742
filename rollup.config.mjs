import { readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import esbuild from "rollup-plugin-esbuild";

const root = fileURLToPath(new URL(".", import.meta.url));
const manifest = JSON.parse(readFileSync(path.join(root, "package.json"), "utf8"));

/** Modules that the Vite plugin loads by path, though the package does not export them. */
const pageEntries = [
  "dist/platforms/web/index.js",
  "dist/platforms/web/project.js",
  "dist/devtools/index.js",
  "dist/devtools/hot/index.js",
  "dist/platforms/godotjs/game.js",
  "dist/platforms/native/index.js",
  "dist/devtools/native/index.js",
];
const exported = Object.values(manifest.exports).flatMap((target) => target.default ?? []);
const sourceOf = (built) => path.join(root, built.replace("dist/", "src/").replace(/\.js$/, ".ts"));

export const entryFiles = [...exported, ...Object.values(manifest.bin), ...pageEntries].map(sourceOf);

const modules = {
  input: entryFiles,
  external: (id) => !id.startsWith(".") && !path.isAbsolute(id),
  // Each game is tree-shaken by its own build.
  treeshake: false,
  plugins: [esbuild({ target: "es2022", sourceMap: false, tsconfig: path.join(root, "tsconfig.json") })],
  onwarn(warning, warn) {
    if (!["CYCLIC_CROSS_CHUNK_REEXPORT", "EMPTY_BUNDLE"].includes(warning.code)) warn(warning);
  },
  output: {
    dir: path.join(root, "dist"),
    format: "es",
    preserveModules: true,
    preserveModulesRoot: path.join(root, "src"),
  },
};

/** Node is slow to load hundreds of small modules, which every test file would pay for. It gets a few chunks. */
const nodeEntries = Object.values(manifest.exports)
  .filter((target) => target.node)
  .map((target) => [path.basename(target.node, ".js"), sourceOf(target.default)]);

const nodeChunks = {
  ...modules,
  input: { ...Object.fromEntries(nodeEntries), internal: sourceOf("dist/testing/internal.js") },
  output: {
    dir: path.join(root, "dist/node"),
    format: "es",
    chunkFileNames: "chunks/[name].js",
    minifyInternalExports: false,
  },
};

export default [modules, nodeChunks];
