import { mount } from "gdview";
import { BfxrSound } from "gdview/bfxr";
import { RandomNumberGenerator } from "gdview/godot";
import { render } from "gdview/testing";
import { describe, expect, test } from "vitest";
import { FightScreen } from "../../examples/deckbuilder/fight/screen.js";
import deckbuilder from "../../examples/deckbuilder/main.js";
import { Seeds, store } from "../../examples/deckbuilder/store.js";
import { conversation, neverMet } from "../../examples/platformer/conversation.js";
import { curtain, finishLevel, newGame, paused, screen } from "../../examples/platformer/flow.js";
import platformer from "../../examples/platformer/main.js";
import { level, progress } from "../../examples/platformer/progress.js";
import { Sounds } from "../../examples/platformer/effects.js";
import { Stage } from "../../examples/platformer/stage.js";
import pong from "../../examples/pong/main.js";
import { sensibleMoves } from "../support/deckbuilder-player.js";
import { FRAMES, LEVEL_CHANGES, MOUNTS, expectSteady, timeout } from "./steady.js";

const LEVELS = ["Meadow", "Hollow", "Summit"];
/** Random play runs in bouts of this many frames, and is back at one known screen after each. */
const BOUT = 500;

const startFight = (seed) => store.commit({ type: "newFight", seed, enemies: ["armour", "toadstool", "moth"] });

/** A `tour` shows what loads once and stays, and `reset` starts a bout. */
const GAMES = [
  {
    name: "Pong",
    game: pong,
    keys: ["up", "down", "space"],
    busiest: pong.root,
  },
  {
    name: "the platformer",
    game: platformer,
    options: { assets: "examples/platformer/assets" },
    keys: ["right", "right", "right", "left", "space", "space", "e", "enter", "down", "escape"],
    busiest: () => [Sounds(), Stage()],
    async tour(app) {
      await Promise.all([newGame(), app.frames(60)]);
      progress.commit({ type: "hurt" });
      conversation.start();
      await app.until(() => conversation.choices.value.length > 0 || app.key("enter"));
      for (const _ of LEVELS) await Promise.all([finishLevel([0.5, 0.5]), app.frames(90)]);
    },
    async reset(app, bout) {
      await app.until(() => curtain.phase.value === "idle");
      screen.value = "title";
      paused.value = false;
      progress.commit({ type: "newGame" });
      conversation.load(neverMet);
      level.value = LEVELS[bout % LEVELS.length];
      screen.value = "playing";
    },
  },
  {
    name: "the deck-builder",
    game: deckbuilder,
    options: { assets: "examples/deckbuilder/assets", services: [[Seeds, { next: () => 1 }]] },
    keys: ["enter", "tab", "space", "down", "escape"],
    busiest: () => (startFight(0), FightScreen()),
    async tour(app) {
      for (const seed of [1, 2, 3]) {
        store.commit({ type: "newRun", seed });
        for (let move; (move = sensibleMoves(store.value)[0]); await app.frames(1)) store.commit(move);
      }
    },
    async reset(app, bout) {
      store.commit({ type: "showTitle" });
      await app.frames(1);
      if (bout % 2) store.commit({ type: "newRun", seed: bout });
      else startFight(bout);
    },
  },
];

function seeded(seed) {
  const random = new RandomNumberGenerator();
  random.seed = seed;
  return (count) => random.randiRange(0, count - 1);
}

/** A sound keeps a fixed number of variations and of players, which random play would reach only late. */
function fillSoundCaches(app) {
  for (const sound of app.findAll(BfxrSound)) for (let play = 0; play < 300; play++) sound.playSound();
}

/** Holds and lets go of keys, and clicks anywhere. */
async function playAtRandom(app, below, keys, size) {
  const held = new Set();
  for (let frames = 0; frames < BOUT;) {
    if (below(4) === 0) {
      await app.click([below(size.x), below(size.y)]);
      frames += 3;
    }
    const key = keys[below(keys.length)];
    await app.key(key, !held.delete(key) && Boolean(held.add(key)));
    const wait = below(12);
    await app.frames(wait);
    frames += 1 + wait;
  }
  for (const key of held) await app.key(key, false);
}

describe.each(GAMES)("$name", { timeout }, ({ name, game, options, keys, busiest, tour, reset }) => {
  test("mounts and unmounts its busiest screen", async () => {
    const app = await render({ ...game, root: () => null }, options);
    async function round() {
      const unmount = mount(busiest, app.root);
      await app.frames(2);
      expect(app.root.getChildCount()).toBeGreaterThan(0);
      unmount();
      await app.frames(1);
    }
    await expectSteady(`${name}, mounts`, MOUNTS, { round });
  });

  test("takes random input", async () => {
    const app = await render(game, options);
    const below = seeded(11);
    await tour?.(app);
    fillSoundCaches(app);
    await expectSteady(`${name}, random input`, FRAMES / BOUT, {
      warmUp: Math.max(2, FRAMES / BOUT / 5),
      async round(bout) {
        await reset?.(app, bout);
        await playAtRandom(app, below, keys, game.size);
      },
      async rest() {
        await reset?.(app, 0);
        await app.frames(120);
      },
    });
  });
});

test("the platformer changes level", { timeout }, async () => {
  const app = await render(platformer, { assets: "examples/platformer/assets" });
  screen.value = "playing";
  async function show(name) {
    level.value = name;
    await app.frames(2);
    app.find("Hero");
  }
  await expectSteady("the platformer, level changes", LEVEL_CHANGES, {
    round: (at) => show(LEVELS[(at + 1) % LEVELS.length]),
    rest: () => show("Hollow").then(() => show("Meadow")),
  });
});
