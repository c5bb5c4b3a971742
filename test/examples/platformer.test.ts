import { readFileSync } from "node:fs";
import { saveSlots } from "gdview";
import { AseSprite } from "gdview/aseprite";
import { BfxrSound } from "gdview/bfxr";
import { Area2D, Button, CharacterBody2D, Engine, Label, Node, Parallax2D, isAlive } from "gdview/godot";
import { render } from "gdview/testing";
import { PNG } from "pngjs";
import { beforeEach, describe, expect, test } from "vitest";
import { conversation } from "../../examples/platformer/conversation.js";
import { curtain, paused, save, screen } from "../../examples/platformer/flow.js";
import game from "../../examples/platformer/main.js";
import { level, progress } from "../../examples/platformer/progress.js";
import { Stage } from "../../examples/platformer/stage.js";
import { project } from "../../examples/platformer/world.js";
import { drawAssets } from "../../scripts/art/platformer/assets.js";
import { describeInBrowser, openGame } from "../support/browser.js";

const assets = "examples/platformer/assets";
let app;

const hero = () => app.find("Hero", CharacterBody2D);
const pose = () =>
  hero()
    .getChildren()
    .find((node) => node instanceof AseSprite).animation;
const isSounding = (name) => app.find(name, BfxrSound).isPlaying();
const uncovered = () => app.until(() => curtain.phase.value === "idle");
const first = (kind) => project.level(level.value).entitiesOf(kind)[0];
const enemies = (kind) => app.findAll(new RegExp(`^${kind}`), Area2D);

/** Starts the game as a new process would: only `user://` is left of the last run. */
async function launch() {
  app?.unmount();
  screen.value = "title";
  paused.value = false;
  progress.commit({ type: "newGame" });
  app = await render(game, { assets });
}

async function choose(text) {
  await app.click(app.findByText(text, Button));
  await uncovered();
}

async function hold(key, arrived) {
  await app.key(key, true);
  await app.until(arrived);
  await app.key(key, false);
}

async function placeHero(position) {
  hero().position = position;
  hero().velocity = [0, 0];
  await app.frames(3);
}

/** Reads on to the next menu or the end, and gives the lines on the way. */
async function listen() {
  const lines = new Set();
  while (conversation.active.value) {
    lines.add(conversation.line.value.text);
    if (conversation.choices.value.length > 0) break;
    await app.key("enter");
  }
  await app.frames(3);
  return [...lines].join(" ");
}

async function answer(text) {
  await app.click(app.findByText(text, Button));
  return listen();
}

async function greetOwl() {
  await hold("right", () => hero().position.x > first("Owl").position.x - 24);
  await app.key("e");
  return listen();
}

/** Runs right, and jumps at whatever is in the way. It only looks and presses keys. */
async function runUntil(arrived) {
  const ground = project.level(level.value).layer("Ground");
  const isSolid = (x, y) => ground.valueAt([x, y]) > 0;
  const planks = project.level(level.value).entitiesOf("Plank");
  const dangers = enemies("(Slime|Bat|Thorns)");
  const body = hero();
  function seesObstacle({ x, y }) {
    const isLedge = ![4, 20, 36].some((depth) => isSolid(x + 2, y + depth));
    const isOnPlank = !isSolid(x - 4, y + 4) && !isSolid(x + 4, y + 4);
    const isAhead = ({ position }) => Math.abs(position.x - x - 22) < 12 && Math.abs(position.y - y) < 18;
    const canDrop = [1, 2, 3, 4].some((cells) => isSolid(x + 40, y + cells * 16));
    if (isOnPlank) return !canDrop && planks.some(({ bounds }) => Math.abs(bounds.end.x - x) < 4);
    return isLedge || isSolid(x + 18, y - 4) || dangers.filter(isAlive).some(isAhead);
  }

  await app.key("right", true);
  for (let steps = 0; !arrived(); steps++) {
    expect(steps, `stuck in ${level.value} at ${body.position}`).toBeLessThan(2500);
    if (body.isOnFloor() && seesObstacle(body.position)) await hold("space", () => arrived() || body.velocity.y >= 0);
    else await app.frames();
  }
  await app.key("right", false);
  await uncovered();
}

/** How many pixels the hero rises while these presses are made. */
async function heightOf(presses) {
  const floor = hero().position.y;
  await presses();
  await app.until(() => hero().velocity.y >= 0);
  const height = floor - hero().position.y;
  await app.until(() => hero().isOnFloor());
  return height;
}
const fullJump = () => hold("space", () => hero().velocity.y >= 0);
const twoJumps = () => fullJump().then(fullJump);

