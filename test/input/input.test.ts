import {
  Action,
  ActionRecipes,
  Actions,
  Button$,
  JoyAxis,
  JoyButton,
  Key,
  LineEdit$,
  MouseButton,
  Node$,
  RuntimeAction,
  VBoxContainer$,
  Vector2,
  axisLR,
  bindingLabel,
  captureInput,
  component,
  defineGame,
  prefs,
} from "gdview";
import { Engine, FileAccess, Input, InputEventKey, InputMap } from "gdview/godot";
import { engineCalls, render } from "gdview/testing";
import { afterEach, describe, expect, test } from "vitest";

const early = Actions(Action("early", Key("e"))).install();

const actions = Actions(
  Action("jump", Key("space"), JoyButton("a")),
  Action("shoot", MouseButton("left"), Key("x"), JoyAxis("triggerRight"), { deadzone: 0.5 }),
  Action("save", Key("s", { ctrl: true, physical: false })),
  ActionRecipes.axisUD({ namePrefix: "move", device: 0, axis: "leftY", dz: 0.2, keyUp: "w", keyDown: "s" }),
  axisLR({ namePrefix: "move", keyLeft: ["a", "left"], keyRight: "d", buttonRight: "dpadRight" }),
);
const play = (root = Node$()) => render(defineGame({ root, actions }));

afterEach(() => prefs.reset());

describe("actions", () => {
  test("they can be installed before the engine runs", async () => {
    const app = await render(null);
    await app.key("e", true);
    expect(early.isPressed("early")).toBe(true);
  });

  test("a game's actions exist while its root is built, and end with it", async () => {
    let existed;
    const app = await play(Node$().configure(() => (existed = InputMap.hasAction("jump"))));
    app.unmount();
    expect([existed, InputMap.hasAction("jump")]).toEqual([true, false]);
    expect(() => actions.isPressed("jump")).toThrow("Pass its Actions to defineGame");
  });

  test("polling sees each edge once", async () => {
    const seen = [];
    const poll = () =>
      seen.push(
        [actions.isJustPressed("jump"), Action("jump").isPressed, actions.isJustReleased("jump")].map(Number).join(""),
      );
    const app = await play(Node$().onProcess(poll));
    await app.key("space", true);
    await app.frames();
    await app.key("space", false);
    await app.frames();
    expect(seen).toEqual(["110", "010", "001", "000"]);
    expect(engineCalls(() => actions.isPressed("jump"))).toBe(1);
  });

  test("mouse, any gamepad, deadzones, axes and vectors", async () => {
    const app = await play();
    await app.gamepadButton("a", true, 3);
    await app.gamepadAxis("triggerRight", 0.75);
    expect([actions.isPressed("jump"), actions.strength("shoot")]).toEqual([true, 0.5]);
    await app.press([5, 5]);
    expect(actions.strength("shoot")).toBe(1);
    await app.gamepadAxis("leftY", -1, 1);
    expect(actions.axis("move_up", "move_down")).toBe(0);
    await app.gamepadAxis("leftY", -1, 0);
    await app.key("left", true);
    expect(RuntimeAction.axis({ negative: "move_left", positive: "move_right" })).toBe(-1);
    expect(
      actions.vector("move_left", "move_right", "move_up", "move_down").isEqualApprox(Vector2(-1, -1).normalized()),
    ).toBe(true);
  });

  test("clearing spares keyboard navigation unless asked, and can be undone", async () => {
    const app = await render(
      VBoxContainer$(
        Button$("A").onReady((button) => button.grabFocus()),
        Button$("B"),
      ),
    );
    actions.install({ clearExisting: true });
    await app.key("down");
    expect([InputMap.hasAction("early"), app.find("B").hasFocus()]).toEqual([false, true]);
    actions.install({ clearUi: true });
    await app.key("up");
    expect(app.find("B").hasFocus()).toBe(true);
    actions.uninstall();
    await app.key("up");
    expect([InputMap.hasAction("early"), app.find("A").hasFocus()]).toEqual([true, true]);
  });

  test("mistakes are named", async () => {
    expect(() => Key("spcae" as never)).toThrow('Did you mean "space"');
    expect(() => Action("a", "space" as never)).toThrow('Action "a": expected a Key');
    expect(() => Action("a", { deadzone: 2 })).toThrow("from 0 to 1");
    expect(() => Actions(Action("a"), Action("a"))).toThrow("declared twice");
    expect(() => actions.isPressed("jmup" as never)).toThrow('Did you mean "jump"');
    await expect(play(Node$().onAction("jmup", () => {}))).rejects.toThrow('Did you mean "jump"');
  });
});

