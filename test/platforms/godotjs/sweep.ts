// Runs inside GodotJS. Its names and accessors differ from the engine's, so each property is checked against `get`.
import { expect, test } from "vitest";
import { ClassDB } from "gdview/godot";
import { render } from "gdview/testing";
import { allMembers, classRow } from "../../../src/godot/api-table.js";
import { engineClass } from "../../../src/godot/class-registry.js";
import { camelCase } from "../../../src/godot/names.js";

const OTHER_VALUE = { bool: (value) => !value, float: (value) => value + 0.5, String: (value) => `${value}a` };

test("each property of each node class reads as the engine has it, before and after a write", async () => {
  const app = await render(null);
  const names = ClassDB.getInheritersFromClass("Node").filter(
    (name) => classRow(name)?.isInstantiable && ClassDB.canInstantiate(name),
  );
  const checked = new Set();
  const wrong = [];
  for (const name of names) {
    const node = new (engineClass(name))();
    for (const [property, { owner, row }] of allMembers(name, "properties")) {
      const [, type, getter, setter, isReadOnly] = row;
      if (checked.has(row) || !ClassDB.classHasMethod(owner, getter)) continue;
      checked.add(row);
      const member = camelCase(property);
      if (!isReadOnly && ClassDB.classHasMethod(owner, setter) && OTHER_VALUE[type]) {
        const [value, twin] = [OTHER_VALUE[type](node[member]), new (engineClass(name))()];
        const subject = new (engineClass(name))();
        subject[member] = value;
        twin.set(property, value);
        if (subject[member] !== twin.get(property)) wrong.push(`${owner}.${member} is written wrongly`);
        for (const made of [subject, twin]) made.free();
      }
      if (String(node[member]) !== String(node.get(property))) wrong.push(`${owner}.${member} is read wrongly`);
    }
    node.free();
  }
  // The engine complains of values out of range, and of reads outside the tree.
  app.takeErrors();
  expect(checked.size).toBeGreaterThan(1000);
  expect(wrong).toEqual([]);
});
