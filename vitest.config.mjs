import { defineConfig } from "vitest/config";
import { sourceAliases } from "./scripts/source-aliases.mjs";

/**
 * These share processes, and so engines, which saves each some seconds of loading and booting. A file that counts objects,
 * or the calls of per-frame handlers, cannot.
 */
const SHARING = [
  "test/{dialog,tween,integrations,reactive,conformance}/**/!(sprite).test.ts",
  "test/{scripting,input,ui,world,audio,i18n,game}/**/*.test.ts",
  "test/dsl/{views,regions,regions-model,services}.test.ts",
  "test/godot/{variants,values/*}.test.ts",
  "examples/**/*.test.ts",
];

/** A file in one of those folders that needs an engine to itself. */
const ALONE = "{test,examples}/**/*.alone.*test.ts";

/** Only `npm run test:long` runs these, which each start a compiler or a browser for what others cover in part. */
const LONG = [
  "**/*.long.test.ts",
  "test/integrations/{aseprite,ldtk}/types.test.ts",
  "test/integrations/aseprite/browser.test.ts",
  "test/examples/{gallery,orbit.browser}.test.ts",
  "test/dialog/shop.browser.test.ts",
];

export default defineConfig(({ mode }) => {
  const leftOut = mode === "long" ? [] : LONG;
  return {
    resolve: { alias: sourceAliases },
    test: {
      projects: [
        {
          extends: true,
          mode,
          // One process, so that each file follows the same others in every run of a fresh checkout.
          test: {
            name: "shared",
            isolate: false,
            maxWorkers: 1,
            sequence: { groupOrder: 1 },
            include: SHARING,
            exclude: [ALONE, ...leftOut],
          },
        },
        {
          extends: true,
          mode,
          test: { name: "alone", include: ["test/**/*.test.ts"], exclude: [...SHARING, ALONE, ...leftOut] },
        },
        { extends: true, mode, test: { name: "marked", include: [ALONE], exclude: leftOut } },
      ],
      setupFiles: ["test/support/setup.ts"],
      testTimeout: 120_000,
      hookTimeout: 180_000,
      maxWorkers: 2,
      // V8 then optimises only the engine's hottest code. A short test is over before the rest would pay.
      execArgv: ["--expose-gc", "--wasm-tiering-budget=15000000"],
    },
  };
});
