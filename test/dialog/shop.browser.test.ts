import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { checkDialogTranslations, parseDialogPo, unreachableBranches } from "gdview";
import { shop } from "../../examples/shop/script.js";
import { describeInBrowser, openGame } from "../support/browser.js";

test("the shop's script is reachable and translated in full", () => {
  expect(unreachableBranches(shop)).toEqual([]);
  expect(checkDialogTranslations(shop, parseDialogPo(readFileSync("examples/shop/assets/fr.po")))).toEqual([]);
});

describeInBrowser("the shop", () => {
  test("is played through in two languages, by keyboard and mouse", async () => {
    const game = await openGame("examples/shop", { size: [800, 450] });
    const { page } = game;
    // As text, since the test runner would rewrite an import().
    await page.evaluate(`import("/main.ts").then(({ runner }) => void (window.runner = runner))`);
    const line = () => page.evaluate("runner.line.value && `${runner.line.value.speaker}: ${runner.line.value.text}`");
    const choices = () => page.evaluate("runner.choices.value.map((choice) => [choice.text, choice.enabled])");
    const isAccent = ([red, green, blue]) => red > 240 && Math.abs(green - 212) < 15 && blue < 140;
    const typed = () => game.until((shot) => isAccent(shot.pixel(762, 414)));
    async function press(key) {
      await page.keyboard.press(key);
      await game.frames(4);
    }
    async function click(x, y) {
      await page.mouse.click(x, y);
      await game.frames(4);
    }
    async function readOn() {
      await typed();
      const read = await line();
      await press("Enter");
      return read;
    }

    expect(await readOn()).toBe(": A bell rings above the door.");
    await typed();
    const english = await game.screenshot("shop-english");
    expect(await readOn()).toBe("Apothecary: Come in, Ada! Mind the green bottles. They bite.");
    expect(english.pixel(38, 340)).toEqual([0x35, 0x50, 0x6b, 255]);
    expect(await readOn()).toBe("Apothecary: What will it be?");

    const textOf = (shot) => Array.from({ length: 300 }, (_, x) => shot.pixel(144 + x, 362)).join();
    const before = textOf(await game.screenshot());
    await click(125, 28);
    await game.until((shot) => textOf(shot) !== before);
    expect(await line()).toBe("Apothicaire: Que vous faut-il ?");
    expect((await choices())[0]).toEqual(["Une potion de soin (8 écus)", true]);

    await press("Enter");
    expect(await readOn()).toMatch(/^Apothicaire: (Excellent choix|Ni repris)/);
    expect(await readOn()).toBe(": Écus restants : 4.");
    expect(await readOn()).toBe("Apothicaire: Autre chose ?");
    await game.screenshot("shop-french");
    expect((await choices()).map(([, enabled]) => enabled)).toEqual([false, true, true, true]);

    await press("ArrowDown");
    await press("Enter");
    expect(await readOn()).toContain("le vieux puits");
    await readOn();
    expect(await choices()).toHaveLength(3);
    await click(600, 290);
    expect(await readOn()).toBe("Apothicaire: Bonne route !");
    expect(await page.evaluate("runner.active.value")).toBe(false);

    await press("Enter");
    expect(await line()).toBe("Apothicaire: Déjà de retour ?");
    expect(game.errors).toEqual([]);
    await game.close();
  }, 300_000);
});
