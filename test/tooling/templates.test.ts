// Each template's own tests, run from its folder as a new project runs them.
import path from "node:path";
import { afterAll, beforeAll, describe } from "vitest";

const checkout = process.cwd();

describe.each(["blank", "platformer", "menu"])("the %s template", async (name) => {
  beforeAll(() => process.chdir(path.join(checkout, "template", name)));
  afterAll(() => process.chdir(checkout));
  await import(`../../template/${name}/test/game.test.ts`);
});
