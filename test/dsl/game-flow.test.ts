import { Button$, If, Keyed, Label$, Node$, Node2D$, Vector2, batch, onCleanup, sleep, state } from "gdview";
import { Engine, isAlive } from "gdview/godot";
import { render } from "gdview/testing";
import { describe, expect, test } from "vitest";
import { shownTexts } from "../support/nodes.js";

const isPaused = () => Engine.getSceneTree().paused;

describe("pausesGame", () => {
  test("follows its source from the first build, and lets go when the view ends", async () => {
    const paused = state(true);
    const shown = state(true);
    await render(If(shown, Node$().pausesGame(paused)).mode("destroy"));
    expect(isPaused()).toBe(true);
    paused.value = false;
    expect(isPaused()).toBe(false);
    paused.value = true;
    expect(isPaused()).toBe(true);
    shown.value = false;
    expect(isPaused()).toBe(false);
  });

  test.each(["hide", "remove", "destroy"])("holds only while every branch around it is open: %s", async (mode) => {
    const [outer, inner] = [state(true), state(false)];
    await render(If(outer, If(inner, Button$().pausesGame()).mode(mode)).mode(mode));
    const seen = [inner, outer, outer, inner, inner].map((flag) => ((flag.value = !flag.value), isPaused()));
    expect(seen).toEqual([true, false, true, false, true]);
  });

  test("the game goes on only when the last of several lets go, and not if it was paused by hand", async () => {
    const [menu, map] = [state(true), state(true)];
    await render([Node$().pausesGame(menu), Node$().pausesGame(map)]);
    menu.value = false;
    expect(isPaused()).toBe(true);
    map.value = false;
    expect(isPaused()).toBe(false);
    Engine.getSceneTree().paused = true;
    map.value = true;
    map.value = false;
    expect(isPaused()).toBe(true);
  });
});

describe("a sleep that ignores the time scale", () => {
  test.each([0, 0.05, 4])("lasts its real time at a scale of %d", async (scale) => {
    const app = await render(Node$("Hero"));
    let wakes = 0;
    Engine.timeScale = scale;
    void sleep(0.1, { ignoreTimeScale: true }).then(() => wakes++);
    void app
      .find("Hero")
      .sleep(0.1, { ignoreTimeScale: true })
      .then(() => wakes++);
    await app.frames(5);
    expect(wakes).toBe(0);
    await app.frames(1);
    expect(wakes).toBe(2);
  });

  test("still stands still in a pause", async () => {
    const paused = state(true);
    const app = await render(Node$().pausesGame(paused));
    let isOver = false;
    void sleep(0.05, { ignoreTimeScale: true }).then(() => (isOver = true));
    await app.frames(10);
    expect(isOver).toBe(false);
    paused.value = false;
    await app.frames(3);
    expect(isOver).toBe(true);
  });
});

describe("Keyed", () => {
  test("builds anew for each new key, in its place and under its name", async () => {
    const level = state(1);
    const log = [];
    const body = (key) => (onCleanup(() => log.push(key)), Label$("Level").text(`Level ${key}`));
    const app = await render([Label$().text("a"), Keyed(level, body), Label$().text("z")]);
    const first = app.find("Level");
    level.value = 2;
    expect([shownTexts(app.root), log, isAlive(first)]).toEqual([["a", "Level 2", "z"], [1], false]);
    expect(app.root.getChild(1).name).toBe("Level");
  });

  test("keeps its view for an equal key, and for what only the body read", async () => {
    const [x, other] = [state(0.2), state(0)];
    let builds = 0;
    await render(
      Keyed(
        () => Vector2(Math.floor(x.value), 0),
        () => (builds++, void other.value, Node2D$()),
      ),
    );
    batch(() => ((x.value = 0.7), other.value++));
    expect(builds).toBe(1);
    x.value = 1;
    expect(builds).toBe(2);
  });

  test("a key that returns during the exit gets a new view", async () => {
    const key = state("a");
    let builds = 0;
    const app = await render(Keyed(key, () => (builds++, Node2D$())).exit({ scale: [0, 0] }, 0.1));
    key.value = "b";
    key.value = "a";
    await app.frames(10);
    expect([builds, app.root.getChildCount()]).toEqual([3, 1]);
  });

  test("needs a function", () => {
    expect(() => Keyed(1, Node$())).toThrow("Keyed needs a function that makes the view");
  });
});
