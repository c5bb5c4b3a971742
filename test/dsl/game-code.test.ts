// What games do every day, and the engine takes badly.
import {
  Area2D$,
  Area3D$,
  CPUParticles2D$,
  Camera2D$,
  CircleShape2D$,
  CollisionPolygon2D$,
  CollisionShape2D$,
  CollisionShape3D$,
  ForEach,
  HSlider$,
  If,
  Label$,
  Line2D$,
  Node$,
  Node2D$,
  Node3D$,
  RigidBody2D$,
  SphereShape3D$,
  Sprite2D$,
  StaticBody2D$,
  Switch,
  Case,
  Color,
  Vector2,
  Vector3,
  onError,
  state,
} from "gdview";
import { CPUParticles2D } from "gdview/godot";
import { render } from "gdview/testing";
import { afterEach, describe, expect, test, vi } from "vitest";
import { reportError } from "../../src/common/report.js";
import { shownTexts } from "../support/nodes.js";

const circle = CollisionShape2D$().shape(CircleShape2D$().radius(10));

afterEach(() => vi.restoreAllMocks());

describe("state that changes in a collision", () => {
  /** Renders `view` beside two areas that touch once they are mounted. */
  async function collide(view, onTouch) {
    const x = state(500);
    const app = await render([Area2D$(circle).position(() => [x.value, 0]), view.onSignal("areaEntered", onTouch)]);
    await app.frames(2);
    x.value = 0;
    await app.frames(3);
    return app;
  }

  const triangle = (size) => [
    [0, 0],
    [size, 0],
    [0, size],
  ];

  test.each([
    ["monitoring", true, false, (bind) => bind(Area2D$("It", circle))],
    ["monitorable", true, false, (bind) => bind(Area2D$("It", circle))],
    ["processMode", 0, 4, (bind) => bind(Area2D$("It", circle))],
    ["disabled", false, true, (bind) => Area2D$(bind(circle.name("It")))],
    ["oneWayCollision", false, true, (bind) => Area2D$(circle, StaticBody2D$(bind(circle.name("It"))))],
    ["freeze", false, true, (bind) => Area2D$(circle, bind(RigidBody2D$("It", circle)))],
    ["lockRotation", false, true, (bind) => Area2D$(circle, bind(RigidBody2D$("It", circle)))],
    ["buildMode", 0, 1, (bind) => Area2D$(circle, bind(CollisionPolygon2D$("It").polygon(triangle(5))))],
  ])("reaches %s", async (property, before, after, build) => {
    const value = state(before);
    const app = await collide(
      build((view) => view.bind(property, value)),
      () => (value.value = after),
    );
    expect(app.find("It")[property]).toBe(after);
  });

  test("reaches a shape and a polygon", async () => {
    const size = state(5);
    const view = Area2D$(
      CollisionShape2D$("Shape").shape(() => CircleShape2D$().radius(size.value)),
      CollisionPolygon2D$("Polygon").polygon(() => triangle(size.value)),
    );
    const app = await collide(view, () => (size.value = 9));
    expect([app.find("Shape").shape.radius, app.find("Polygon").polygon]).toEqual([9, expect.anything()]);
    expect(String(app.find("Polygon").polygon)).toContain("9");
  });

  test("reaches a 3D area", async () => {
    const isOn = state(true);
    const ball = CollisionShape3D$().shape(SphereShape3D$());
    const area = Area3D$(
      "It",
      ball.disabled(() => !isOn.value),
    )
      .monitoring(isOn)
      .monitorable(isOn);
    const app = await render([Area3D$(ball), area.onSignal("areaEntered", () => (isOn.value = false))]);
    await app.frames(4);
    const it = app.find("It");
    expect([it.monitoring, it.monitorable, it.getChild(0).disabled]).toEqual([false, false, true]);
  });

  test("does not wake a branch that closes in the same collision, and is there when it opens", async () => {
    const [isOpen, mode] = [state(true), state("inherit")];
    let touch;
    const app = await collide(Area2D$(circle, If(isOpen, Node2D$("It").processMode(mode))), (area) => {
      touch = area;
      area.addUserSignal("hit");
      area.connect("hit", () => (mode.value = "always"));
      area.emitSignal("hit");
      isOpen.value = false;
    });
    expect(touch.getNode("It").canProcess()).toBe(false);
    isOpen.value = true;
    await app.frames(1);
    expect(touch.getNode("It").processMode).toBe(3);
  });
});

