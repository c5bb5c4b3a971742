import {
  Area2D$,
  Button$,
  Camera2D$,
  Camera3D$,
  CenterContainer$,
  CircleShape2D$,
  CollisionShape2D$,
  Control$,
  HSlider$,
  If,
  Label$,
  LineEdit$,
  Node2D$,
  Node3D$,
  RichTextLabel$,
  RigidBody2D$,
  ScrollContainer$,
  Sprite2D$,
  VBoxContainer$,
  component,
  defineGame,
  saveSlots,
  onCleanup,
  state,
} from "gdview";
import {
  Button,
  Engine,
  Input,
  InputEventMouseButton,
  Label,
  Node,
  Performance,
  ProjectSettings,
  Resource,
  ResourceLoader,
} from "gdview/godot";
import { collectGarbage, engineCalls, render } from "gdview/testing";
import { describe, expect, test, vi } from "vitest";
import { solidPng, tempFolder } from "../support/folders.js";

const xy = (vector) => [vector.x, vector.y];
const boom = () => {
  throw new Error("boom");
};

describe("render", () => {
  test("a game can save, and user:// is the same whatever its title and settings", async () => {
    await render(defineGame({ title: "First", root: () => null }));
    saveSlots().save("kept", 7);
    const settings = { "application/config/custom_user_dir_name": "Old title" };
    await render(defineGame({ title: "Second", settings, root: () => null }));
    expect(saveSlots().load("kept")).toBe(7);
  });

  test("the view is laid out, but no game time has passed", async () => {
    const deltas = [];
    const view = CenterContainer$("Centre", Control$("Box").customMinimumSize([100, 50]))
      .anchorRight(1)
      .anchorBottom(1)
      .onProcess((_, delta) => deltas.push(delta));
    const app = await render(view, { size: [300, 200] });
    expect(app.root.getChildren()).toEqual([app.find("Centre")]);
    expect([xy(app.find("Box").position), deltas]).toEqual([[100, 75], []]);
    await app.frames(60);
    expect(deltas).toHaveLength(60);
    expect(deltas[59]).toBeCloseTo(1 / 60);
    await app.resize([500, 200]);
    expect(xy(app.find("Box").position)).toEqual([200, 75]);
  });

  test("takes a component, a function or nothing", async () => {
    expect((await render(component(() => Label$("A")))).tree()).toBe('Label "A"');
    expect((await render(() => Label$("B"))).tree()).toBe('Label "B"');
    expect((await render(null)).tree()).toBe("");
    await expect(render(undefined)).rejects.toThrow("takes a view");
    await expect(render(null, { size: [0, 10] })).rejects.toThrow("A size is");
    await expect(render(null, { assets: "no/such" })).rejects.toThrow("does not exist");
  });

  test("a game has its size, stretch and settings, and the next render does not", async () => {
    const clicked = vi.fn();
    const root = () =>
      Node2D$(
        RigidBody2D$("Ball", CollisionShape2D$().shape(CircleShape2D$())),
        Button$("Go").position([250, 120]).text("Go").onSignal("pressed", clicked),
      );
    const settings = { "physics/2d/default_gravity": -500, "display/window/stretch/mode": "canvas_items" };
    let app = await render(defineGame({ title: "T", size: [320, 180], settings, root }), { size: [640, 360] });
    expect(xy(app.root.getVisibleRect().size)).toEqual([320, 180]);
    await app.click(app.find("Go"));
    expect(clicked).toHaveBeenCalledOnce();
    expect(app.find("Ball").position.y).toBeLessThan(0);

    app = await render(root());
    await app.frames(5);
    expect(app.find("Ball").position.y).toBeGreaterThan(0);
    expect([xy(app.root.size), ProjectSettings.getSetting("physics/2d/default_gravity")]).toEqual([[640, 360], 980]);
  });

  test("assets differ between renders", async () => {
    for (const size of [3, 5]) {
      const app = await render(Sprite2D$("S").res("texture", "res://a.png"), {
        assets: tempFolder({ "a.png": solidPng(size, size) }),
      });
      expect(app.find("S").texture.getWidth()).toBe(size);
    }
    await render(null);
    expect(ResourceLoader.exists("res://a.png")).toBe(false);
  });

  test("nothing leaks into the next render", async () => {
    await render(null);
    const nodes = Performance.getMonitor("objectNodeCount");
    const cleanup = vi.fn();
    const first = await render(component(() => (onCleanup(cleanup), LineEdit$("Name"))));
    const tree = Engine.getSceneTree();
    await first.press(first.find("Name"));
    await first.key("shift+right", true);
    await first.action("ui_accept", true);
    await first.gamepadAxis("leftY", 1);
    tree.root.addChild(new Node());
    [tree.paused, Engine.timeScale] = [true, 3];
    tree.quit(2);
    await first.frames(2);
    expect(first.exitCode).toBe(2);

    const second = await render(null);
    expect(cleanup).toHaveBeenCalledOnce();
    expect([
      tree.paused,
      Engine.timeScale,
      Input.isAnythingPressed(),
      tree.root.guiGetFocusOwner(),
      second.exitCode,
    ]).toEqual([false, 1, false, null, undefined]);
    expect(Performance.getMonitor("objectNodeCount")).toBe(nodes);
    await expect(first.frames()).rejects.toThrow("has been unmounted");
    first.unmount();
    await second.frames();
  });
});

