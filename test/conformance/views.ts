import { describe, expect, test } from "vitest";
import {
  Area2D$,
  Button$,
  Case,
  CheckBox$,
  CircleShape2D$,
  CollisionShape2D$,
  ForEach,
  HSlider$,
  If,
  Label$,
  LineEdit$,
} from "gdview";
import {
  Node2D$,
  SpinBox$,
  StaticBody2D$,
  Switch,
  TextEdit$,
  VBoxContainer$,
  component,
  isAlive,
  onCleanup,
  state,
} from "gdview";
import { Input, Performance } from "gdview/godot";
import { engineCalls, render } from "gdview/testing";

const texts = (parent) =>
  parent
    .getChildren()
    .filter((child) => child.visible)
    .map((child) => child.text);

describe("bindings", () => {
  test("one change of state is one engine write", async () => {
    const gold = state(1);
    const app = await render(Label$("Gold").text(() => `${gold.value} gold`));
    expect(engineCalls(() => (gold.value = 2))).toBe(1);
    expect(app.find("Gold").text).toBe("2 gold");
  });

  test("freeing a node ends its bindings and its component", async () => {
    const gold = state(1);
    let cleanups = 0;
    const Purse = component(() => {
      onCleanup(() => cleanups++);
      return Label$("Gold").text(() => String(gold.value));
    });
    const app = await render(Purse());
    app.find("Gold").queueFree();
    await app.frames(1);
    expect([cleanups, engineCalls(() => (gold.value = 2))]).toEqual([1, 0]);
  });

  test("per-frame and input handlers run, and obey pause", async () => {
    const seen = { frames: 0, steps: 0, keys: [] };
    const app = await render(
      Node2D$()
        .onProcess(() => seen.frames++)
        .onPhysicsProcess(() => seen.steps++)
        .onInput((_, event) => event.isPressed() && seen.keys.push(event.asText())),
    );
    await app.key("a");
    app.root.getTree().paused = true;
    await app.frames(3);
    expect(seen).toEqual({ frames: 2, steps: 2, keys: ["A"] });
  });

  test("a key is just pressed for one frame", async () => {
    const seen = [];
    const app = await render(Node2D$().onProcess(() => seen.push(Input.isActionJustPressed("ui_accept"))));
    await app.key("enter", true);
    await app.frames(1);
    expect(seen).toEqual([true, false]);
  });

  test("ten nested components mount", async () => {
    const Level = component(({ left }) =>
      Node2D$(
        `Level${left}`,
        If(
          () => left > 0,
          () => Level({ left: left - 1 }),
        ),
      ),
    );
    const app = await render(Level({ left: 10 }));
    expect(app.find("Level0").getParent().name).toBe("Level1");
  });
});

describe("regions", () => {
  for (const mode of ["hide", "remove", "destroy"]) {
    test(`If and Switch keep their place among their siblings in ${mode} mode`, async () => {
      const page = state("a");
      const label = (text) => Label$().text(text);
      const app = await render(
        VBoxContainer$(
          "List",
          If(() => page.value === "b", label("if"))
            .Else(label("else"))
            .mode(mode),
          label("fixed"),
          Switch(page, Case("a", label("a")), Case("b", label("b"))).mode(mode),
        ),
      );
      const shown = ["b", "a"].map((next) => ((page.value = next), texts(app.find("List"))));
      expect(shown).toEqual([
        ["if", "fixed", "b"],
        ["else", "fixed", "a"],
      ]);
    });
  }

  test("rows keep their nodes when they move, and nothing is left after unmounting", async () => {
    const app = await render(null);
    app.unmount();
    const nodeCount = () => Performance.getMonitor("objectNodeCount");
    const before = nodeCount();
    const names = state(["a", "b", "c"]);
    const list = await render(
      VBoxContainer$(
        "List",
        ForEach(names, (name) => Label$().text(name)),
      ),
    );
    const [a, b, c] = list.find("List").getChildren();
    names.value = ["c", "d", "a"];
    const rows = list.find("List").getChildren();
    expect([texts(list.find("List")), rows[0] === c, rows[2] === a, isAlive(b)]).toEqual([
      ["c", "d", "a"],
      true,
      true,
      false,
    ]);
    list.unmount();
    expect(nodeCount()).toBe(before);
  });

  test("a row removes itself from its own click", async () => {
    const names = state(["a", "b"]);
    const drop = (name) => (names.value = names.value.filter((other) => other !== name.value));
    const app = await render(
      VBoxContainer$(
        "List",
        ForEach(names, (name) =>
          Button$()
            .text(name)
            .onSignal("pressed", () => drop(name)),
        ),
      ),
    );
    await app.click(app.findByText("a"));
    expect(texts(app.find("List"))).toEqual(["b"]);
  });

  test("a branch closes from a physics callback", async () => {
    const isThere = state(true);
    const shape = CollisionShape2D$().shape(CircleShape2D$().radius(8));
    const coin = Area2D$("Coin", shape).onSignal("bodyEntered", () => (isThere.value = false));
    const app = await render(Node2D$(StaticBody2D$(shape), If(isThere, coin).mode("destroy")));
    await app.frames(4);
    expect(app.findAll("Coin")).toEqual([]);
  });
});

describe("two-way binding", () => {
  for (const [name, Field] of Object.entries({ LineEdit$, TextEdit$ })) {
    test(`typing in a ${name} comes out in order`, async () => {
      const hero = state("");
      const app = await render(Field("Field").text(hero).customMinimumSize([200, 60]));
      await app.click(app.find("Field"));
      await app.type("Ada");
      expect(hero.value).toBe("Ada");
      hero.value = "Bo";
      expect(app.find("Field").text).toBe("Bo");
    });
  }

  test("a check box follows clicks and state", async () => {
    const isOn = state(false);
    const app = await render(CheckBox$("Box").buttonPressed(isOn));
    await app.click(app.find("Box"));
    expect(isOn.value).toBe(true);
    isOn.value = false;
    expect(app.find("Box").buttonPressed).toBe(false);
  });

  test("two ranges share one value, whatever the order of their modifiers", async () => {
    const volume = state(250);
    const app = await render(
      VBoxContainer$(HSlider$("Slider").value(volume).maxValue(500), SpinBox$("Spin").maxValue(500).value(volume)),
    );
    await app.click(app.find("Slider"));
    await app.key("end");
    expect([volume.value, app.find("Spin").value]).toEqual([500, 500]);
  });
});
