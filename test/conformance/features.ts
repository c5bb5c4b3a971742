import { describe, expect, test } from "vitest";
import { Branch, Choice, Dialog, DialogBox, DialogRunner, Label$, Node2D$, Speaker, Vector2 } from "gdview";
import { createEventBus, createStore, prefs, state, tween } from "gdview";
import { AseSprite$ } from "gdview/aseprite";
import { BfxrSound$ } from "gdview/bfxr";
import { Color, PhysicsPointQueryParameters2D, instanceFromId } from "gdview/godot";
import { LDLevelView, LDProject } from "gdview/ldtk";
import { SVGSprite$ } from "gdview/svg";
import { collectGarbage, render } from "gdview/testing";

const assets = "test/conformance/assets";

describe("state", () => {
  test("the payloads of a store and a bus stay in JavaScript", async () => {
    const events = createEventBus();
    const store = createStore({ health: 10 }, (draft, event) => void (draft.health -= event.amount));
    const payload = { amount: 3, at: new Date(0) };
    let received;
    const label = Label$("Health").text(store.state(({ health }) => `${health}`));
    const app = await render(label.onEvent(events, (_, event) => store.commit({ amount: (received = event).amount })));
    events.publish(payload);
    expect([app.find("Health").text, received === payload]).toEqual(["7", true]);
  });

  test("a preference drives a view", async () => {
    const volume = prefs("conformanceVolume", 0.5);
    const app = await render(Label$("Volume").text(() => `${volume.value}`));
    volume.value = 0.25;
    await app.frames(2);
    expect(app.find("Volume").text).toBe("0.25");
  });
});

describe("tweens", () => {
  async function dot() {
    const app = await render(Node2D$("Dot"));
    return [app, app.find("Dot")];
  }

  test("whole numbers are targets for floats, and the outcome is awaited", async () => {
    const [app, node] = await dot();
    const outcomes = [];
    tween(node, { rotation: 2, position: [60, 0], alpha: 0 }, 1)
      .trans("linear")
      .then((outcome) => outcomes.push(outcome));
    await app.frames(30);
    expect(node.rotation).toBeCloseTo(1, 2);
    await app.frames(32);
    expect([node.rotation, node.position, node.modulate.a, outcomes]).toEqual([2, Vector2(60, 0), 0, ["finished"]]);
  });

  test("a looping sequence dies with its target", async () => {
    const [app, node] = await dot();
    const outcomes = [];
    tween(node, (steps) => steps.to({ positionX: 40 }, 0.1).wait(0.1).to({ positionX: 0 }, 0.1))
      .loop()
      .then((outcome) => outcomes.push(outcome));
    await app.frames(9);
    expect(node.position.x).toBe(40);
    node.free();
    await app.frames(2);
    expect(outcomes).toEqual(["freed"]);
  });

  test("a finished tween is released", async () => {
    const [app, node] = await dot();
    tween(node, { rotation: 1 }, 0.05);
    const ids = (() =>
      node
        .getTree()
        .getProcessedTweens()
        .map((running) => running.getInstanceId()))();
    await app.frames(6);
    await collectGarbage();
    expect(ids.length).toBeGreaterThan(0);
    expect(ids.filter((id) => instanceFromId(id) !== null)).toEqual([]);
  });

  test("a modifier follows state", async () => {
    const isBig = state(false);
    const app = await render(
      Node2D$("Dot").tweenToggle(isBig, "scale", { whenTrue: [2, 2], whenFalse: [1, 1], duration: 0.1 }),
    );
    isBig.value = true;
    await app.frames(10);
    expect(app.find("Dot").scale).toEqual(Vector2(2, 2));
  });
});

test("a dialog is played in its box", async () => {
  const Guard = Speaker("Guard");
  const runner = new DialogRunner(
    Dialog("gate", Branch("main", Guard`Halt, ${state("[Ada]")}!`, Choice("Friend", "Pass."), Choice("Foe", "Go."))),
  );
  const app = await render(DialogBox(runner, { charactersPerSecond: 0 }));
  runner.start();
  await app.frames(3);
  expect(app.find("Text").getParsedText()).toBe("Halt, [Ada]!");
  if (runner.choices.value.length === 0) await app.key("enter");
  await app.frames(3);
  await app.click(app.findByText("Foe"));
  expect(app.find("Text").getParsedText()).toBe("Go.");
});

describe("integrations", () => {
  test("an LDtk level has its tiles, its collision and its entities", async () => {
    const level = LDLevelView(LDProject.load("res://cave.ldtk"), { level: "Cave" }).onSpawn("Bat", (bat) =>
      Node2D$("Bat").position(bat.position),
    );
    const app = await render(level, { assets });
    await app.frames(2);
    const solidsAt = (position) => {
      const query = Object.assign(new PhysicsPointQueryParameters2D(), { position });
      return app.root.getWorld2d().directSpaceState.intersectPoint(query).length;
    };
    expect(app.find("Floor").getCellAtlasCoords([1, 0]).toArray()).toEqual([1, 1]);
    expect([solidsAt([12, 28]), solidsAt([12, 4]), app.find("Bat").globalPosition]).toEqual([1, 0, Vector2(8, 16)]);
  });

  test("an Aseprite file plays", async () => {
    const app = await render(AseSprite$("res://bat.aseprite", { autoplay: "Fly" }).name("Bat"), { assets });
    await app.frames(8);
    const bat = app.find("Bat");
    expect([bat.animation, bat.frame]).toEqual(["Fly", 1]);
    expect(bat.spriteFrames.getFrameTexture("Fly", 1).getImage().getPixel(0, 0)).toEqual(Color(0, 0, 1));
  });

  test("an SVG file is drawn, and an effect moves it", async () => {
    const app = await render(SVGSprite$("res://gem.svg").name("Gem").size(40).wobble({ amount: 3 }), { assets });
    await app.frames(2);
    const before = app.find("Gem").getPaintedRect();
    await app.frames(10);
    expect(Math.abs(before.size.x - 40)).toBeLessThan(8);
    expect(app.find("Gem").getPaintedRect()).not.toEqual(before);
  });

  test("a Bfxr sound is synthesised and played", async () => {
    const app = await render(BfxrSound$({ waveType: "sine", sustainTime: 0.1, decayTime: 0.1 }).name("Beep"));
    const { data, mixRate } = app.find("Beep").playSound();
    expect([mixRate, data.length > 1000, data.some((byte) => byte !== 0)]).toEqual([44100, true, true]);
  });

  test("a missing data file is named, with the export filter", async () => {
    const level = LDLevelView(LDProject.load("res://lake.ldtk"), { level: "Lake" });
    await expect(render(level, { assets })).rejects.toThrow(
      /res:\/\/lake\.ldtk" was not found.*export filter for non-resource files/,
    );
  });
});
