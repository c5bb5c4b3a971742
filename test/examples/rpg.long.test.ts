// The RPG in Chromium. Controls are found as a screen reader finds them, by role and name, and then really touched.
import path from "node:path";
import { expect, test, vi } from "vitest";
import { extract } from "../../src/tooling/extract/index.js";
import { tempFolder } from "../support/folders.js";
import { describeInBrowser, openGame } from "../support/browser.js";
import { asPhone, plugInGamepad } from "../support/phone.js";

async function open(size, prepare) {
  const game = await openGame("examples/rpg", { size, prepare });
  const session = await game.page.context().newCDPSession(game.page);
  const until = (read) => expect.poll(read, { timeout: 60_000 });
  /** Chromium's own accessibility tree, as lines of role and name. */
  async function tree() {
    const { nodes } = await session.send("Accessibility.getFullAXTree");
    return nodes
      .filter((node) => !node.ignored)
      .map(({ role, name, value }) =>
        [role.value, name?.value, value?.value].filter((part) => part !== undefined && part !== "").join(" "),
      );
  }
  const focused = () =>
    game.page.evaluate(() => document.getElementById("canvas").ariaActiveDescendantElement?.ariaLabel);
  const button = (name) => game.page.getByRole("button", { name, exact: true }).first();
  return { ...game, session, until, tree, focused, button };
}

test("both languages have every text of the RPG", async () => {
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  await extract("examples/rpg", { out: path.join(tempFolder(), "messages.pot") });
  const report = log.mock.calls.join("\n");
  log.mockRestore();
  expect(report).toMatch(/^he has all \d{2,} texts$/m);
  expect(report).toMatch(/^pl has all \d{2,} texts$/m);
});

describeInBrowser("the RPG", () => {
  test("on a phone held upright it is played to the end by touch, with a name in three scripts", async () => {
    let phone;
    const game = await open([360, 640], async (page) => {
      await page.emulateMedia({ reducedMotion: "reduce" });
      phone = await asPhone(page);
    });
    const { page, button, until, tree, frames, screenshot } = game;
    const text = (words) => page.locator("#gdview-mirror").getByText(words);
    /** The middle of an element, once the mirror has caught up with the layout. */
    async function middle(element) {
      for (let box, before; ; before = box) {
        box = await element.boundingBox();
        if (box.width > 0 && JSON.stringify(box) === JSON.stringify(before)) {
          expect(Math.min(box.x, box.y, 360 - box.x - box.width, 640 - box.y - box.height)).toBeGreaterThanOrEqual(0);
          return [box.x + box.width / 2, box.y + box.height / 2];
        }
        await frames(4);
      }
    }
    async function tap(target) {
      await phone.tap(Array.isArray(target) ? target : await middle(target.boundingBox ? target : button(target)));
      await frames(4);
    }
    async function listenUntil(name) {
      while (!(await button(name).isVisible())) {
        await tap([180, 590]);
        await frames(4);
      }
    }
    async function wear(thing, slot) {
      const [from, to] = [await middle(button(thing)), await middle(button(slot))];
      for (const point of [from, [from[0] - 30, from[1]], to, to, null])
        await phone.touch(0, point).then(() => frames(2));
      await button(`${slot}: ${thing}`).waitFor();
    }
    async function shop(...wares) {
      await tap("Tobin");
      await listenUntil("Any advice?");
      await tap("Show me your wares.");
      for (const ware of wares)
        await tap(page.getByRole("group", { name: "Shelf" }).getByRole("button", { name: ware }));
      await screenshot("rpg-phone-shop");
      await tap(/^Pay [1-9]/);
      await tap("Back");
    }
    async function fight(moves) {
      await tap("Wood");
      const places = { S: await middle(button("Strike")), G: await middle(button("Guard")) };
      if (moves.length > 4) await screenshot("rpg-phone-fight");
      for (const move of moves) await tap(places[move]);
      await tap("Onward");
    }

    await tap("Options");
    await until(tree).toContain("switch Less motion");
    expect(await page.getByRole("switch").isChecked()).toBe(true);
    await tap("Back");
    await screenshot("rpg-phone-title");
    await tap("New game");
    await tap(page.getByRole("textbox", { name: "Name", exact: true }));
    await page.keyboard.insertText("Zoë Ян נעה");
    await until(tree).toContain("textbox Name Zoë Ян נעה");
    await screenshot("rpg-phone-name");
    await tap("Begin");
    await tap("Maren");
    await text("Zoë Ян נעה! The Moth King").waitFor();
    await listenUntil("Why me?");
    await screenshot("rpg-phone-talk");
    await tap("I will bring it back.");
    await listenUntil("Wood");
    await shop("Sword");
    await tap("Bag");
    await wear("Sword", "Right paw");
    await screenshot("rpg-phone-bag");
    await tap("Back");
    await fight("SS");
    await fight("SSGS");
    await shop("Shield", "Helmet");
    await tap("Bag");
    await wear("Helmet", "Head");
    await wear("Shield", "Left paw");
    await tap("Back");
    await fight("SSGSSGSS");
    await text("There it burns!").waitFor();
    await listenUntil("To the title");
    await until(tree).toContain("heading The end");
    await screenshot("rpg-phone-end");
    expect(game.errors).toEqual([]);
  }, 600_000);

  test("its menus are in the accessibility tree, follow a gamepad, and obey a screen reader", async () => {
    const game = await open([640, 360]);
    const { page, button, until, tree, focused, frames, screenshot } = game;
    const pad = await plugInGamepad(page);
    const [A, B, START, DOWN] = [0, 1, 9, 13];
    async function press(index) {
      for (const value of [1, 0]) await pad.button(index, value).then(() => frames(2));
    }

    await until(tree).toEqual(expect.arrayContaining(["heading Lanternfall", "button New game", "button Options"]));
    expect(await button("Continue").isDisabled()).toBe(true);
    await until(focused).toBe("New game");
    await screenshot("rpg-title");
    for (const index of [DOWN, DOWN, A]) await press(index);
    await until(focused).toBe("Music");
    await until(tree).not.toContain("button New game");
    expect(await tree()).toContainEqual(expect.stringMatching(/^slider Music 0\.6/));

    // A screen reader moves the page's focus, sets values and clicks. The keys must still reach the game.
    await page.getByRole("slider", { name: "Effects" }).focus();
    await until(focused).toBe("Effects");
    await page.getByRole("slider", { name: "Effects" }).fill("0.3");
    await page.keyboard.press("ArrowLeft");
    await until(() => page.getByRole("slider", { name: "Effects" }).inputValue()).toBe("0.2");
    await page.keyboard.press("ArrowDown");
    await until(() => page.evaluate(() => document.activeElement.ariaLabel)).toBe("Less motion");
    await button("עברית").dispatchEvent("click");
    await until(tree).toContain("heading אפשרויות");
    await screenshot("rpg-hebrew");
    await button("Polski").dispatchEvent("click");
    await press(B);
    await until(focused).toBe("Opcje");

    for (const index of [DOWN, A, A]) await press(index);
    await until(focused).toBe("Maren");
    await screenshot("rpg-village");
    await press(START);
    await until(tree).toEqual(expect.arrayContaining(["dialog Gra wstrzymana", "button Wznów"]));
    expect(await tree()).not.toContain("button Maren");
    await screenshot("rpg-pause");
    for (const index of [DOWN, A]) await press(index);
    await until(focused).toBe("Miejsce 1 jest puste");
    await press(A);
    await page.getByRole("status").filter({ hasText: "Zapisano" }).waitFor();
    expect(game.errors).toEqual([]);
  }, 600_000);
});
