import { readFileSync } from "node:fs";
import { isRightToLeft, locale, prefs, t } from "gdview";
import { BaseButton, Control, Engine, FileAccess, Label } from "gdview/godot";
import { render } from "gdview/testing";
import { afterEach, expect, test } from "vitest";
import game from "../../examples/rpg/main.js";
import { navigation } from "../../examples/rpg/routes.js";
import { carried, gold, saves, store } from "../../examples/rpg/rules/progress.js";
import { music } from "../../examples/rpg/settings.js";
import { talk } from "../../examples/rpg/story.js";
import { nodeCount } from "../support/nodes.js";

afterEach(() => {
  for (const { slot } of saves.list()) saves.remove(slot);
  prefs.reset();
  locale.value = "en";
});

const screen = () => navigation.current.value.screen;
const owner = () => Engine.getSceneTree().root.guiGetFocusOwner();
const captionOf = (button) =>
  button.accessibilityName ||
  button.text ||
  button
    .findChildren("*", "Label", true, false)
    .map((label) => label.text)
    .join(" ");
const fits = (caption, wanted) => (typeof wanted === "string" ? caption === wanted : wanted.test(caption));

async function start(size = [720, 400]) {
  const app = await render(game, { assets: "examples/rpg/assets", size });
  const shown = (type) => app.findAll(type).filter((control) => control.isVisibleInTree() && control.canProcess());
  /** Of several, the one in the topmost sheet. */
  const button = (wanted) =>
    app.until(
      () =>
        shown(BaseButton)
          .filter((one) => fits(captionOf(one), wanted))
          .sort((a, b) => height(b) - height(a))[0],
      { frames: 60 },
    );
  const height = (control) => control.getCanvasLayerNode()?.layer ?? 0;
  const reads = (text) => shown(Label).some((label) => fits(label.atr(label.text), text));
  return { app, shown, button, reads };
}

/** The two ways to play. Neither touches the game's state or its focus. */
const HANDS = {
  mouse: ({ app, button }) => ({
    press: async (wanted) => app.click(await button(wanted)),
    next: () => app.click(app.find("Panel")),
    pause: async () => app.click(await button("Pause")),
    back: async () => app.click(await button("Back")),
    wear: async (thing, slot) => app.drag(await button(thing), await button(slot)),
    lower: (slider) => app.click(slider.getGlobalRect().position.add([2, 20])),
  }),
  gamepad({ app, button }) {
    /** Walks the d-pad towards a control. */
    async function reach(target) {
      await app.frames(2);
      for (let steps = 0; owner() !== target; steps++) {
        if (steps > 12)
          throw new Error(`The d-pad does not reach "${captionOf(target)}" from "${owner() && captionOf(owner())}".`);
        const [from, to] = [owner().getGlobalRect(), target.getGlobalRect()];
        const { x, y } = to.getCenter().sub(from.getCenter());
        const isLevel = Math.abs(y) < (from.size.y + to.size.y) / 2 - 1;
        await app.gamepadButton(isLevel ? (x > 0 ? "dpadRight" : "dpadLeft") : y > 0 ? "dpadDown" : "dpadUp");
      }
    }
    const use = async (wanted, name) => (await reach(await button(wanted)), app.gamepadButton(name));
    return {
      press: (wanted) => use(wanted, "a"),
      next: () => app.gamepadButton("a"),
      pause: () => app.gamepadButton("start"),
      back: () => app.gamepadButton("b"),
      async wear(thing, slot) {
        await use(thing, "y");
        while (!(await button(slot)).getParent().isAncestorOf(owner())) await app.gamepadButton("dpadLeft");
        await use(slot, "a");
      },
      async lower(slider) {
        await reach(slider);
        for (let steps = 0; steps < 6; steps++) await app.gamepadButton("dpadLeft");
      },
    };
  },
};

test.each(Object.keys(HANDS))("the RPG is played from start to end by %s alone", async (device) => {
  const stage = await start();
  const { app, shown, reads } = stage;
  const { press, next, pause, back, wear, lower } = HANDS[device](stage);
  async function listen() {
    for (let presses = 0; talk.active.value && talk.choices.value.length === 0; presses++) {
      expect(presses).toBeLessThan(12);
      await app.frames(2);
      await next();
    }
  }
  async function shop(...wares) {
    await press("Tobin");
    await listen();
    await press("Show me your wares.");
    for (const ware of wares) {
      await press(new RegExp(`^${ware}, `));
      await app.frames(24);
    }
    await press(/^Pay/);
    await back();
    expect(captionOf(owner())).toBe("Tobin");
  }
  async function dress(...pairs) {
    await press("Bag");
    for (const [thing, slot] of pairs) await wear(thing, slot);
    await back();
  }
  async function fight() {
    await press("Wood");
    for (let turns = 0; !reads("Victory!"); turns++) {
      expect(turns).toBeLessThan(15);
      await press(reads(/rears up/) ? "Guard" : "Strike");
    }
    await press("Onward");
    await app.frames(2);
  }

  await press("Options");
  await lower(shown(Control).find((control) => control.accessibilityName === "Music"));
  expect(music.volume.value).toBeCloseTo(0);
  await back();
  await press("New game");
  await press("Begin");
  await press("Maren");
  expect(talk.line.value.text).toMatch(/^Pip! The Moth King/);
  await listen();
  await press("Why me?");
  await listen();
  await shop("Sword");
  await dress(["Sword", "Right paw"]);
  await fight();
  expect([screen(), gold.value]).toEqual(["village", 20]);

  for (const answer of [undefined, "Overwrite"]) {
    if (!answer) await pause();
    expect(app.root.getTree().paused).toBe(true);
    await press("Save");
    await press(answer ? /^Pip/ : "Slot 2 is empty");
    if (answer) await press(answer);
    await app.frames(2);
  }
  await press("Quit");
  await press("Quit");
  await app.frames(2);
  expect([screen(), app.root.getTree().paused]).toEqual(["title", false]);
  await press("New game");
  await press("Begin");
  expect(gold.value).toBe(0);
  await pause();
  await press("Quit");
  await press("Quit");
  await press("Continue");
  await press("Pip 20 coins · 1 victory");

  await fight();
  await shop("Shield", "Helmet");
  await dress(["Helmet", "Head"], ["Shield", "Left paw"]);
  await fight();
  expect(screen()).toBe("ending");
  await listen();
  await press("To the title");
  expect(screen()).toBe("title");
});