describe("a row or branch whose build threw", () => {
  const Portrait = (name) =>
    Label$().text(() => {
      if (name() === "bad") throw new Error("no portrait");
      return name();
    });

  test.each([
    [
      "a row whose item is replaced",
      (who) =>
        ForEach(
          () => [{ id: 1, who: who.value }].filter((it) => it.who),
          (item) => Portrait(() => item.value.who),
        ),
    ],
    [
      "a row whose body read its item",
      (who) =>
        ForEach(
          () => [{ id: 1, who: who.value }].filter((it) => it.who),
          ({ value }) => Portrait(() => value.who),
        ),
    ],
    ["a branch whose body read its condition", (who) => If(who, ({ value }) => Portrait(() => value))],
    [
      "a branch whose binding changes",
      (who) =>
        If(
          () => who.value !== "",
          Portrait(() => who.value),
        ),
    ],
    [
      "a case",
      (who) =>
        Switch(
          () => who.value !== "",
          Case(
            true,
            Portrait(() => who.value),
          ),
        ).mode("destroy"),
    ],
    [
      "a list inside a branch",
      (who) =>
        If(
          () => who.value !== "",
          ForEach(
            () => [who.value],
            ({ value }) => Portrait(() => value),
          ),
        ),
    ],
  ])("appears once it can: %s", async (_, view) => {
    const who = state("");
    const app = await render([Label$().text("a"), view(who), Label$().text("z")]);
    who.value = "bad";
    await expect(app.frames(1)).rejects.toThrow(/^[^\n]*no portrait$/);
    expect(shownTexts(app.root)).toEqual(["a", "z"]);
    who.value = "Ann";
    await app.frames(1);
    expect(shownTexts(app.root)).toEqual(["a", "Ann", "z"]);
  });

  test("a missing texture hides only its own speaker, and other changes do not try it again", async () => {
    const speakers = state([]);
    let builds = 0;
    const app = await render(ForEach(speakers, (one) => (builds++, Sprite2D$().texture(() => one.value.face))));
    const lost = { id: 1, face: "res://lost.png" };
    speakers.value = [lost];
    await expect(app.frames(1)).rejects.toThrow("lost.png");
    speakers.value = [lost, { id: 2, face: null }];
    await app.frames(1);
    expect([builds, app.root.getChildCount()]).toEqual([2, 1]);
    speakers.value = [{ id: 1, face: null }, speakers.value[1]];
    expect([builds, app.root.getChildCount()]).toEqual([3, 2]);
  });

  test("a row that the game freed does not come back", async () => {
    const items = state([{ id: 1 }]);
    const app = await render(ForEach(items, () => Node$()));
    app.root.getChild(0).free();
    items.value = [{ id: 1 }];
    expect(app.root.getChildCount()).toBe(0);
  });
});

describe("a number that would poison the engine", () => {
  test.each(
    [
      [Camera2D$, "position", (n) => [n, 2], NaN],
      [Camera2D$, "position", (n) => Vector2(n, 2), Infinity],
      [Label$, "position", (n) => Vector2(2, n), NaN],
      [Node2D$, "rotation", (n) => n, -Infinity],
      [Node2D$, "modulate", (n) => Color(n, 0, 0), NaN],
      [Node3D$, "scale", (n) => Vector3(1, 1, n), NaN],
      [
        Line2D$,
        "points",
        (n) => [
          [0, 0],
          [n, 1],
        ],
        NaN,
      ],
      [HSlider$, "value", (n) => n, NaN],
      [CPUParticles2D$, "preprocess", (n) => n, Infinity],
      [Node2D$, "position.x", (n) => n, NaN],
    ].map(([view, property, ...rest]) => [property, view, ...rest]),
  )("is reported and not written to %s", async (property, view, make, bad) => {
    const number = state(1);
    const app = await render(view("It").bind(property, number, make));
    const read = () => String(app.find("It")[property.split(".")[0]]);
    const before = read();
    number.value = bad;
    await expect(app.frames(1)).rejects.toThrow(new RegExp(`"It": ${property}: .*${bad}.* was not written`));
    expect(read()).toBe(before);
    number.value = 2;
    await app.frames(1);
    expect(read()).not.toBe(before);
  });

  test("fails no build, fixed or bound", async () => {
    const shown = state(false);
    const app = await render(
      If(
        shown,
        Node2D$("It")
          .rotation(NaN)
          .position(() => [0 / 0, 1]),
      ),
    );
    shown.value = true;
    await expect(app.frames(1)).rejects.toThrow(/position[^]*rotation/);
    expect([app.find("It").rotation, app.find("It").position]).toEqual([0, Vector2(0, 0)]);
  });

  test("an infinity that means no limit is written", async () => {
    const app = await render(HSlider$("It").maxValue(() => Infinity));
    expect(app.find("It").maxValue).toBe(Infinity);
  });

  test("an endless preprocess is refused by any route", async () => {
    const app = await render(CPUParticles2D$("It"));
    expect(() => (app.find("It", CPUParticles2D).preprocess = 1e9)).toThrow(
      "preprocess: expected at most 3600 seconds",
    );
    await expect(render(CPUParticles2D$().particles({ preprocess: Infinity }))).rejects.toThrow("at most 3600 seconds");
  });
});

test("text takes several sources and a format", async () => {
  const [hp, max] = [state(3), state(9)];
  const app = await render(Label$().text([hp, () => max.value], (hp, max) => `${hp}/${max}`));
  max.value = 12;
  expect(shownTexts(app.root)).toEqual(["3/12"]);
});

test("an error in every frame is printed once and then counted, while listeners hear each", async () => {
  (await render(null)).unmount();
  const [printed, counted] = ["error", "warn"].map((level) => vi.spyOn(console, level).mockImplementation(() => {}));
  vi.spyOn(Date, "now").mockReturnValue(0);
  for (let frame = 0; frame < 150; frame++) reportError(new Error("the hero is missing"));
  expect(printed).toHaveBeenCalledTimes(1);
  expect(counted.mock.calls.flat()).toEqual(
    [10, 100].map((count) => `gdview: this error has now happened ${count} times: the hero is missing`),
  );
  for (let frame = 0; frame < 150; frame++) reportError(new Error(`no tile at ${frame / 7}`));
  expect(printed).toHaveBeenCalledTimes(4);

  vi.spyOn(Date, "now").mockReturnValue(60_000);
  reportError(new Error("the hero is missing"));
  expect(printed).toHaveBeenCalledTimes(5);
  const listener = vi.fn();
  const stop = onError(listener);
  for (let frame = 0; frame < 20; frame++) reportError(new Error("the hero is missing"));
  stop();
  expect(listener).toHaveBeenCalledTimes(20);
});
