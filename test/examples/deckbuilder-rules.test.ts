import { existsSync } from "node:fs";
import { createStore } from "gdview";
import { describe, expect, test } from "vitest";
import { CARDS } from "../../examples/deckbuilder/rules/cards.js";
import { SPECIES } from "../../examples/deckbuilder/rules/enemies.js";
import { heroAsFoundBy, intentOf } from "../../examples/deckbuilder/rules/intent.js";
import { isKnown, leadsTo, lightIn } from "../../examples/deckbuilder/rules/map.js";
import { pick, roll } from "../../examples/deckbuilder/rules/random.js";
import { reduce } from "../../examples/deckbuilder/rules/reducer.js";
import { newRun, scoreOf } from "../../examples/deckbuilder/rules/run.js";
import { currentRoom } from "../../examples/deckbuilder/rules/state.js";
import { STATUS_NAMES } from "../../examples/deckbuilder/rules/statuses.js";
import { STORIES } from "../../examples/deckbuilder/rules/stories.js";
import { describeCard, forecast } from "../../examples/deckbuilder/words.js";
import { sensibleMoves } from "../support/deckbuilder-player.js";

const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);
const isOver = ({ screen }) => screen === "victory" || screen === "defeat";
const healths = (run) => run.fight.enemies.map(({ health }) => health);
const roomAt = (run, floor, column = 0) => run.rooms.find((room) => room.floor === floor && room.column === column);

/** A fight in which every enemy is at its first move. */
function fightOf(...enemies) {
  const run = newRun(1, "title");
  reduce(run, { type: "newFight", seed: 1, enemies });
  for (const enemy of run.fight.enemies) enemy.move = 0;
  return run;
}

function play(run, name, enemy = 0) {
  run.fight.hand.push({ id: ++run.lastId, name });
  reduce(run, { type: "play", card: run.lastId, target: run.fight.enemies[enemy]?.id });
}

function passTurn(run) {
  reduce(run, { type: "endTurn" });
  while (run.fight.phase === "enemies") reduce(run, { type: "advance" });
}

/** Enters the middle room of floor 5 as this kind, with torches on these floors. */
function visit(kind, torchFloors = [], seed = 1, twinkles = false) {
  const run = newRun(seed, "map");
  for (const floor of torchFloors) roomAt(run, floor).hasTorch = true;
  run.path.push(roomAt(run, 4).id);
  reduce(run, { type: "enter", room: Object.assign(roomAt(run, 5), { kind, twinkles }).id });
  return run;
}

function playOut(seed, choose) {
  const run = newRun(seed, "map");
  const events = [];
  while (!isOver(run)) {
    events.push(choose(sensibleMoves(run), run));
    reduce(run, events.at(-1));
  }
  return { run, events };
}

describe("cards", () => {
  test("each effect finds its own target, and the card is paid for and discarded", () => {
    const run = fightOf("rat", "armour");
    run.hero.health = 40;
    play(run, "leech", 1);
    expect([healths(run), run.hero.health, run.fight.energy]).toEqual([[8, 29], 42, 1]);
    expect(run.fight.enemies.map(({ statuses }) => statuses)).toEqual([{}, { poison: 2 }]);
    expect(run.fight.discards.map(({ name }) => name)).toEqual(["leech"]);
  });

  test("random hits pass over the fallen", () => {
    const run = fightOf("rat", "armour", "rat");
    run.fight.enemies[0].health = run.fight.enemies[2].health = 0;
    play(run, "sparks");
    expect(healths(run)).toEqual([0, 27, 0]);
  });

  test("a card needs its energy, and a living target", () => {
    const run = fightOf("moth", "armour");
    play(run, "hammer");
    play(run, "hammer", 1);
    play(run, "strike", 0);
    play(run, "strike", 7);
    expect([healths(run), run.fight.energy]).toEqual([[0, 36], 1]);
  });

  test("the discards are shuffled back, but not a card that burns, and a hand holds eight", () => {
    const run = fightOf("snuffer");
    play(run, "kindle");
    passTurn(run);
    const { hand, drawPile, discards } = run.fight;
    expect([hand.length, drawPile.length, discards.length]).toEqual([5, 4, 0]);
    play(run, "scout");
    play(run, "scout");
    expect(hand.length).toBe(8);
  });
});

