import { Expression, GDScript, RefCounted } from "gdview/godot";
import { render } from "gdview/testing";
import { beforeAll, describe, expect, test } from "vitest";
import * as values from "../../../src/godot/values/index.js";
import { agree, argumentsFor, camelCase, constantsOf, listedMembers, NAMES, operationsOf, TYPES } from "./cases.js";

const ROUNDS = 20;

beforeAll(async () => {
  await render(null);
});

/** An Expression cannot name a constant, so a script reads them. */
function engineConstants(type) {
  const script = new GDScript();
  script.sourceCode = `extends RefCounted\nfunc all():\n\treturn [${constantsOf(type).map((name) => `${type}.${name}`)}]\n`;
  script.reload();
  const reader = new RefCounted();
  reader.setScript(script);
  return reader.call("all");
}

describe.each(TYPES)("%s", (type) => {
  test("has every member that the engine lists", () => {
    const { instance, onType } = listedMembers(type);
    expect(instance.filter((name) => !(name in values[type]()))).toEqual([]);
    expect(onType.filter((name) => !(name in values[type]))).toEqual([]);
  });

  test.runIf(constantsOf(type).length > 0)("has the engine's constants", () => {
    const engines = engineConstants(type);
    const differing = constantsOf(type).filter((name, index) => {
      const ours = values[type][camelCase(name)];
      return typeof ours === "number" ? ours !== engines[index] : !ours.equals(engines[index]);
    });
    expect(differing).toEqual([]);
  });

  test("gives the engine's result for every constructor, member, operator and method", () => {
    const disagreements = [];
    for (const operation of operationsOf(type)) {
      const expression = new Expression();
      expression.parse(operation.expression, NAMES.slice(0, operation.parameters.length));
      for (const args of argumentsFor(operation, ROUNDS)) {
        const engines = expression.execute(args);
        if (expression.hasExecuteFailed()) throw new Error(`${operation.label}: ${expression.getErrorText()}`);
        const ours = operation.run(...args);
        if (!agree(ours, engines, operation.place))
          disagreements.push(`${operation.label} on ${args.join(" | ")}: ${ours}, not ${engines}`);
      }
    }
    expect(disagreements).toEqual([]);
  });
});
