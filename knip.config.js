import { entryFiles } from "./rollup.config.mjs";

export default {
  entry: [...entryFiles, "scripts/**/*.mjs", "bench/**/*.{ts,mjs}", "test/**/*.ts", "examples/**/*.{ts,js,mjs}"],
  project: ["src/**/*.ts"],
  ignoreExportsUsedInFile: true,
};