async function inVillage(size) {
  const stage = await start(size);
  store.commit({ type: "begin", name: "[b]Zoë" });
  store.commit({ type: "takeQuest" });
  navigation.reset({ screen: "village" });
  await stage.app.frames(20);
  return stage;
}

test("the bag holds 10,000 things in a few screens of nodes, and a finger drags the last to its slot", async () => {
  const { app, button, reads } = await inVillage([390, 800]);
  const before = nodeCount();
  await app.tap(await button("Bag"));
  await app.frames(20);
  expect([carried.value.length, reads("10000 things")]).toEqual([10_000, true]);
  await app.key("end");
  await button(/no\. 10000$/);
  expect(nodeCount() - before).toBeLessThan(600);
  await app.swipe(await button(/^Sock no\. 99[89]\d$/), await button("Head"), { hold: 0.5 });
  expect([store.value.worn.hat?.kind, reads("9999 things")]).toEqual(["sock", true]);

  await app.tap(await button(/no\. 10000$/));
  await app.tap(await button("Throw away"));
  expect(carried.value.at(-1).id).toBeLessThan(10_000);
});

test("the Moth King beats a hero without gear, who wakes up at home, and the music follows", async () => {
  const { app, button, reads } = await inVillage();
  const tracks = () =>
    app.root
      .findChildren("*", "AudioStreamPlayer", true, false)
      .filter((player) => player.playing && player.bus === "Music")
      .map((player) => Math.round(player.stream.getLength()));
  const home = tracks();
  for (let won = 0; won < 2; won++) store.commit({ type: "win", gold: 0 });
  await app.click(await button("Wood"));
  await app.frames(70);
  expect([home, tracks()]).toEqual([[29], [12]]);
  while (!reads(/^You wake up/)) await app.click(await button("Strike"));
  await app.click(await button("Onward"));
  await app.frames(2);
  expect([screen(), store.value.wins]).toEqual(["village", 2]);
});

test("a save from a newer version is shown as unreadable, and can be erased", async () => {
  saves.save(1, store.value);
  const { app, button } = await start();
  const file = FileAccess.open("user://saves/slot-1.json", "write");
  file.storeString('{ "format": 1, "version": 9, "data": {} }');
  file.close();
  await app.click(await button("Continue"));
  await app.click(await button("This save cannot be read"), { button: "right" });
  for (let times = 0; times < 2; times++) await app.click(await button("Erase"));
  await button("Slot 1 is empty");
  expect(saves.has(1)).toBe(false);
});

test("Polish has three plural forms, Hebrew runs from the right, and the characters speak both", async () => {
  const { app, button } = await inVillage();
  const things = (count) => t("{count} thing", { count }, { plural: "{count} things" });
  const isMarenFirst = async () =>
    (await button(t("Maren"))).globalPosition.x < (await button(t("Wood"))).globalPosition.x;
  async function choose(language) {
    navigation.push({ screen: "options" });
    await app.click(await button(language));
    await app.key("escape");
    await app.frames(20);
  }
  await choose("Polski");
  expect([1, 22, 10_000].map(things)).toEqual(["1 przedmiot", "22 przedmioty", "10000 przedmiotów"]);
  expect(await isMarenFirst()).toBe(true);
  await choose("עברית");
  expect([isRightToLeft.value, await isMarenFirst()]).toEqual([true, false]);
  talk.start("Ending");
  expect(talk.line.value).toMatchObject({ speaker: "מארן", text: "הנה היא בוערת! ושם, [b]Zoë: מפרשים." });
});

test("every line of the scripts is in both translations", () => {
  const read = (name) => readFileSync(`examples/rpg/assets/${name}`, "utf8");
  const lines = [...(read("story/village.yarn") + read("story/ending.yarn")).matchAll(/(?:(?:Maren|Tobin):|->) (.*)/g)];
  expect(lines.length).toBeGreaterThan(12);
  for (const language of ["pl", "he"])
    for (const [, line] of lines)
      expect(read(`languages/${language}.po`)).toContain(`msgid "${line.replace("{$name}", "{0}")}"`);
});

test("a pause in the middle of a conversation gives the gamepad back to it", async () => {
  const { app } = await inVillage();
  for (const name of ["dpadRight", "a", "a", "a", "dpadDown"]) await app.gamepadButton(name).then(() => app.frames(2));
  expect(owner().text).toBe("Any advice?");
  for (const name of ["start", "dpadDown", "b"]) await app.gamepadButton(name);
  expect(owner().text).toBe("Any advice?");
  for (const name of ["a", "a", "a"]) await app.gamepadButton(name).then(() => app.frames(2));
  expect([talk.active.value, captionOf(owner())]).toEqual([false, "Tobin"]);
});
