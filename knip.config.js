import path from "node:path";
import { entryFiles } from "./rollup.config.mjs";

const fromRoot = (file) => path.relative(import.meta.dirname, file).replaceAll("\\", "/");

export default {
  entry: [...entryFiles.map(fromRoot), "src/testing/internal.ts", "{scripts,bench,test,examples}/**/*.{ts,js,mjs}"],
  project: ["{src,scripts,bench,test,examples}/**/*.{ts,js,mjs}"],
  ignoreExportsUsedInFile: true,
  // Generated code, which git ignores, imports what is tagged so.
  tags: ["-generated"],
  // GodotJS supplies the first two, and Vitest brings the others.
  ignoreDependencies: ["godot", "godot-jsb", "@vitest/expect", "@vitest/spy", "chai"],
  ignoreBinaries: ["msgcat", "msgfmt"],
};
