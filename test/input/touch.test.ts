import {
  Action,
  Actions,
  Button$,
  Control$,
  If,
  Key,
  Label$,
  MouseButton,
  SafeArea,
  TouchButton,
  TouchStick,
  Vector2,
  axisLR,
  axisUD,
  defineGame,
  inputDevice,
  safeAreaInsets,
  state,
} from "gdview";
import { Control, Engine } from "gdview/godot";
import { render } from "gdview/testing";
import { describe, expect, test } from "vitest";

const xy = ({ x, y }) => [Math.round(x) + 0, Math.round(y) + 0];
const Pad = () => Control$("Pad").position([100, 50]).size([300, 200]);

describe("gestures", () => {
  function Logged(seen) {
    return Pad()
      .onTap((_, { position }) => seen.push(`tap ${xy(position)}`))
      .onLongPress(() => seen.push("long"))
      .onSwipe((_, { direction }) => seen.push(direction));
  }

  test("a touch makes one gesture, and so does the mouse", async () => {
    const seen = [];
    const app = await render(Logged(seen));
    await app.tap([110, 70]);
    await app.click([120, 80]);
    await app.click([120, 80], { button: "right" });
    await app.tap([10, 10]);
    await app.longPress([110, 70]);
    await app.longPress([110, 70], { seconds: 0.3 });
    await app.drag([200, 100], [300, 110]);
    for (const to of [
      [120, 150],
      [250, 60],
      [250, 240],
    ] as const)
      await app.swipe([250, 150], to);
    expect(seen).toEqual(["tap 10,20", "tap 20,30", "long", "tap 10,20", "right", "left", "up", "down"]);
  });

  test("a slow stroke, one that stops, and two fingers are none of those", async () => {
    const seen = [];
    const app = await render(Logged(seen));
    await app.swipe([150, 150], [200, 150], { steps: 60 });
    await app.touch(0, [150, 150]);
    await app.touch(0, [350, 150]);
    await app.frames(40);
    await app.touch(0, null);
    await app.pinch(app.find("Pad"), 1);
    expect(seen).toEqual([]);
  });

  test("a long press keeps real time, and presses no button", async () => {
    const seen = [];
    const button = Button$("B").size([80, 40]).processMode("always");
    const app = await render(
      button.onLongPress(() => seen.push("long"), { seconds: 0.2 }).onSignal("pressed", () => seen.push("pressed")),
    );
    Engine.timeScale = 0.1;
    Engine.getSceneTree().paused = true;
    await app.longPress(app.find("B"), { seconds: 0.3 });
    await app.tap(app.find("B"));
    expect(seen).toEqual(["long", "pressed"]);
  });

  test("a pan keeps a node under the finger in a scaled parent", async () => {
    const pans = [];
    const card = Control$("Card").position([20, 20]).size([40, 40]);
    const follow = (node, pan) => (pans.push(pan), (node.position = node.position.add(pan.delta)));
    const app = await render(Control$(card.onPan(follow)).scale([2, 2]));
    await app.swipe([60, 60], [260, 160], { steps: 4 });
    expect(xy(app.find("Card", Control).position)).toEqual([120, 70]);
    expect(pans.map(({ phase }) => phase)).toEqual(["began", "changed", "changed", "changed", "ended"]);
    expect([pans[4].translation, pans[4].velocity, pans[4].position].map(xy)).toEqual([
      [100, 50],
      [1500, 750],
      [10, 10],
    ]);
  });

  test("a pinch scales and turns, and a pan does not jump when a finger joins or leaves", async () => {
    let [zoom, last, moved] = [1, undefined, Vector2(0, 0)];
    const app = await render(
      Pad()
        .onPinch((_, pinch) => (zoom *= (last = pinch).factor))
        .onPan((_, { delta }) => (moved = moved.add(delta))),
    );
    await app.pinch(app.find("Pad"), 3);
    expect([zoom, last.scale, last.phase, xy(last.position)]).toEqual([expect.closeTo(3), 3, "ended", [150, 100]]);
    moved = Vector2(0, 0);
    await app.touch(0, [200, 100]);
    await app.touch(7, [300, 100]);
    await app.touch(7, [200, 150]);
    await app.touch(0, null);
    await app.touch(7, [210, 150]);
    expect([last.scale, last.rotation, xy(moved)]).toEqual([0.5, expect.closeTo(Math.PI / 2), [-40, 25]]);
  });

  test("the innermost control gets a gesture, and a label hears one", async () => {
    const seen = [];
    const label = Label$("L").text("Tap me");
    const outer = Control$(label.onTap(() => seen.push("inner"))).size([300, 200]);
    const app = await render(outer.onTap(() => seen.push("outer")).onSwipe(() => seen.push("swipe")));
    await app.tap(app.find("L"));
    await app.tap([200, 100]);
    await app.swipe(app.find("L"), [200, 10]);
    expect(seen).toEqual(["inner", "outer", "swipe"]);
  });

  test("a pan is cancelled when its control is hidden, and a tap may remove its own view", async () => {
    const [phases, isShown, isOpen] = [[], state(true), state(true)];
    const pad = Pad().visible(isShown);
    const view = pad.onPan((_, { phase }) => phases.push(phase)).onTap(() => (isOpen.value = false));
    const app = await render(If(isOpen, view).mode("remove"));
    await app.touch(0, [150, 100]);
    await app.touch(0, [250, 100]);
    isShown.value = false;
    await app.touch(0, null);
    isShown.value = true;
    await app.tap([150, 100]);
    expect([phases, isOpen.value]).toEqual([["began", "cancelled"], false]);
  });

  test("mistakes are named", async () => {
    await expect(render(Pad().onTap(3 as never))).rejects.toThrow("onTap needs a function");
    await expect(render(Pad().onLongPress(() => {}, { seconds: -1 }))).rejects.toThrow("above 0");
    const app = await render(null);
    await expect(app.touch(2, null)).rejects.toThrow("Finger 2 cannot be lifted");
    await expect(app.touch(-1, [1, 1])).rejects.toThrow("A finger is a whole number");
  });
});

