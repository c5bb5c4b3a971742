import { describe, expect, test } from "vitest";
import { binary, bundleTests, runBundle } from "./harness/run.js";

const SUITES = [
  "test/conformance/conformance.test.ts",
  "test/platforms/godotjs/sweep.ts",
  "test/examples/coins.test.ts",
  "test/tween/tween.test.ts",
  "test/soak/tweens.test.ts",
  "test/scripting/awaiting.test.ts",
  "test/scripting/classes.test.ts",
  "test/scripting/references.test.ts",
  "test/scripting/nodes.test.ts",
  "examples/animation/animation.test.ts",
];

if (!binary) test.skip("the suites on GodotJS (GODOTJS_BIN names no binary)");

for (const file of binary ? SUITES : []) {
  const code = await bundleTests(file);
  for (const camelCase of [false, true]) {
    const run = await runBundle(code, { camelCase });
    describe(`${file} on GodotJS with ${camelCase ? "camelCase" : "snake_case"} bindings`, () => {
      test("starts in that mode, runs to its end and exits cleanly", () => {
        expect(run, run.stderr).toMatchObject({ started: { camelCase }, finished: true, failure: undefined });
        expect(run.results.length).toBeGreaterThan(0);
        console.log(run.started);
      });
      for (const { name, skipped, failure } of run.results)
        test.skipIf(skipped)(name, () => expect(failure).toBeUndefined());
    });
  }
}