describe("onAction", () => {
  test("presses, releases and chords", async () => {
    const seen = [];
    const app = await play(
      Node$()
        .onAction(actions, "jump", () => seen.push("down"))
        .onAction(actions.get("jump"), () => seen.push("up"), { on: "released" })
        .onAction("save", () => seen.push("save")),
    );
    for (const key of ["space", "s", "ctrl+s"] as const) await app.key(key);
    await app.action("jump");
    expect(seen).toEqual(["down", "up", "save", "down", "up"]);
  });

  test("exact modifiers, key repeats and the side of a key", async () => {
    const sided = Actions(Action("fire", Key("leftCtrl")), Action("aim", Key("rightCtrl")), Action("go", Key("g")));
    const seen = [];
    const root = Node$()
      .onAction("fire", () => seen.push("fire"))
      .onAction("aim", () => seen.push("aim"))
      .onAction("go", () => seen.push("exact"), { exact: true })
      .onAction("go", () => seen.push("echo"), { echo: true });
    const app = await render(defineGame({ root, actions: sided }));
    await app.key("ctrl+g");
    Input.parseInputEvent(Object.assign(new InputEventKey(), { physicalKeycode: "g", pressed: true, echo: true }));
    Input.flushBufferedEvents();
    expect(seen).toEqual(["fire", "echo", "echo"]);
  });

  test("a moving stick presses once", async () => {
    const seen = [];
    const app = await play(
      Node$()
        .onAction("move_right", () => seen.push("down"))
        .onAction("move_right", () => seen.push("up"), { on: "released" }),
    );
    for (const tilt of [0.1, 0.6, 0.9, 0.1, -0.9]) await app.gamepadAxis("leftX", tilt);
    expect(seen).toEqual(["down", "up"]);
  });

  test("typing in a field is no action", async () => {
    let jumps = 0;
    const app = await play(LineEdit$("Name").onAction("jump", () => jumps++));
    await app.click(app.find("Name"));
    await app.type("a b");
    expect([app.find("Name").text, jumps]).toEqual(["a b", 0]);
  });
});

describe("rebinding", () => {
  test("the new key works, the old one does not, and the choice is in the file", async () => {
    let jumps = 0;
    const app = await play(Node$().onAction("jump", () => jumps++));
    actions.rebind("jump", Key("j"));
    await app.key("space");
    await app.key("j");
    await app.gamepadButton("a");
    expect(jumps).toBe(2);
    expect(JSON.parse(FileAccess.getFileAsString("user://prefs.json")).values["input/jump"][0]).toEqual({
      type: "key",
      code: 74,
    });
    prefs.reload();
    expect(Actions(Action("jump", Key("space"))).label("jump")).toBe("J");
    actions.resetBindings();
    await app.key("space");
    expect(jumps).toBe(3);
  });

  test.each([
    ["swap", ["Mouse Left", "Space", "Gamepad Trigger Right+"]],
    ["remove", ["Mouse Left", "Gamepad Trigger Right+"]],
    ["keep", ["Mouse Left", "X", "Gamepad Trigger Right+"]],
  ] as const)("a conflict is settled by %s", async (conflict, labels) => {
    await play();
    actions.rebind("jump", Key("x"), { conflict });
    expect(actions.bindings("shoot").map(bindingLabel)).toEqual(labels);
    expect([actions.label("jump"), actions.label("jump", "gamepad"), actions.label("save")]).toEqual([
      "X",
      "Gamepad A",
      "Ctrl+S",
    ]);
  });

  test("a capture takes one press from the game, also while it is paused", async () => {
    let jumps = 0;
    const app = await play(
      Node$()
        .processMode("always")
        .onAction("jump", () => jumps++),
    );
    Engine.getSceneTree().paused = true;
    const [abandoned, key] = [captureInput(), captureInput()];
    await app.gamepadAxis("leftX", 0.1);
    await app.key("space");
    expect([await abandoned, await key, jumps]).toEqual([undefined, Key("space"), 0]);
    const stick = captureInput();
    await app.gamepadAxis("leftX", -0.9);
    const escaped = captureInput();
    await app.key("escape");
    await app.key("space");
    expect([await stick, await escaped, jumps]).toEqual([JoyAxis("leftX", -1), undefined, 1]);
  });

  test("a capture ends with its view", async () => {
    let capture;
    const app = await render(component(() => ((capture = captureInput()), Node$())));
    app.unmount();
    expect(await capture).toBeUndefined();
    expect(Engine.getSceneTree().root.hasNode("InputCapture")).toBe(false);
  });
});
