// Stands in for `vitest` inside GodotJS: its real matchers, under a runner that needs no Node.
import { ASYMMETRIC_MATCHERS_OBJECT, JestAsymmetricMatchers, JestChaiExpect, JestExtend } from "@vitest/expect";
import { addCustomEqualityTesters } from "@vitest/expect";
import { fn, restoreAllMocks, spyOn } from "@vitest/spy";
import * as chai from "chai";

for (const plugin of [JestExtend, JestChaiExpect, JestAsymmetricMatchers]) chai.use(plugin);

export const expect = Object.assign(
  (value, message?) => chai.expect(value, message),
  chai.expect,
  globalThis[ASYMMETRIC_MATCHERS_OBJECT],
  { addEqualityTesters: addCustomEqualityTesters },
);
export const vi = { fn, restoreAllMocks, spyOn };

const newSuite = (path, parent?) => ({
  path,
  parent,
  items: [],
  beforeAll: [],
  afterAll: [],
  beforeEach: [],
  afterEach: [],
});
const root = newSuite([]);
let suite = root;
let finishers = [];

function title(template, row) {
  const values = Array.isArray(row) ? [...row] : [row];
  return template.replace(/%[sdijo]/g, () => String(values.shift())).replace(/\$(\w+)/g, (_, key) => String(row[key]));
}

function withForms(add) {
  const forms = (skip) =>
    Object.assign(
      (name, ...rest) =>
        add(
          name,
          rest.find((item) => typeof item === "function"),
          skip,
        ),
      {
        each: (rows) => (name, body) =>
          rows.forEach((row) => add(title(name, row), () => (Array.isArray(row) ? body(...row) : body(row)), skip)),
      },
    );
  return Object.assign(forms(false), {
    skip: forms(true),
    skipIf: (skip) => forms(!!skip),
    runIf: (run) => forms(!run),
  });
}

export const test = withForms((name, body, skip) => suite.items.push({ name, body, skip }));
export const it = test;
export const describe = withForms((name, body, skip) => {
  if (skip) return suite.items.push({ name, skip });
  const parent = suite;
  parent.items.push((suite = newSuite([...parent.path, name], parent)));
  body();
  suite = parent;
});
export const beforeAll = (hook) => suite.beforeAll.push(hook);
export const afterAll = (hook) => suite.afterAll.push(hook);
export const beforeEach = (hook) => suite.beforeEach.push(hook);
export const afterEach = (hook) => suite.afterEach.push(hook);
export const onTestFinished = (hook) => finishers.push(hook);

const inherited = (at, kind) => (at ? [...inherited(at.parent, kind), ...at[kind]] : []);

async function failureOf(steps) {
  try {
    for (const step of steps) await step();
    return undefined;
  } catch (error) {
    const values = error?.showDiff ? `\nactual: ${chai.util.inspect(error.actual, false, 5)}` : "";
    return `${error}${values}\n${error?.stack}`;
  }
}

/** Runs every test that was declared, and hands each result to `report`. */
export async function runTests(report, at = root) {
  const setUpFailure = await failureOf(at.beforeAll);
  for (const item of at.items) {
    const name = [...at.path, item.name].join(" > ");
    if (item.items) await runTests(report, item);
    else if (item.skip) report({ name, skipped: true });
    else {
      finishers = [];
      const failure = setUpFailure ?? (await failureOf([...inherited(at, "beforeEach"), item.body]));
      const late = await failureOf([...inherited(at, "afterEach").reverse(), ...finishers.reverse()]);
      report({ name, failure: failure ?? late });
    }
  }
  const failure = await failureOf(at.afterAll);
  if (failure) report({ name: [...at.path, "afterAll"].join(" > "), failure });
}
