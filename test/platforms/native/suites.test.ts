import { describe, expect, test } from "vitest";
import { godot, runSuites } from "./harness/run.js";

/** `GDVIEW_SUITES` may name others. Most files of tests that import nothing of Node can run there. */
const SUITES = process.env.GDVIEW_SUITES?.split(" ") ?? [
  "test/conformance/conformance.test.ts",
  "test/platforms/native/inside.ts",
  "test/platforms/native/soak.ts",
  "test/platforms/godotjs/sweep.ts",
  "test/godot/variants.test.ts",
  "test/world/instances.test.ts",
  "test/dsl/views.test.ts",
  "test/dsl/regions.test.ts",
  "test/dsl/game-code.test.ts",
  "test/scripting/classes.test.ts",
  "test/scripting/awaiting.test.ts",
];

if (!godot) test.skip("the suites in native Godot (GDVIEW_GODOT names no binary)");

for (const file of godot ? SUITES : []) {
  const run = await runSuites([file]);
  describe(`${file} in native Godot`, () => {
    test("runs to its end, and exits cleanly", () => {
      expect(run, run.stderr).toMatchObject({ finished: true, failure: undefined });
      expect(run.results.length).toBeGreaterThan(0);
      expect(run.stderr).not.toMatch(/leaked|still in use/);
    });
    for (const { name, skipped, failure } of run.results)
      test.skipIf(skipped)(name, () => expect(failure).toBeUndefined());
  });
}
