import path from "node:path";
import { entryFiles } from "./rollup.config.mjs";

const fromRoot = (file) => path.relative(import.meta.dirname, file).replaceAll("\\", "/");

export default {
  entry: [
    ...entryFiles.map(fromRoot),
    "src/testing/internal.ts",
    "src/*/generated/*",
    "{scripts,bench,test,examples}/**/*.{ts,js,mjs}",
  ],
  project: ["{src,scripts,bench,test,examples}/**/*.{ts,js,mjs}"],
  ignoreExportsUsedInFile: true,
  // `Projection` takes these as its static methods all at once.
  ignoreIssues: { "src/godot/values/projection-builders.ts": ["exports"] },
  // Some functions are public under two names.
  exclude: ["duplicates"],
  // The site's config and theme import files that only its build writes.
  vitepress: false,
  // GodotJS supplies the first two, Vitest brings the next three, and TypeDoc loads the last by name.
  ignoreDependencies: ["godot", "godot-jsb", "@vitest/expect", "@vitest/spy", "chai", "typedoc-plugin-markdown"],
  ignoreBinaries: ["msgcat", "msgfmt", "oggenc"],
};
