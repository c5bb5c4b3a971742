import { expect, test } from "vitest";
import { outlivesOpener, strangers } from "./strangers.js";

test.each(strangers)("in a test, %s outlives the node that woke it and %s", async (_, __, source) => {
  expect(await outlivesOpener(source)).toBe(true);
});