test("it is played from the title to the end, with a break", async () => {
  await launch();
  saveSlots().remove("journey");
  expect(() => app.findByText("Continue")).toThrow();
  await app.key("enter");
  await uncovered();
  app.findByText("Sunset Meadow");

  expect(await greetOwl()).toContain("Will you light them?");
  expect(await answer("Why not you?")).toContain("fire in feathers");
  expect(await answer("I will!")).toContain("one gift");
  await answer("A fourth heart");
  expect(app.find("Hearts").getChildCount()).toBe(4);

  await runUntil(() => level.value === "Hollow");
  app.findByText("Bat Hollow");
  await runUntil(() => progress.value.lamp !== null);
  await app.key("escape");
  const before = {
    ...progress.value,
    shown: app.find("Embers", Label).text,
    left: app.findAll(/^Ember/, Area2D).length,
  };
  expect(before.embers).toBeGreaterThan(3);
  await choose("Save and quit");
  app.findByText("Emberfox");

  await launch();
  await choose("Continue");
  const after = {
    ...progress.value,
    shown: app.find("Embers", Label).text,
    left: app.findAll(/^Ember/, Area2D).length,
  };
  expect(after).toEqual(before);
  expect(hero().position.x).toBe(project.level("Hollow").entityByIid(before.lamp).position.x);

  await runUntil(() => level.value === "Summit");
  await runUntil(() => screen.value === "ending");
  app.findByText(new RegExp(`You found ${progress.value.embers} of \\d+ embers`));
  await choose("Back to the title");
  await choose("New game");
  await choose("Start over");
  expect(progress.value).toMatchObject({ level: "Meadow", embers: 0, gift: null });
  expect(await greetOwl()).toContain("Will you light them?");
}, 240_000);

test("New game asks before it replaces a save, and the safe answer has the focus", async () => {
  await launch();
  level.value = "Hollow";
  save();
  await launch();
  await choose("New game");
  app.findByText(/will replace your saved one/);
  await app.key("enter");
  await uncovered();
  expect([screen.value, app.findAll(Label).some(({ text }) => /will replace/.test(text))]).toEqual(["title", false]);
  await choose("Continue");
  expect(level.value).toBe("Hollow");
});

describe("in the meadow", () => {
  beforeEach(async () => {
    saveSlots().remove("journey");
    await launch();
    await choose("New game");
  });

  test("the hero's animation, dust and sound follow a jump, which is lower for a tap", async () => {
    expect([pose(), isSounding("jump")]).toEqual(["Idle", false]);
    await hold("left", () => pose() === "Run");
    await hold("space", () => pose() === "Jump");
    expect([isSounding("jump"), app.findAll("Burst").length]).toEqual([true, 1]);
    await app.until(() => pose() === "Fall");
    await app.until(() => pose() === "Idle" && app.findAll(/^Burst/).length === 0);
    expect(await heightOf(fullJump)).toBeGreaterThan(3 * 16);
    expect(await heightOf(() => app.key("space"))).toBeLessThan(2 * 16);
  });

  test.each([
    [2, true],
    [10, false],
  ])("a jump %i frames past a ledge works: %s", async (frames, works) => {
    await placeHero([20 * 16, 160]);
    await hold("right", () => !hero().isOnFloor());
    await placeHero([22 * 16, 60]);
    await app.frames(frames - 2);
    await app.key("space");
    expect(hero().velocity.y < 0).toBe(works);
  });

  test.each([
    [6, true],
    [60, false],
  ])("a jump pressed %i pixels above the ground is kept: %s", async (height, isKept) => {
    const floor = first("Start").position;
    await placeHero(floor.sub([0, 90]));
    await app.until(() => hero().position.y >= floor.y - height - 5);
    await app.key("space", true);
    await app.until(() => hero().isOnFloor());
    await app.frames(2);
    expect(hero().velocity.y < 0).toBe(isKept);
  });

  test("the owl remembers a refusal, and his feather gives a second jump", async () => {
    const alone = await heightOf(twoJumps);
    await greetOwl();
    expect(await answer("Not now.")).toContain("look wise");
    await app.key("e");
    expect(await listen()).toContain("Back again?");
    await answer("I will!");
    await answer("A feather, to jump twice");
    expect(await heightOf(twoJumps)).toBeGreaterThan(alone + 32);
    await app.key("e");
    expect(await listen()).toContain("soft on top");
  });

  test("a slime hurts from the side, once, and is squashed from above", async () => {
    const [slime] = enemies("Slime");
    const count = enemies("Slime").length;
    await placeHero(slime.position);
    await app.frames(10);
    expect([progress.value.hearts, pose()]).toEqual([2, "Hurt"]);
    await placeHero(slime.position.sub([0, 14]));
    await app.until(() => enemies("Slime").length === count - 1);
    expect(progress.value.hearts).toBe(2);
  });

  test("a fall costs a heart and leads back to the lamp, and the last heart is refilled there", async () => {
    const lamp = first("Lamp").position;
    await placeHero(lamp);
    for (const hearts of [2, 1, 3]) {
      await placeHero([32.5 * 16, 200]);
      await app.until(() => curtain.phase.value !== "idle");
      await uncovered();
      expect([progress.value.hearts, hero().position.x]).toEqual([hearts, lamp.x]);
    }
  });

  test("thorns hurt, and a heart on a plank heals", async () => {
    await placeHero(first("Thorns").position);
    expect(progress.value.hearts).toBe(2);
    level.value = "Hollow";
    await app.frames();
    await placeHero(first("Heart").position.sub([0, 4]));
    await app.frames(30);
    expect([progress.value.hearts, Math.round(hero().position.y)]).toEqual([3, first("Heart").position.y]);
  });

  test("the camera follows within the level, and nearer hills pass faster", async () => {
    const view = () => hero().getViewport().getCamera2d().getScreenCenterPosition();
    const shifts = () =>
      app
        .findAll(Parallax2D)
        .slice(2, 5)
        .map((band) => band.screenOffset.x * band.scrollScale.x);
    expect(view().x).toBe(160);
    await placeHero(first("Lamp").position);
    await app.frames(60);
    expect(Math.abs(view().x - hero().position.x)).toBeLessThan(32);
    const [mountains, far, near] = shifts();
    expect(0 < mountains && mountains < far && far < near).toBe(true);
  });

  test("two thumbs run and jump, talk to the owl and pause", async () => {
    const stick = app.find("Stick");
    await app.tap([160, 60]);
    await app.touch(0, stick.getGlobalRect().getCenter().add([20, 0]));
    await app.touch(1, app.findByText("Jump"));
    await app.frames(5);
    expect([hero().velocity.x > 0, hero().velocity.y < 0]).toEqual([true, true]);
    await app.touch(1, null);
    await app.until(() => hero().position.x > first("Owl").position.x - 24);
    await app.touch(0, null);
    await app.until(() => hero().isOnFloor());
    await app.tap(app.findByText("Talk"));
    expect([conversation.active.value, stick.isVisibleInTree()]).toEqual([true, false]);
    while (conversation.choices.value.length === 0) await app.tap([160, 160]);
    await app.frames(3);
    await app.tap(app.findByText("Not now.", Button));
    while (conversation.active.value) await app.tap([160, 160]);
    await app.tap(app.find("Pause"));
    expect(Engine.getSceneTree().paused).toBe(true);
    await app.tap(app.findByText("Resume"));
    expect(Engine.getSceneTree().paused).toBe(false);
  });

  test("the pause menu stops the world until it is closed", async () => {
    const [slime] = enemies("Slime");
    await app.key("escape");
    const { x } = slime.position;
    await app.frames(10);
    expect(slime.position.x).toBe(x);
    await app.key("space");
    await app.frames(3);
    expect([slime.position.x === x, app.findAll("PauseMenu").length, hero().isOnFloor()]).toEqual([false, 0, true]);
  });
});

