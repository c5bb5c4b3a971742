import { expect, test } from "vitest";
import { plainMembers } from "../../scripts/generate/members.mjs";
import { enums } from "../../scripts/generate/model.mjs";
import { tableClasses } from "../../scripts/generate/runtime.mjs";
import { membersOf } from "../../src/godot/api-table.js";
import { enumValues } from "../../src/godot/enums.js";

test("the compact table gives back every member of every class", () => {
  expect(tableClasses.length).toBeGreaterThan(1000);
  for (const type of tableClasses) {
    expect(JSON.stringify(membersOf(type.name)), type.name).toBe(JSON.stringify(plainMembers(type)));
  }
});

test("and every enum, in its order", () => {
  expect(enums.size).toBeGreaterThan(700);
  for (const [name, values] of enums) expect(JSON.stringify(enumValues(name)), name).toBe(JSON.stringify(values));
});
