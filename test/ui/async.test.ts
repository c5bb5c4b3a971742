import {
  Await,
  Boundary,
  ForEach,
  If,
  Label$,
  VBoxContainer$,
  asyncValue,
  component,
  effect,
  sleep,
  state,
} from "gdview";
import { render } from "gdview/testing";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { nodeCount, shownTexts } from "../support/nodes.js";
import { Item, focused } from "../support/menus.js";

const Text = (text) => Label$().text(text);
const Failed = (error, retry) => Item(`Failed: ${error.message}`).onSignal("pressed", retry);
const texts = (app) => shownTexts(app.find("Box"));

describe("asyncValue and Await", () => {
  async function scores(options = { loading: () => Text("Loading"), error: Failed }) {
    const [level, runs] = [state(1), []];
    let source;
    const Scores = component(() => {
      source = asyncValue(
        (abort) => new Promise((resolve, reject) => runs.push({ level: level.value, abort, resolve, reject })),
      );
      return Await(source, Text, options);
    });
    const app = await render(VBoxContainer$("Box", Scores()));
    const settled = async () => (await app.frames(1), texts(app));
    return { app, level, runs, source, settled };
  }

  test("shows loading, then the error with a retry, then the value", async () => {
    const { app, runs, source, settled } = await scores();
    expect(await settled()).toEqual(["Loading"]);
    runs[0].reject("offline");
    expect([await settled(), source.loading.value]).toEqual([["Failed: offline"], false]);
    await app.click(app.findByText("Failed: offline"));
    expect([await settled(), source.error.value]).toEqual([["Loading"], undefined]);
    runs[1].resolve("Ada");
    expect([await settled(), source.value.value]).toEqual([["Ada"], "Ada"]);
  });

  test("an overtaken run is aborted, and neither its result nor its failure counts", async () => {
    const { level, runs, settled } = await scores();
    level.value = 2;
    level.value = 3;
    expect(runs.map((run) => [run.level, run.abort.aborted])).toEqual([
      [1, true],
      [2, true],
      [3, false],
    ]);
    runs[2].resolve("third");
    await settled();
    runs[0].resolve("first");
    runs[1].reject(new Error("second"));
    expect(await settled()).toEqual(["third"]);
  });

  test.each([true, false])("unmounting aborts the work (with a native AbortController: %s)", async (isNative) => {
    if (!isNative) vi.stubGlobal("AbortController", undefined);
    onTestFinished(() => void vi.unstubAllGlobals());
    const { app, runs } = await scores();
    const onAbort = vi.fn();
    runs[0].abort.addEventListener("abort", onAbort);
    app.unmount();
    expect(onAbort).toHaveBeenCalledOnce();
    expect(() => runs[0].abort.throwIfAborted()).toThrow(/aborted/);
  });

  test("keepPrevious leaves the last value on show", async () => {
    const { runs, source, settled } = await scores({ loading: Text("Loading"), keepPrevious: true });
    runs[0].resolve("old");
    await settled();
    source.reload();
    expect([await settled(), source.loading.value]).toEqual([["old"], true]);
    runs[1].resolve("new");
    expect(await settled()).toEqual(["new"]);
  });

  test("the waits of an overtaken run never resume", async () => {
    const [level, log] = [state(1), []];
    async function load() {
      const asked = level.value;
      await sleep(0.05);
      log.push(asked);
    }
    const app = await render(() => Await(asyncValue(load), () => Text("Done")));
    level.value = 2;
    await app.frames(10);
    expect([log, app.tree()]).toEqual([[2], 'Label text="Done"']);
  });

  test("without an error view the error is not lost", async () => {
    const { runs, settled } = await scores({});
    runs[0].reject(new Error("offline"));
    await expect(settled()).rejects.toThrow("offline");
  });
});

describe("Boundary", () => {
  const boom = () => {
    throw new RangeError("boom");
  };
  const quiet = { onError() {} };
  const FAULTS = {
    "a binding": (isBad) => Text(() => (isBad.value ? boom() : "")),
    "an effect": component((isBad) => (effect(() => isBad.value && boom()), null)),
    "a branch": (isBad) => If(isBad, boom),
    "a row": (isBad) => ForEach(() => (isBad.value ? [1] : []), boom),
    "a handler": (isBad) => Text("").onProcess(() => isBad.value && boom()),
    "an async handler": (isBad) => Text("").watch(isBad, async (_, is) => is && (await sleep(0), boom())),
    "a sheet": (isBad) => Text("").sheet(isBad, boom),
    "an Await": component((isBad) =>
      Await(
        asyncValue(() => isBad.value && boom()),
        () => null,
      ),
    ),
  };

  test.each(
    Object.keys(FAULTS).flatMap((kind) => [
      [kind, "later"],
      [kind, "at first"],
    ]),
  )("catches %s that throws %s, and retries", async (kind, when) => {
    const isBad = state(when === "at first");
    const content = () => VBoxContainer$("Shop", Item("Buy"), FAULTS[kind](isBad));
    const app = await render(
      VBoxContainer$("Box", Text("Before"), Boundary(content, Failed, quiet), Text("After")).focusScope(),
    );
    isBad.value = true;
    await app.frames(4);
    expect(texts(app)).toEqual(["Before", "Failed: boom", "After"]);
    const nodes = nodeCount();
    await app.click(app.findByText("Failed: boom"));
    await app.frames(4);
    expect([texts(app)[1], nodeCount()]).toEqual(["Failed: boom", nodes]);
    isBad.value = false;
    await app.click(app.findByText("Failed: boom"));
    expect([app.find("Shop").getIndex(), focused()]).toEqual([1, "Buy"]);
  });

  test("the fallback gets the error as thrown, onError its place, and a fallback's own error rises", async () => {
    const [seen, told] = [[], []];
    const Shop = component("Shop", boom);
    const inner = Boundary(Shop, (error) => (seen.push(error), Text(() => error.missing.field)), {
      onError: (error) => told.push(error.message),
    });
    const app = await render(
      VBoxContainer$(
        "Box",
        Boundary(
          () => inner,
          () => Text("Outer"),
          quiet,
        ),
      ),
    );
    expect([seen[0] instanceof RangeError, texts(app)]).toEqual([true, ["Outer"]]);
    expect(told).toEqual([expect.stringMatching(/^Shop in Boundary.*: boom$/)]);
  });
});