describe("statuses", () => {
  test("strength, weak and exposed change a hit, as the card says", () => {
    const run = fightOf("snuffer");
    run.hero.statuses = { strength: 2, weak: 1 };
    run.fight.enemies[0].statuses.exposed = 1;
    expect(describeCard("strike", run.hero, run.fight.enemies[0])).toBe("Deal 9");
    play(run, "strike");
    expect(healths(run)).toEqual([SPECIES.snuffer.health - 9]);
  });

  test("block takes a hit first, and lasts until its owner's next turn", () => {
    const run = fightOf("armour");
    play(run, "guard");
    passTurn(run);
    expect([run.hero.health, run.hero.block, run.fight.enemies[0].block]).toEqual([48, 0, 7]);
  });

  test("poison ignores block and fades, while strength lasts for the fight only", () => {
    const run = fightOf("armour");
    play(run, "fumes");
    play(run, "kindle");
    passTurn(run);
    passTurn(run);
    expect([healths(run), run.fight.enemies[0].statuses, run.hero.statuses.strength]).toEqual([[29], { poison: 2 }, 3]);
    run.fight.enemies[0].health = 2;
    const { health } = run.hero;
    passTurn(run);
    expect([run.fight.phase, run.hero.health]).toEqual(["won", health]);
    reduce(run, { type: "advance" });
    expect([run.screen, run.hero.statuses]).toEqual(["reward", {}]);
  });

  test("regrowth stops at full health, and poison can end the run", () => {
    const run = fightOf("toadstool");
    Object.assign(run.hero, { health: 49, statuses: { regrowth: 9 } });
    passTurn(run);
    expect(run.hero.health).toBe(47);
    Object.assign(run.hero, { health: 1, block: 99, statuses: { poison: 3 } });
    passTurn(run);
    reduce(run, { type: "advance" });
    expect(run.screen).toBe("defeat");
  });

  test("the intents add up to the damage that comes", () => {
    for (const seed of seeds(150)) {
      const dice = { seed };
      const run = fightOf(...seeds(3).map(() => pick(dice, Object.keys(SPECIES))));
      Object.assign(run.hero, { health: 500, statuses: { exposed: roll(dice, 3) } });
      for (const enemy of run.fight.enemies)
        Object.assign(enemy, { move: roll(dice, 4), statuses: { weak: roll(dice, 2), strength: roll(dice, 3) } });
      const shown = run.fight.enemies
        .flatMap((enemy) => forecast(intentOf(enemy), enemy, heroAsFoundBy(run, enemy)))
        .reduce((sum, { kind, amount, times }) => sum + (kind === "damage" ? amount * times : 0), 0);
      reduce(run, { type: "endTurn" });
      while (run.fight.waiting.length > 0) reduce(run, { type: "advance" });
      expect(500 - run.hero.health, `seed ${seed}`).toBe(shown);
    }
  });
});