describe("frames", () => {
  test("promises settle between them, even under fake timers", async () => {
    const order = [];
    const app = await render(
      Node2D$().onProcess(
        () =>
          void (
            order.push("frame"),
            Promise.resolve()
              .then()
              .then(() => order.push("promise"))
          ),
      ),
    );
    vi.useFakeTimers();
    await app.frames(2).finally(() => vi.useRealTimers());
    expect(order).toEqual(["frame", "promise", "frame", "promise"]);
    await expect(app.frames(0.5)).rejects.toThrow("whole number");
  });

  test("until stops at the first frame that passes, or names its condition", async () => {
    let count = 0;
    const app = await render(Node2D$().onProcess(() => count++));
    expect(await app.until(() => count >= 7 && count)).toBe(7);
    await expect(app.until(() => count < 0, { frames: 3 })).rejects.toThrow(/After 3 frames.*count < 0/);
  });
});

describe("finding", () => {
  const view = VBoxContainer$(
    "Menu",
    Label$("Row").text("Same").visible(false),
    Button$("Row").text("Same"),
    RichTextLabel$().bbcodeEnabled(true).text("[b]Bold[/b] move"),
  );
  const printed = [
    'VBoxContainer "Menu"',
    '  Label "Row" text="Same" (hidden)',
    '  Button "Row" text="Same"',
    '  RichTextLabel text="Bold move"',
  ];

  test("by name, text and class, visible nodes first", async () => {
    const app = await render(view);
    const [label, button, rich] = app.find("Menu").getChildren();
    const found = [app.find("Row"), app.find("Row", Label), app.findByText("Same"), app.findByText(/^Bold/)];
    expect(found.map((node) => node.getIndex())).toEqual([button, label, button, rich].map((node) => node.getIndex()));
    const counts = [
      app.findAll("Row"),
      app.findAll("Row", Button),
      app.findAll(Label),
      app.findAll("No"),
      app.findAll(),
    ];
    expect(counts.map((nodes) => nodes.length)).toEqual([2, 1, 1, 0, 4]);
    expect(app.tree()).toBe(printed.join("\n"));
  });

  test("a miss prints the tree", async () => {
    const app = await render(view);
    expect(() => app.find("Mneu")).toThrow(
      `No node has the name "Mneu". Did you mean "Menu"? The tree is:\n  ${printed.join("\n  ")}`,
    );
    expect(() => app.findByText("Other")).toThrow(printed[1]);
    expect(() => app.find("Menu", Label)).toThrow("is of the class VBoxContainer");
  });
});

