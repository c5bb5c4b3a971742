import { mount, saveSlots } from "gdview";
import { BfxrSound } from "gdview/bfxr";
import { Button, Control, Engine, Label, Node, ProgressBar } from "gdview/godot";
import { render } from "gdview/testing";
import { describe, expect, test } from "vitest";
import { FightScreen } from "../../examples/deckbuilder/fight/screen.js";
import game from "../../examples/deckbuilder/main.js";
import { CARDS, needsTarget } from "../../examples/deckbuilder/rules/cards.js";
import { pick, roll } from "../../examples/deckbuilder/rules/random.js";
import { scoreOf } from "../../examples/deckbuilder/rules/run.js";
import { isStanding } from "../../examples/deckbuilder/rules/state.js";
import { STORIES } from "../../examples/deckbuilder/rules/stories.js";
import { Seeds, store } from "../../examples/deckbuilder/store.js";
import { describeInBrowser, openGame } from "../support/browser.js";
import { sensibleMoves } from "../support/deckbuilder-player.js";
import { isLongRun } from "../support/long.js";

const assets = "examples/deckbuilder/assets";
const LABELS = {
  placeTorch: "Place a torch",
  endTurn: "End turn",
  buyTorch: /^Buy a torch/,
  leave: /^(Leave|Take none)$/,
};
let app;

const unveiled = () => app.until(() => !app.find("Veil").visible);
const clickText = (text) => app.click(app.findByText(text, Button));
const card = (id) => app.find(`Card${id}`, Control);
const enemy = (id) => app.find(`Enemy${id}`, Control).position.sub([0, 60]);
const inHand = (name) => store.value.fight.hand.find((one) => one.name === name).id;
const healths = () => store.value.fight.enemies.map(({ health }) => health);
const textsOf = (node) =>
  node
    .findChildren("*", "Label", true, false)
    .filter((label) => label.isVisibleInTree())
    .map(({ text }) => text);

async function launch(seed, { keepsSave = false } = {}) {
  app?.unmount();
  if (app && !keepsSave) saveSlots().remove("climb");
  store.commit({ type: "showTitle" });
  app = await render(game, { assets, services: [[Seeds, { next: () => seed }]] });
  await unveiled();
}

/** Does with the mouse what makes the game commit this event. */
async function perform(event) {
  if (event.type === "enter") await app.click(app.find(`Room${event.room}`));
  else if (event.type === "choose")
    await clickText(new RegExp(`^${STORIES[store.value.story].choices[event.choice].label}`));
  else if (event.type === "advance") {
    const before = store.value;
    await app.until(() => store.value !== before);
  } else if (event.type === "play") {
    const { hand, enemies } = store.value.fight;
    await app.frames(5);
    await app.click(card(event.card));
    const mustAim = needsTarget(hand.find(({ id }) => id === event.card)) && enemies.filter(isStanding).length > 1;
    if (mustAim) await app.click(enemy(event.target));
  } else await (event.card ? app.click(card(event.card)) : clickText(LABELS[event.type]));
}

const focused = () => app.root.guiGetFocusOwner();

/** Walks the focus to a control with one key. */
async function walkTo(area, key) {
  for (let step = 0; step < 12 && focused() !== area && !area.isAncestorOf(focused()); step++) await app.key(key);
}

/** Plays from the title to an ending, and gives the screens on the way. */
async function playRun(seed, choose) {
  await launch(seed);
  Engine.timeScale = 6;
  await clickText("Begin the climb");
  const heard = [];
  const stop = store.subscribe((_, event) => heard.push(event));
  const seen = new Set();
  while (!["victory", "defeat"].includes(store.value.screen)) {
    await unveiled();
    seen.add(store.value.screen === "story" ? store.value.story : store.value.screen);
    const event = choose(sensibleMoves(store.value));
    await perform(event);
    const { target: _, ...untargeted } = event;
    expect(heard.splice(0)[0]).toMatchObject(untargeted);
  }
  stop();
  await unveiled();
  return [...seen];
}

