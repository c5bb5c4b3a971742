import {
  Control$,
  Label$,
  NavigationStack,
  Node2D$,
  VBoxContainer$,
  component,
  createNavigation,
  onCleanup,
  reducedMotion,
  state,
} from "gdview";
import { render } from "gdview/testing";
import { expect, onTestFinished, test } from "vitest";
import { nodeCount } from "../support/nodes.js";
import { Item, focused, isShown, walk } from "../support/menus.js";

async function stack(options) {
  const navigation = createNavigation("home");
  const log = [];
  const score = state(0);
  const Screen = component((name) => {
    log.push(`build ${name}`);
    onCleanup(() => log.push(`end ${name}`));
    return VBoxContainer$(
      name,
      Item(`${name} 1`).onSignal("pressed", () => log.push(`press ${name}`)),
      Item(`${name} 2`).onSignal("pressed", () => navigation.push("next")),
      Label$(`${name} score`).text(score, String),
    )
      .onAction("ui_home", () => log.push(`key ${name}`))
      .onProcess(() => (frames[name] = (frames[name] ?? 0) + 1));
  });
  const frames = {};
  const app = await render(NavigationStack(navigation, Screen, options));
  return { app, navigation, log, score, frames };
}

test("the routes are a stack that is never empty", () => {
  const navigation = createNavigation("a");
  expect([navigation.pop(), navigation.canPop.value]).toEqual([false, false]);
  navigation.push("b");
  navigation.push("b");
  navigation.replace("c");
  expect([navigation.path.value, navigation.current.value]).toEqual([["a", "b", "c"], "c"]);
  expect([navigation.pop(), navigation.current.value]).toEqual([true, "b"]);
  navigation.popToRoot();
  expect(navigation.path.value).toEqual(["a"]);
  navigation.reset("x", "y");
  expect(navigation.path.value).toEqual(["x", "y"]);
});

test("a covered screen keeps its nodes, rests and takes no input", async () => {
  const { app, navigation, log, score, frames } = await stack();
  const button = app.find("home 1");
  navigation.push("shop");
  const before = frames.home;
  score.value = 5;
  await app.key("home");
  await app.click(button);
  expect(log).toEqual(["build home", "build shop", "key shop", "press shop"]);
  expect([isShown(app, "home"), frames.home, app.find("home score").text]).toEqual([false, before, "0"]);
  navigation.pop();
  expect([app.find("home 1"), app.find("home score").text, log.at(-1)]).toEqual([button, "5", "end shop"]);
});

test.each(["none", "slide"])(
  "with transition %s, B goes back one level and the focus to where it was",
  async (transition) => {
    const { app, navigation } = await stack({ transition, duration: 1 });
    expect(await walk(app, "dpadDown", "a", "dpadDown", "a")).toEqual(["home 2", "next 1", "next 2", "next 1"]);
    expect(await walk(app, "b", "b", "b")).toEqual(["next 2", "home 2", "home 2"]);
    expect(navigation.path.value).toEqual(["home"]);
  },
);

test("replace, popToRoot and reset end the screens that they drop, and leave no node", async () => {
  const { app, navigation, log } = await stack({ transition: "fade" });
  const nodes = nodeCount();
  for (const name of ["a", "b"]) navigation.push(name);
  navigation.replace("c");
  navigation.popToRoot();
  await app.frames(30);
  expect(log.filter((line) => line.startsWith("end")).sort()).toEqual(["end a", "end b", "end c"]);
  expect([nodeCount(), app.find("home").getParent().modulate.a]).toEqual([nodes, 1]);
  navigation.reset("x", "y");
  await app.frames(30);
  expect([isShown(app, "y"), app.findAll("home"), app.findAll("x")]).toEqual([true, [], []]);
});

test("a slide moves both screens, the other way going back, also in a pause", async () => {
  const { app, navigation } = await stack({ transition: "slide" });
  const x = (name) => app.find(name).globalPosition.x;
  app.root.getTree().paused = true;
  navigation.push("shop");
  await app.frames(3);
  expect(x("home")).toBeLessThan(0);
  expect(x("shop") - x("home")).toBeCloseTo(640);
  await app.frames(20);
  expect([x("shop"), isShown(app, "home")]).toEqual([0, false]);
  navigation.pop();
  await app.frames(3);
  expect(x("shop")).toBeGreaterThan(0);
  expect(x("shop") - x("home")).toBeCloseTo(640);
  await app.frames(20);
  expect([x("home"), app.findAll("shop")]).toEqual([0, []]);
});

test("a screen that is sliding away takes no click", async () => {
  const { app, navigation, log } = await stack({ transition: "fade", duration: 5 });
  navigation.push("shop");
  await app.frames(1);
  navigation.pop();
  await app.click(app.find("shop 1"));
  expect(log.at(-1)).toBe("press home");
});

test("a transition may be a function, and reduced motion skips it", async () => {
  const offsets = [];
  const { app, navigation } = await stack({ transition: (_, offset) => offsets.push(offset) });
  navigation.push("a");
  await app.frames(20);
  expect(offsets.filter((offset) => offset > 0 && offset < 1).length).toBeGreaterThan(5);
  reducedMotion.value = true;
  onTestFinished(() => void (reducedMotion.value = false));
  navigation.pop();
  expect([app.findAll("a"), isShown(app, "home")]).toEqual([[], true]);
});

test("of nested stacks the inner goes back first, and backOnCancel turns it off", async () => {
  const [outer, inner] = [createNavigation(0), createNavigation(0)];
  const mayLeave = state(false);
  const Inner = () => NavigationStack(inner, () => Node2D$());
  const app = await render(NavigationStack(outer, (at) => (at ? Inner() : Control$()), { backOnCancel: mayLeave }));
  outer.push(1);
  inner.push(1);
  const depths = [];
  for (const isAllowed of [true, false, true]) {
    mayLeave.value = isAllowed;
    await app.key("escape");
    depths.push([outer.current.value, inner.current.value]);
  }
  expect(depths).toEqual([
    [1, 0],
    [1, 0],
    [0, 0],
  ]);
});

test("a screen's autofocus wins at first, and its memory later", async () => {
  const navigation = createNavigation("a");
  const Screen = (name) => VBoxContainer$(Item(`${name} 1`), Item(`${name} 2`).autofocus());
  const app = await render(NavigationStack(navigation, Screen));
  expect(focused()).toBe("a 2");
  await app.key("up");
  navigation.push("b");
  expect(focused()).toBe("b 2");
  navigation.pop();
  expect(focused()).toBe("a 1");
});

test("wrong arguments are named", async () => {
  expect(() => NavigationStack(state(1), Item)).toThrow("NavigationStack needs what createNavigation gives");
  await expect(stack({ transition: "wipe" })).rejects.toThrow('must be one of "none", "fade", "slide", not "wipe"');
});