test("the stage mounts alone, and leaves no node behind when its level changes", async () => {
  await launch();
  app = await render({ ...game, root: Stage }, { assets });
  const counts = [];
  for (const name of ["Hollow", "Summit", "Meadow", "Hollow"]) {
    level.value = name;
    await app.frames(30);
    expect(hero().position.x).toBe(first("Start").position.x);
    expect(hero().getViewport().getCamera2d().getParent()).toBe(hero());
    counts.push(app.findAll(Node).length);
  }
  expect(counts[3]).toBe(counts[0]);
  await app.key("escape");
  app.unmount();
  expect(Engine.getSceneTree().paused).toBe(false);
});

test("the assets are what the art scripts draw", () => {
  // Pixels are compared, since zlib's output differs between versions of Node.
  const content = (name, bytes) => (name.endsWith(".png") ? PNG.sync.read(bytes).data : bytes);
  for (const [name, drawn] of Object.entries(drawAssets())) {
    expect(content(name, Buffer.from(drawn)).equals(content(name, readFileSync(`${assets}/${name}`))), name).toBe(true);
  }
});

describeInBrowser("Emberfox", () => {
  const shows = (shot, hex, [left, top, width, height]) =>
    Array.from({ length: width * height }, (_, at) => shot.pixel(left + (at % width), top + at / width)).some(
      (pixel) => Buffer.from(pixel.slice(0, 3)).toString("hex") === hex,
    );
  const hasLogo = (shot) => shows(shot, "ffcd5e", [100, 20, 120, 30]);
  const hasHearts = (shot) => shows(shot, "ee5566", [5, 5, 30, 9]);
  const hasFoxAtStart = (shot) => shows(shot, "f08a3c", [48, 112, 16, 36]);

  test("it starts from its title, and plays with real keys", async () => {
    const { page, until, errors } = await openGame("examples/platformer", { size: [320, 180] });
    expect(hasHearts(await until(hasLogo))).toBe(false);
    await page.keyboard.press("Enter");
    expect(hasFoxAtStart(await until(hasHearts))).toBe(true);
    await page.keyboard.down("ArrowRight");
    await until((shot) => !hasFoxAtStart(shot));
    expect(errors).toEqual([]);
  });
});
