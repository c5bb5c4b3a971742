import {
  Action,
  Actions,
  Branch,
  Button$,
  ColorRect$,
  Dialog,
  DialogBox,
  DialogRunner,
  JoyButton,
  Key,
  LineEdit$,
  MouseButton,
  Node$,
  SubViewport$,
  SubViewportContainer$,
  VBoxContainer$,
  bindingLabel,
  captureInput,
  defineGame,
} from "gdview";
import { Control } from "gdview/godot";
import { render } from "gdview/testing";
import { describe, expect, test } from "vitest";

const actions = Actions(Action("jump", Key("space"), JoyButton("a")), Action("shoot", MouseButton("left")));

/** Gives the edges that the game has polled since the last call. */
async function play(...views) {
  const seen = [];
  const poll = () => {
    for (const name of actions.names) {
      if (actions.isJustPressed(name)) seen.push(name);
      if (actions.isJustReleased(name)) seen.push(`/${name}`);
    }
  };
  const app = await render(defineGame({ root: [Node$().onPhysicsProcess(poll), ...views], actions, size: [640, 360] }));
  return { app, edges: () => seen.splice(0) };
}

describe("consumed input", () => {
  test.each([
    ["key", (app) => app.key("space"), "jump"],
    ["gamepad button", (app) => app.gamepadButton("a"), "jump"],
    ["click on the box", (app) => app.click([320, 320]), "shoot"],
    ["click beside the box", (app) => app.click([320, 20]), "shoot"],
  ])("the %s that closes a dialog is not the game's, but the next one is", async (_, press, action) => {
    const runner = new DialogRunner(Dialog("hello", Branch("main", "Hello")));
    const { app, edges } = await play(DialogBox(runner, { charactersPerSecond: 0 }));
    runner.start();
    await app.frames(3);
    await press(app);
    expect([runner.active.value, edges()]).toEqual([false, []]);
    await press(app);
    expect(edges()).toEqual([action, `/${action}`]);
  });

  test("nor are typing and a click on a control, but a click on a backdrop is", async () => {
    const { app, edges } = await play(
      ColorRect$().anchors("fullRect"),
      VBoxContainer$(LineEdit$("Name"), Button$("B")),
    );
    await app.click(app.find("Name"));
    await app.key("space");
    await app.click(app.find("B"));
    expect(edges()).toEqual([]);
    await app.click([300, 300]);
    expect(edges()).toEqual(["shoot", "/shoot"]);
  });

  test("a game in a viewport of its own gets its keys and clicks", async () => {
    const { app, edges } = await play(SubViewportContainer$(SubViewport$()).mouseFilter("stop"));
    await app.click([100, 100]);
    await app.key("space");
    expect(edges()).toEqual(["shoot", "/shoot", "jump", "/jump"]);
  });

  test("nor is the key that presses a button, unless a click left the focus there", async () => {
    let jumps = 0;
    const button = Button$("B").text("Go");
    const { app, edges } = await play(button.onAction("jump", () => jumps++));
    app.find("B", Control).grabFocus();
    await app.key("space");
    expect([edges(), jumps]).toEqual([[], 0]);
    await app.click(app.find("B"));
    await app.key("space");
    expect([edges(), jumps]).toEqual([["jump", "/jump"], 1]);
  });

  test("a handler that polls sees the press that it is handling", async () => {
    const seen = [];
    const { app } = await play(Node$().onAction("jump", () => seen.push(actions.isJustPressed("jump"))));
    await app.key("space");
    expect(seen).toEqual([true]);
  });
});

describe("a capture that a button began", () => {
  async function rebinding(options?) {
    const log = [];
    async function capture() {
      log.push("asked");
      const binding = await captureInput(options);
      log.push(binding ? bindingLabel(binding) : "nothing");
    }
    const other = Button$("Other").onSignal("pressed", () => log.push("other"));
    const played = await play(VBoxContainer$(Button$("Bind").onSignal("pressed", capture), other).minSize([80, 0]));
    await played.app.click(played.app.find("Bind"));
    return { ...played, log };
  }

  test("is given up by a click elsewhere, which does its own work, and by a touch", async () => {
    const { app, log } = await rebinding();
    await app.click(app.find("Other"));
    await app.click(app.find("Bind"));
    await app.click([300, 300]);
    await app.click(app.find("Bind"));
    await app.tap([300, 300]);
    expect(log).toEqual(["asked", "nothing", "other", "asked", "nothing", "asked", "nothing"]);
  });

  test("takes a left click on that button, other buttons anywhere, and any click if it is told to", async () => {
    const { app, log } = await rebinding();
    await app.click(app.find("Bind"));
    await app.click(app.find("Bind"));
    await app.click([300, 300], { button: "right" });
    expect(log).toEqual(["asked", "Mouse Left", "asked", "Mouse Right"]);
    const anywhere = await rebinding({ leftClick: "anywhere" });
    await anywhere.app.click(anywhere.app.find("Other"));
    expect(anywhere.log).toEqual(["asked", "Mouse Left"]);
  });

  test("lets the player try a newly bound Space, until the focus has moved", async () => {
    const { app, log, edges } = await rebinding();
    await app.key("space");
    expect(edges()).toEqual([]);
    await app.key("space");
    await app.key("space");
    expect([log.splice(0), edges()]).toEqual([
      ["asked", "Space"],
      ["jump", "/jump", "jump", "/jump"],
    ]);
    for (const key of ["enter", "space", "down", "up", "space"]) await app.key(key);
    expect(log).toEqual(["asked", "Space", "asked"]);
  });
});
