import { existsSync, readdirSync } from "node:fs";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { describeInBrowser, serveGame } from "../support/browser.js";
import { plugInGamepad } from "../support/phone.js";
import { openOnPhone } from "./phone-player.js";

const games = readdirSync("examples").filter((name) => existsSync(`examples/${name}/main.ts`));

/** A phone on its side, less the browser's bars. */
const SCREEN: [number, number] = [844, 340];
const SMALLEST_LETTERS = 9;

const beside = ({ at: [x, y] }, across, down) => [x + across, y + down];
const named = (all, wanted) => all.find(({ name }) => name === wanted);

/** Each plays a little by touch. `see` checks that what is on show can be read. */
const PLAYS = {
  async coins({ find, touch, tap }, see) {
    await touch(0, beside(await find("Stick"), 40, 0));
    await find(/^Coins [1-7]/);
    await see();
    await touch(0, null);
    await tap("Pause");
    await find("Paused");
    await see("paused");
    await tap("Resume");
  },
  async pong({ find, touch, tap, until }, see) {
    await see();
    await touch(0, beside(await find("Stick"), 0, -40));
    await until((all) => named(all, "Player").at[1] < 100);
    await touch(0, null);
    const start = await find("Ball");
    await tap("Serve");
    await until((all) => named(all, "Ball").at[0] < start.at[0]);
    await tap("Pause");
    await find("Paused");
    await see("paused");
  },
  async platformer({ find, touch, tap, until, page }, see) {
    await see("title");
    await tap("New game");
    const stick = await find("Stick");
    await until((all) => !named(all, "TransitionOverlay"));
    const start = await find("Hero");
    await touch(0, beside(stick, 40, 0));
    await until((all) => named(all, "Hero").at[0] > start.at[0] + 10);
    await touch(0, null);
    const { at } = await find("Hero");
    await touch(1, (await find("Jump")).at);
    await until((all) => named(all, "Hero").at[1] < at[1] - 5);
    await touch(1, null);
    await see();

    const gamepad = await plugInGamepad(page.frames()[1]);
    await gamepad.button(9, 1);
    await until((all) => named(all, "PauseMenu") && !named(all, "Stick"));
    await gamepad.button(9, 0);
    await see("paused");

    await tap("Save and quit");
    await until((all) => !named(all, "Hero") && !named(all, "TransitionOverlay"));
    await tap("New game");
    await find("Keep it");
    await see("question");
  },
  async bullets({ find, touch, until }, see) {
    const ship = await find("Ship");
    await touch(0, ship.at);
    await touch(0, beside(ship, -100, -60));
    await until((all) => named(all, "Ship").at[0] < ship.at[0] - 80);
    await see();
  },
  async deckbuilder({ find, tap, until, page, started }, see) {
    const unveiled = () => until((all) => !named(all, "Veil"));
    await unveiled();
    await see("title");
    await tap("Begin the climb");
    await find("Map");
    await unveiled();
    await see("map");
    // The first floor has only fights.
    await tap("Room1");
    await find("End turn");
    await unveiled();
    await see();

    await page.reload();
    await started("deckbuilder");
    await unveiled();
    await tap("Continue the climb");
    await find("End turn");
    await unveiled();
    await tap("Guard");
    await find("2/3");
  },
  async rpg({ tap, until }, see) {
    await see("title");
    await tap("New game");
    await tap("Begin");
    await until((all) => !all.some(({ text }) => text === "New game"));
    await see();
  },
  async settings({ find, tap, page }, see) {
    await tap("Dark");
    const options = await find("Normal");
    await tap(options.at);
    await see();
    await tap(beside(options, 0, 92));
    await find("Fierce");
    await tap("Hero");
    await page.keyboard.insertText("éЖ");
    await find(/éЖ/);
  },
  async shop({ find, tap, controls }, see) {
    await tap("Français");
    while (!(await controls()).some(({ text }) => /^Une potion/.test(text))) await tap([500, 300]);
    await see();
    await tap(/^Une potion/);
    await find("4");
  },
  async animation({ find, tap }, see) {
    await see();
    await tap("Fade");
    await find("Level 2");
  },
  async effects({ tap, page }, see) {
    await see();
    await page.frames()[1].evaluate(() => {
      const { start } = AudioBufferSourceNode.prototype;
      AudioBufferSourceNode.prototype.start = function (...args) {
        globalThis.hasSounded = true;
        start.apply(this, args);
      };
    });
    await tap("jump");
    await page.frames()[1].waitForFunction("globalThis.hasSounded");
  },
  // A match needs a server, and test/multiplayer plays one.
  async "online-pong"({ find, tap, page }, see) {
    await tap("Name");
    await page.keyboard.insertText("Zoë");
    await find("Zoë");
    await see("joining");
  },
  async orbit({ find, tap }, see) {
    await tap("Moss");
    await find(/(Flying to|Docked at) Moss/);
    await see();
  },
};

describeInBrowser("the gallery on a phone", () => {
  let url;
  beforeAll(async () => void ({ url } = await serveGame("examples", { plugin: { games } })));

  test("every game has a play here", () => expect(Object.keys(PLAYS).sort()).toEqual(games));

  test.each(Object.keys(PLAYS))(
    "%s fits the screen, can be read, and is played by touch",
    async (name) => {
      const player = await openOnPhone(`${url}#${name}`, SCREEN);
      onTestFinished(player.close);
      await player.started(name);
      const { y, height, x, width } = await player.page.locator("#game").boundingBox();
      expect([y >= 0, y + height <= SCREEN[1], x + width <= SCREEN[0]]).toEqual([true, true, true]);
      await PLAYS[name](player, async (moment = "playing") => {
        await player.screenshot(`phone-${name}-${moment}`);
        const tiny = (await player.controls()).filter(({ text, letters }) => text && letters < SMALLEST_LETTERS);
        expect.soft(tiny.map(({ text, letters }) => `${text}: ${letters.toFixed(1)}`)).toEqual([]);
      });
      expect(player.errors).toEqual([]);
    },
    400_000,
  );
});
