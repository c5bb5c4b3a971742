import { Button$, Node$, component, effect, state } from "gdview";
import { render } from "gdview/testing";
import { expect, test } from "vitest";
import { currentScope } from "../../src/reactive/index.js";

const Catching = component("Catching", (catcher, content) => ((currentScope().catcher = catcher), Node$(content)));

const Faulty = component("Faulty", (trigger) => {
  const fail = (kind) => {
    if (trigger.value === kind) throw new Error(kind);
  };
  effect(() => fail("effect"));
  return Button$()
    .text(() => (fail("binding"), ""))
    .onProcess(() => fail("handler"))
    .watch(trigger, async () => fail("async handler"))
    .configure((button) => button.getClass() && button.renamed.connect(() => fail("connection")))
    .watch(trigger, (button, kind) => kind === "connection" && (button.name = "Renamed"));
});

test.each(["effect", "binding", "handler", "async handler", "connection"])(
  "the error of an inner %s rises to the nearest catcher",
  async (kind) => {
    const [trigger, inner, outer] = [state(""), [], []];
    const app = await render(
      Catching(
        (error) => outer.push(error),
        Catching((error) => inner.push(error.message), Faulty(trigger)),
      ),
    );
    trigger.value = kind;
    await app.frames(1);
    expect([inner, outer]).toEqual([[expect.stringContaining(kind)], []]);
  },
);

test("what a catcher throws rises on, at last to the application", async () => {
  const trigger = state("");
  const rethrow = (error) => {
    throw error;
  };
  const app = await render(Catching(rethrow, Catching(rethrow, Faulty(trigger))));
  trigger.value = "binding";
  await expect(app.frames(1)).rejects.toThrow(/^Button in Faulty > Catching > Catching: binding/);
});