test("it is clicked through from the title to victory", async () => {
  const seen = await playRun(21, ([best]) => best);
  expect(seen).toEqual(expect.arrayContaining(["map", "fight", "reward", "shop", "hearth", "shrine"]));
  app.findByText("Daybreak!");
  app.findByText(`Score ${scoreOf(store.value)}`);
  expect(app.find("fanfare", BfxrSound).isPlaying()).toBe(true);
  await clickText("Title");
  app.findByText("Tallow Tower");
}, 240_000);

test("a hero who plays no card is defeated, and may climb again", async () => {
  await playRun(1, (moves) => moves.find(({ type }) => type !== "play"));
  app.findByText("Your flame went out on floor 1.");
  await clickText("Climb again");
  app.find("Map");
  app.findByText("50/50");
});

test("a run is saved after every move, and Begin asks before it replaces one", async () => {
  await launch(1);
  expect(() => app.findByText("Continue the climb")).toThrow();
  await clickText("Begin the climb");
  for (let moves = 0; moves < 4; moves++) store.commit(sensibleMoves(store.value)[0]);
  const before = { ...store.value, cues: [] };
  expect(before.screen).toBe("fight");

  app.unmount();
  store.commit({ type: "newRun", seed: 9 });
  await launch(1, { keepsSave: true });
  await clickText("Begin the climb");
  await clickText("Keep it");
  await clickText("Continue the climb");
  expect(store.value).toEqual(before);
  expect(app.find("Hand").getChildCount()).toBe(before.fight.hand.length);

  while (store.value.screen === "fight") store.commit(sensibleMoves(store.value).find(({ type }) => type !== "play"));
  expect([store.value.screen, saveSlots().has("climb")]).toEqual(["defeat", false]);
});

test("Enter alone leads from the title over the map into a fight, and through its reward", async () => {
  await launch(21);
  const seen = new Set();
  for (let presses = 0; presses < 200 && !(seen.has("reward") && store.value.screen === "map"); presses++) {
    seen.add(store.value.screen);
    const before = store.value;
    if (before.screen === "fight") store.commit(sensibleMoves(before)[0]);
    else await app.key("enter");
    await app.frames(1);
  }
  expect([[...seen], store.value.screen]).toEqual([["title", "map", "fight", "reward"], "map"]);
});