describe("on-screen controls", () => {
  const actions = Actions(
    Action("jump", Key("space")),
    Action("shoot", MouseButton("left")),
    axisLR({ namePrefix: "move" }),
    axisUD({ namePrefix: "move" }),
  );
  const MOVES = { left: "move_left", right: "move_right", up: "move_up", down: "move_down" };
  const direction = () => xy(actions.vector("move_left", "move_right", "move_up", "move_down").mul(100));
  const Jump = () => TouchButton(actions.get("jump"), { text: "A" }).name("Jump").position([500, 200]);
  const play = (root) => render(defineGame({ root, actions, size: [640, 360] }), { device: "touch" });

  test("one finger steers while another jumps, and neither shoots", async () => {
    const seen = [];
    const app = await play(
      Control$(TouchStick({ ...MOVES, size: 200 }), Jump())
        .onAction("move_right", () => seen.push("right"))
        .onAction("jump", () => seen.push("handled"))
        .onPhysicsProcess(() => seen.push(...actions.names.filter((name) => actions.isJustPressed(name)))),
    );
    await app.touch(0, [105, 100]);
    expect(direction()).toEqual([0, 0]);
    await app.touch(0, [400, 100]);
    expect(direction()).toEqual([100, 0]);
    await app.touch(0, [133, 100]);
    expect(actions.strength("move_right")).toBeCloseTo(0.6);
    await app.touch(1, app.find("Jump"));
    await app.touch(0, [0, 0]);
    expect([direction(), actions.isPressed("jump")]).toEqual([[-71, -71], true]);
    await app.touch(0, null);
    expect([direction(), actions.isPressed("jump")]).toEqual([[0, 0], true]);
    await app.touch(1, null);
    expect(actions.isPressed("jump")).toBe(false);
    expect(seen).toEqual(["right", "move_right", "handled", "jump", "move_left", "move_up"]);
  });

  test("a stick that is held when its game ends is not held in the next", async () => {
    const app = await play(Control$(TouchStick({ ...MOVES, size: 200 })));
    await app.touch(0, [100, 100]);
    await app.touch(0, [200, 200]);
    await play(Control$());
    expect(direction()).toEqual([0, 0]);
  });

  test("a floating stick starts under the finger, and one with two actions moves along one axis", async () => {
    const tilt = state(Vector2(0, 0));
    const stick = TouchStick({ left: "move_left", right: "move_right", floating: true, tilt });
    const app = await play(stick.size([320, 360]));
    await app.touch(0, [300, 40]);
    expect(direction()).toEqual([0, 0]);
    await app.touch(0, [250, 300]);
    expect([direction(), xy(tilt.value)]).toEqual([
      [-100, 0],
      [-1, 0],
    ]);
  });

  test.each([0, 1])("finger %i holds nothing after a pause, or once its button is hidden or freed", async (finger) => {
    const isThere = state(true);
    const app = await play(Control$(If(isThere, Jump()).mode("remove")));
    if (finger) await app.touch(0, [5, 5]);
    const held = [];
    for (const interrupt of [
      async () => ((Engine.getSceneTree().paused = true), await app.touch(finger, null)),
      () => app.key("x"),
      () => (isThere.value = false),
    ]) {
      await app.touch(finger, [530, 230]);
      held.push(actions.isPressed("jump"));
      await interrupt();
      await app.frames(2);
      held.push(actions.isPressed("jump"));
      Engine.getSceneTree().paused = false;
      await app.touch(finger, [5, 5]);
      await app.touch(finger, null);
    }
    expect(held).toEqual([true, false, true, false, true, false]);
  });

  test("they show once the screen is touched, and hide for a keyboard or a gamepad", async () => {
    const app = await render(defineGame({ root: Jump(), actions }));
    const seen = [];
    const note = () => seen.push(`${inputDevice()} ${app.find("Jump", Control).visible}`);
    note();
    await app.touch(0, app.find("Jump"));
    expect(actions.isPressed("jump")).toBe(true);
    for (const act of [() => app.touch(0, null), () => app.gamepadAxis("leftX", 0.1), () => app.gamepadButton("a")])
      await act().then(note);
    await app.click([5, 5]).then(note);
    expect(seen).toEqual(["keyboard false", "touch true", "touch true", "gamepad false", "keyboard false"]);
  });

  test("mistakes are named", async () => {
    await expect(play(TouchButton("jmup"))).rejects.toThrow('Did you mean "jump"');
    await expect(play(TouchStick({}))).rejects.toThrow("needs actions to feed");
    await expect(play(TouchStick({ lfet: "move_left" } as never))).rejects.toThrow('Did you mean "left"');
    await expect(play(TouchButton("jump", { size: NaN }))).rejects.toThrow("above 0");
  });
});

