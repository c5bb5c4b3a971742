import { test } from "vitest";
import { bundleTests, runBundle } from "./harness/run.js";
for (const f of [
  "test/dsl/classes/classes.test.ts",
  "test/dsl/classes/awaiting.test.ts",
  "test/dsl/classes/references.test.ts",
  "test/godot/scripting/nodes.test.ts",
])
  test(f, async () => {
    const r = await runBundle(await bundleTests(f), { camelCase: false });
    console.log(
      f,
      r.finished,
      String(r.failure).slice(0, 300),
      r.results.length,
      r.results
        .filter((x) => x.failure)
        .slice(0, 6)
        .map((x) => x.name + ": " + String(x.failure).slice(0, 400)),
    );
  });