describe("in a fight", () => {
  async function start() {
    await launch(1);
    // A player who last used the mouse is shown no focus.
    await app.click([10, 10]);
    store.commit({ type: "newFight", seed: 5, enemies: ["armour", "toadstool"] });
    await app.frames(50);
    return store.value.fight.enemies.map(({ id }) => id);
  }

  test("the hand fans out, a card lifts under the mouse, and a played one flies off while the rest close up", async () => {
    await start();
    const cards = store.value.fight.hand.map(({ id }) => card(id));
    expect(cards.map((node) => node.rotationDegrees)).toEqual(
      [-7, -3.5, 0, 3.5, 7].map((turn) => expect.closeTo(turn, 0)),
    );
    const [first] = cards;
    const rest = first.position;
    await app.hover(first);
    await app.frames(30);
    expect([first.position.y < rest.y - 30, Math.abs(first.rotationDegrees) < 0.5]).toEqual([true, true]);

    const guard = card(inHand("guard"));
    await app.click(guard);
    await app.frames(5);
    expect([guard.modulate.a < 1, guard.position.y < 500, store.value.hero.block]).toEqual([true, true, 5]);
    await app.frames(40);
    expect([app.find("Hand").getChildCount(), first.position.x > rest.x + 50]).toEqual([4, true]);
  });

  test("a card is aimed by two clicks or a drag, and a right click or Escape puts it back", async () => {
    const [armour, toadstool] = await start();
    for (const cancel of [() => app.click([576, 200], { button: "right" }), () => app.key("escape")]) {
      await app.click(card(inHand("strike")));
      expect(app.find("Arrow").visible).toBe(true);
      await cancel();
      await app.click(enemy(armour));
      expect([app.find("Arrow").visible, healths()]).toEqual([false, [36, 22]]);
    }
    await app.click(card(inHand("strike")));
    await app.click(enemy(toadstool));
    expect([healths(), app.find("hit", BfxrSound).isPlaying()]).toEqual([[36, 16], true]);
    app.findByText("−6", Label);
    await app.frames(30);
    await app.drag(card(inHand("flare")), enemy(armour));
    await app.frames(30);
    expect(healths()).toEqual([28, 16]);
    expect(app.findAll(ProgressBar).map(({ value }) => value)).toEqual([50, 28, 16]);
    expect(app.findAll("Statuses").map(textsOf)).toEqual([[], ["2"], []]);
  });

  test("the arrows choose a card and its target, Enter plays it, and E ends the turn", async () => {
    await start();
    const strike = card(inHand("strike"));
    await app.key("right");
    await app.key("left");
    await walkTo(strike, "right");
    await app.key("enter");
    await app.key("escape");
    expect([app.find("Arrow").visible, Engine.getSceneTree().paused]).toEqual([false, false]);
    await app.key("enter");
    await app.key("right");
    await app.key("enter");
    expect(healths()).toEqual([36, 16]);

    await app.frames(30);
    const reached = new Set();
    for (const key of ["left", "right"]) {
      for (let step = 0; step < 4; step++) await app.key(key).then(() => reached.add(focused().getParent().name));
    }
    expect([...reached]).toEqual(expect.arrayContaining(store.value.fight.hand.map(({ id }) => `Card${id}`)));
    await app.key("e");
    await app.until(() => store.value.fight.phase === "hero");
    await app.frames(2);
    expect(focused().getParent()).toBe(card(store.value.fight.hand[0].id));
  });

  test("Escape pauses the enemies' turn, and the menu leads to a title that can continue", async () => {
    await start();
    await clickText("End turn");
    await app.key("escape");
    const before = store.value;
    await app.frames(60);
    expect(store.value).toBe(before);
    await clickText("Back to the title");
    await unveiled();
    await app.key("enter");
    await app.until(() => store.value.screen === "fight" && store.value.fight.phase === "hero");
    expect(store.value.hero.health).toBe(40);
  });

  test("the enemies do what they showed, one at a time", async () => {
    await start();
    expect(app.findAll("Intent").map(textsOf)).toEqual([["2", "5"], ["10"]]);
    await app.click(app.findByText("End turn"), { double: true });
    await app.until(() => store.value.hero.statuses.exposed === 2);
    expect([store.value.hero.health, app.findByText("End turn", Button).disabled]).toEqual([50, true]);
    await app.until(() => store.value.fight.phase === "hero");
    expect(store.value.hero.health).toBe(40);
  });

  test("the screen mounts alone, and leaves no node behind, even in mid-animation", async () => {
    app?.unmount();
    app = await render(null, { assets, size: [1152, 648] });
    const nodes = app.findAll(Node).length;
    for (const frames of [1, 8, 45]) {
      store.commit({ type: "newFight", seed: frames, enemies: ["armour", "toadstool", "moth"] });
      const unmount = mount(FightScreen(), app.root);
      expect(app.find("Hand").getChildCount()).toBe(5);
      store.commit({ type: "endTurn" });
      await app.frames(frames);
      unmount();
      await app.frames();
      expect(app.findAll(Node).length).toBe(nodes);
    }
  });
});