describe("the safe area", () => {
  const Corners = () => SafeArea(Control$("Inside").anchors("fullRect"));
  const rectOf = (app) => {
    const { position, end } = app.find("Inside").getGlobalRect();
    return [...xy(position), ...xy(end)];
  };

  test.each(["ltr", "rtl"] as const)("it follows the phone as it turns, in an %s layout", async (direction) => {
    const app = await render(Corners().layoutDirection(direction), { safeArea: { left: 40, bottom: 20 } });
    expect(rectOf(app)).toEqual([40, 0, 640, 340]);
    await app.resize([360, 640], { top: 40 });
    expect(rectOf(app)).toEqual([0, 40, 360, 640]);
  });

  test("it is in the game's pixels, less the bars around the game", async () => {
    const game = defineGame({ root: Corners(), size: [320, 180] });
    const app = await render(game, { size: [700, 360], safeArea: { left: 50, right: 20, bottom: 20 } });
    expect([safeAreaInsets(), rectOf(app)]).toEqual([{ left: 10, top: 0, right: 0, bottom: 10 }, [10, 0, 320, 170]]);
    await app.resize([640, 360]);
    expect(rectOf(app)).toEqual([25, 0, 310, 170]);
    await expect(app.resize([640, 360], { tpo: 3 } as never)).rejects.toThrow("A safe area is");
  });
});