describe("the tower", () => {
  test("a step goes up, and at most one room aside, and no room is a dead end", () => {
    const run = newRun(1, "map");
    const exits = (from) => run.rooms.filter((to) => leadsTo(from, to));
    expect(exits(roomAt(run, 3, 2))).toEqual([roomAt(run, 4, 1), roomAt(run, 4, 2)]);
    expect(run.rooms.filter((room) => exits(room).length === 0).map(({ kind }) => kind)).toEqual(["boss"]);
  });

  test("a torch lights three floors, two make it bright, and the dark hides all but the next rooms", () => {
    const run = newRun(1, "map");
    const lights = () => [2, 3, 4, 5].map((floor) => lightIn(run, roomAt(run, floor)));
    expect(lights()).toEqual(["lit", "lit", "dim", "dim"]);
    run.path.push(roomAt(run, 1).id);
    reduce(run, { type: "placeTorch" });
    reduce(run, { type: "placeTorch" });
    expect([lights(), run.torches]).toEqual([["bright", "bright", "lit", "dim"], 2]);
    expect(isKnown(run, roomAt(run, 5))).toBe(false);
    run.path.push(roomAt(run, 4).id);
    expect([0, 2].map((column) => isKnown(run, roomAt(run, 5, column)))).toEqual([true, false]);
  });

  test("only bright light changes a room", () => {
    const changes = seeds(20).flatMap((seed) => {
      const run = newRun(seed, "map");
      const kinds = run.rooms.map(({ kind }) => kind);
      run.path.push(roomAt(run, 1).id);
      reduce(run, { type: "placeTorch" });
      return run.rooms
        .filter(({ id, kind }) => kind !== kinds[id])
        .map((room) => `${kinds[room.id]} ${room.kind} ${lightIn(run, room)}`);
    });
    expect(new Set(changes)).toEqual(new Set(["fight mystery bright"]));
  });

  test("the dark makes foes stronger, loot richer and ambushes likelier", () => {
    const lights = [[], [4], [3, 4]];
    const runs = lights.map((torches) => visit("fight", torches));
    expect(runs.map(({ fight }) => fight.enemies[0].statuses)).toEqual([{ strength: 2 }, {}, { weak: 2, exposed: 1 }]);
    for (const run of runs) {
      run.fight.phase = "won";
      reduce(run, { type: "advance" });
    }
    expect(runs[0].gold).toBeGreaterThan(runs[1].gold);
    expect(runs.map(({ offers }) => offers.length)).toEqual([4, 3, 3]);
    const [dim, lit, bright] = lights.map(
      (torches) => seeds(60).filter((seed) => visit("mystery", torches, seed).screen === "fight").length,
    );
    expect([dim > lit, lit > 0, bright]).toEqual([true, true, 0]);
  });

  test("a twinkling room's secret follows its own event, once, and only in bright light", () => {
    const [lit, bright] = [[4], [3, 4]].map((torches) => visit("rest", torches, 1, true));
    for (const run of [lit, bright]) reduce(run, { type: "choose", choice: 0 });
    expect([lit.screen, bright.screen, bright.story]).toEqual(["map", "story", "shrine"]);
    reduce(bright, { type: "choose", choice: 0 });
    expect([bright.screen, bright.deck.at(-1).name, bright.hero.health]).toEqual(["map", "sunrise", 45]);
  });

  test("a shop gives no credit, and leaves a deck to play with", () => {
    const run = visit("shop");
    const buy = { type: "buy", card: run.offers[0].id };
    reduce(run, buy);
    expect([run.gold, run.deck.length]).toEqual([30, 9]);
    for (const { id } of run.deck) reduce(run, { type: "sell", card: id });
    expect([run.gold, run.deck.length]).toEqual([60, 6]);
    reduce(run, buy);
    reduce(run, { type: "buyTorch" });
    expect([run.gold, run.deck.length, run.offers.length, run.torches]).toEqual([20, 7, 3, 3]);
  });

  test("every story has a choice for a hero who has nothing", () => {
    for (const story of Object.keys(STORIES)) {
      const run = { ...newRun(1, "story"), story, gold: 0, torches: 0 };
      run.hero.health = 1;
      reduce(run, sensibleMoves(run)[0]);
      expect([run.screen, run.hero.health > 0, run.gold, run.torches >= 0], story).toEqual(["map", true, 0, true]);
    }
  });

  test("spare torches add to a winner's score only", () => {
    expect(scoreOf(newRun(1, "victory")) - scoreOf(newRun(1, "defeat"))).toBe(150);
  });
});

describe("whole runs", () => {
  test("sensible play mostly wins, and random play mostly loses", () => {
    const wins = (choose) => seeds(20).filter((seed) => playOut(seed, choose).run.screen === "victory").length;
    const dice = { seed: 1 };
    expect(wins(([best]) => best)).toBeGreaterThan(10);
    expect(wins((moves) => pick(dice, moves))).toBeLessThan(4);
  });

  test("a store that replays the events ends in the same state, and drops those that come twice", () => {
    const { run, events } = playOut(3, ([best]) => best);
    const store = createStore(newRun(3, "map"), reduce, { history: false });
    for (const event of events) {
      store.commit(event);
      const once = store.value;
      if (!["enter", "play", "take", "buy", "endTurn", "placeTorch"].includes(event.type)) continue;
      store.commit(event);
      expect(store.value).toBe(once);
    }
    expect(store.value).toEqual(run);
    expect(currentRoom(run).floor).toBeGreaterThan(5);
    expect(newRun(4, "map").rooms).not.toEqual(newRun(3, "map").rooms);
  });
});

test("everything that the rules name has its picture", () => {
  const pictures = {
    cards: Object.keys(CARDS),
    figures: Object.keys({ ...SPECIES, ...STORIES }),
    icons: [...STATUS_NAMES, ...newRun(1, "map").rooms.map(({ kind }) => kind)],
  };
  const files = Object.entries(pictures).flatMap(([folder, names]) => names.map((name) => `${folder}/${name}.svg`));
  expect(files.filter((file) => !existsSync(`examples/deckbuilder/assets/${file}`))).toEqual([]);
});
