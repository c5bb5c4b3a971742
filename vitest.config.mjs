import { defineConfig } from "vitest/config";
import { sourceAliases } from "./scripts/source-aliases.mjs";

/**
 * These share processes, and so engines, which saves each some seconds of loading and booting. A file that counts objects,
 * or the calls of per-frame handlers, cannot.
 */
const SHARING = [
  "test/{dialog,tween,integrations,reactive,conformance}/**/!(sprite).test.ts",
  "test/dsl/{classes,input,layout,look,scenes,services,theme}/*.test.ts",
  "test/dsl/{views,regions,regions-model,form-controls}.test.ts",
  "test/godot/{variants,values/*,scripting/*}.test.ts",
  "examples/**/*.test.ts",
];

export default defineConfig({
  resolve: { alias: sourceAliases },
  test: {
    projects: [
      { extends: true, test: { name: "shared", isolate: false, include: SHARING } },
      { extends: true, test: { name: "alone", include: ["test/**/*.test.ts"], exclude: SHARING } },
    ],
    setupFiles: ["test/support/setup.ts"],
    testTimeout: 120_000,
    hookTimeout: 180_000,
    maxWorkers: 2,
    // A short test is over before V8's optimising of the engine would pay.
    execArgv: ["--expose-gc", "--wasm-tiering-budget=50000000"],
  },
});