describe("input", () => {
  test("hover and click are real: a covered or disabled button gets nothing", async () => {
    const [log, covered, disabled] = [[], state(false), state(false)];
    const button = ["pressed", "mouseEntered", "mouseExited"].reduce(
      (view, signal) => view.onSignal(signal, () => log.push(signal)),
      Button$("Go").text("Go").disabled(disabled),
    );
    const app = await render(Control$(button, If(covered, Control$().size([100, 100]))));
    await app.click(app.find("Go"));
    await app.hover([300, 300]);
    expect(log).toEqual(["mouseEntered", "pressed", "mouseExited"]);
    expect(xy(app.root.getGlobalMousePosition())).toEqual([300, 300]);
    for (const blocker of [covered, disabled]) {
      blocker.value = true;
      await app.click(app.find("Go"));
      blocker.value = false;
    }
    expect(log.filter((signal) => signal === "pressed")).toHaveLength(1);
  });

  test("buttons, modifiers and double clicks arrive, at a 2D or 3D node as its camera shows it", async () => {
    const seen = [];
    const note = (event) =>
      event instanceof InputEventMouseButton &&
      event.pressed &&
      seen.push([...xy(event.position), event.buttonIndex, event.ctrlPressed, event.doubleClick]);
    const picked = vi.fn();
    const app = await render(
      Node2D$(
        Camera2D$().position([1000, 0]),
        Area2D$("Spot", CollisionShape2D$().shape(CircleShape2D$()))
          .position([1010, 20])
          .onSignal("mouseEntered", picked),
        Node2D$("Far"),
        Node3D$(Camera3D$().position([0, 0, 5]), Node3D$("Cube")),
      ).onUnhandledInput((_, event) => note(event)),
    );
    await app.click(app.find("Spot"), { button: "right", ctrl: true });
    await app.click(app.find("Cube"), { double: true });
    expect(seen).toEqual([
      [330, 200, 2, true, false],
      [320, 180, 1, false, false],
      [320, 180, 1, false, true],
    ]);
    expect(picked).toHaveBeenCalledOnce();
    await expect(app.click(app.find("Far"))).rejects.toThrow("outside the window");
    await expect(app.click("Spot")).rejects.toThrow("app.find()");
  });

  test("typing and chords edit text", async () => {
    const app = await render(LineEdit$("Name"));
    const name = app.find("Name");
    await app.click(name);
    await app.type("Zoë + 🎮x\b!");
    expect(name.text).toBe("Zoë + 🎮!");
    for (const chord of ["ctrl+a", "backspace", "shift+a", "space", "b", "+"]) await app.key(chord);
    expect(name.text).toBe("A b+");
    await expect(app.key("spcae")).rejects.toThrow('Did you mean "space"?');
  });

  test("drag moves a slider, and the wheel scrolls", async () => {
    const app = await render(
      Control$(
        HSlider$("Volume").size([200, 20]),
        ScrollContainer$("List", Control$().customMinimumSize([50, 900]))
          .position([0, 50])
          .size([100, 100]),
      ),
    );
    await app.drag(app.find("Volume"), [400, 10]);
    expect(app.find("Volume").value).toBe(100);
    await app.wheel(app.find("List"), 3);
    const down = app.find("List").scrollVertical;
    await app.wheel(app.find("List"), -1);
    expect(app.find("List").scrollVertical).toBeGreaterThan(0);
    expect(app.find("List").scrollVertical).toBeLessThan(down);
  });

  test("keys, actions and gamepads are just pressed for one frame, and can be held", async () => {
    const counts = { idle: 0, physics: 0 };
    const counter = (name) => () => (counts[name] += Number(Input.isActionJustPressed("ui_left")));
    const app = await render(Node2D$().onProcess(counter("idle")).onPhysicsProcess(counter("physics")));
    await app.key("left");
    await app.action("ui_left");
    await app.gamepadButton("dpadLeft");
    await app.action("ui_left", true, 0.5);
    await app.frames(3);
    expect([counts, Input.getActionStrength("ui_left")]).toEqual([{ idle: 4, physics: 4 }, 0.5]);
    await app.action("ui_left", false);
    await app.gamepadAxis("leftX", 1);
    expect([Input.getAxis("ui_left", "ui_right"), Input.getJoyAxis(0, "leftX")]).toEqual([1, 1]);
    await expect(app.action("ui_lfet")).rejects.toThrow('Did you mean "ui_left"?');
  });
});

describe("errors", () => {
  test("a handler's error rejects the pending call, once", async () => {
    const app = await render(Button$("Go").onSignal("pressed", boom));
    await expect(app.click(app.find("Go"))).rejects.toThrow("boom");
    await app.frames();
  });

  test("the engine's error rejects the next call, or unmount, unless it is taken", async () => {
    const app = await render(null);
    app.root.getChild(5);
    await expect(app.frames()).rejects.toThrow(/Godot error: Index/);
    app.root.getChild(5);
    expect(app.takeErrors()).toHaveLength(1);
    await app.frames();
    app.root.getChild(5);
    app.root.getChild(6);
    expect(() => app.unmount()).toThrow(AggregateError);
  });

  test("a failed mount rejects render, and leaves no node", async () => {
    await expect(render(Node2D$(component(boom)()))).rejects.toThrow("boom");
    await expect(render(Node2D$().onReady(boom))).rejects.toThrow("boom");
    expect(Engine.getSceneTree().root.getChildCount()).toBe(0);
  });
});

test("engineCalls counts, and collectGarbage releases resources", async () => {
  const text = state("a");
  await render(Label$().text(text));
  expect([engineCalls(() => {}), engineCalls(() => (text.value = "b"))]).toEqual([0, 1]);
  await collectGarbage();
  const objects = Performance.getMonitor("objectCount");
  for (let left = 500; left > 0; left--) new Resource();
  await collectGarbage();
  expect(Performance.getMonitor("objectCount")).toBeLessThan(objects + 10);
});