test("a shop buys a card, once for a double click, and every card's text fits", async () => {
  await launch(1);
  const saved = store.snapshot();
  const deck = Object.keys(CARDS).map((name, at) => ({ id: 100 + at, name }));
  store.restore({ ...saved, state: { ...saved.state, screen: "shop", gold: 0, deck, cues: [] } });
  await unveiled();
  await clickText("Sell cards");
  await app.frames(2);
  const texts = app.findAll(Label).filter((label) => label.autowrapMode !== 0);
  expect(texts.map(({ size }) => size.toArray())).toEqual(deck.map(() => [116, 64]));
  await app.click(card(deck.find(({ name }) => name === "flare").id), { double: true });
  expect([store.value.gold, store.value.deck.length]).toEqual([10, deck.length - 1]);
  await clickText("Close");
  expect(app.findAll("DeckSheet")).toEqual([]);

  store.restore({ ...saved, state: { ...saved.state, screen: "shop", deck } });
  await app.tap(app.findByText("Sell cards", Button));
  await app.frames(2);
  const onPhone = app.findAll(Label).filter((label) => label.autowrapMode !== 0);
  expect(onPhone.map(({ size }) => size.toArray())).toEqual(deck.map(() => [116, 80]));
});

test.runIf(isLongRun)("random clicks and keys at any moment cause no error", async () => {
  await launch(2);
  Engine.timeScale = 4;
  const dice = { seed: 7 };
  const seen = new Set();
  for (let step = 0; step < 300 || (step < 1500 && !seen.has("reward")); step++) {
    const shown = app.findAll(Button).filter((button) => button.isVisibleInTree() && button.text !== "Start over");
    const inSheets = shown.filter((button) => button.getCanvasLayerNode());
    const buttons = inSheets.length > 0 ? inSheets : shown;
    const anywhere = [roll(dice, 1152), roll(dice, 648)];
    const spot = roll(dice, 5) ? pick(dice, buttons).getGlobalRect().getCenter().clamp([0, 0], [1151, 647]) : anywhere;
    const kind = roll(dice, 10);
    if (kind === 0) await app.key(pick(dice, ["escape", "enter", "tab", "space", "down"]));
    else if (kind === 1) await app.drag(spot, anywhere, { steps: 1 });
    else await app.click(spot, { double: kind === 2, button: kind === 3 ? "right" : "left" });
    seen.add(store.value.screen);
  }
  expect([...seen]).toEqual(expect.arrayContaining(["map", "fight", "reward"]));
  expect(app.takeErrors()).toEqual([]);
});

describeInBrowser("Tallow Tower", () => {
  const SCALE = 0.5;
  const is = (shot, [x, y], hex) =>
    shot
      .pixel(x * SCALE, y * SCALE)
      .slice(0, 3)
      .every((value, at) => Math.abs(value - Buffer.from(hex, "hex")[at]) < 6);

  test("clicks lead from the title over the map into a fight, where a card lifts", async () => {
    const { page, until, errors } = await openGame("examples/deckbuilder", { size: [1152 * SCALE, 648 * SCALE] });
    const click = (x, y) => page.mouse.click(x * SCALE, y * SCALE);
    const hasTowerDoor = (shot) => is(shot, [882, 570], "ffc857");
    const hasBossCrown = (shot) => is(shot, [568, 96], "ef5566");
    const hasMiddleCard = (shot) => is(shot, [576, 614], "f6e7c6") && is(shot, [110, 524], "ffc857");
    const isLifted = (shot) => shot.pixel(576 * SCALE, 412 * SCALE).some((value, at) => at < 3 && value > 120);

    await until(hasTowerDoor);
    await click(356, 352);
    expect(hasTowerDoor(await until(hasBossCrown))).toBe(false);
    // The veil may still be there, too faint to see, and take a click.
    await until(async (shot) => !hasBossCrown(shot) || (await click(576, 558), false));
    await page.mouse.move(0, 100);
    await until((shot) => hasMiddleCard(shot) && !isLifted(shot));
    await page.mouse.move(576 * SCALE, 540 * SCALE);
    await until(isLifted);
    expect(errors).toEqual([]);
  });
});
