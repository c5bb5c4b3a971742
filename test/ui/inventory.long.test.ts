import { expect, test } from "vitest";
import { describeInBrowser, openGame } from "../support/browser.js";
import { asPhone } from "../support/phone.js";

describeInBrowser("a long list in a browser", () => {
  test("real touches equip, reorder and scroll, and so does the mouse", async () => {
    let phone;
    const prepare = async (page) => (phone = await asPhone(page));
    const game = await openGame("test/ui/inventory", { size: [400, 200], prepare });
    const { page } = game;
    const seen = (what: string) => expect.poll(() => page.evaluate(`seen.${what}`), { timeout: 20_000 });
    await game.frames(2);

    await page.mouse.move(100, 100);
    await page.mouse.down();
    await page.mouse.move(330, 135, { steps: 3 });
    await seen("isOver.value").toBe(true);
    await game.screenshot("dragging");
    await page.mouse.up();
    await seen("held.value").toBe("Potion 3");

    await phone.touch(0, [100, 20]);
    await seen("dragged.value").toBe("Sword 1");
    await phone.touch(0, [130, 110]);
    // The line that marks where the row will land.
    await game.until((shot) => shot.pixel(14, 114)[0] > 200);
    await game.screenshot("reordering");
    await phone.touch(0, null);
    await seen("items.value.slice(0, 3)").toEqual(["Shield 2", "Potion 3", "Sword 1"]);

    // Sent together, so that no slow frame between them makes a hold of it.
    await Promise.all([phone.touch(0, [100, 180]), phone.touch(0, [100, 20])]);
    await game.frames(30);
    await phone.touch(0, null);
    await phone.touch(0, [100, 60]);
    await phone.touch(0, [300, 100]);
    await seen("isOver.value").toBe(true);
    await phone.touch(0, null);
    await seen("held.value").toBe("Sword 6");
    expect([game.errors, await page.evaluate("seen.pressed.value")]).toEqual([[], ""]);
    await game.close();
  });
});
