import { expect, test } from "vitest";
import { describeInBrowser, openGame } from "../support/browser.js";
import { asPhone, plugInGamepad } from "../support/phone.js";

const FIXTURE = "test/input/fixture";
const PATIENCE = { timeout: 20_000 };

describeInBrowser("input in a browser", () => {
  test("a phone's touches, notch and on-screen keyboard", async () => {
    let phone;
    const prepare = async (page) => (phone = await asPhone(page));
    const game = await openGame(FIXTURE, { size: [400, 200], deviceScaleFactor: 2, prepare });
    const { page } = game;
    const seen = (what: string) => expect.poll(() => page.evaluate(`seen.${what}`), PATIENCE);
    await seen("inputDevice()").toBe("touch");

    await phone.touch(0, [50, 150]);
    await phone.touch(0, [120, 150]);
    await phone.touch(1, [360, 160]);
    await seen(`actions.axis("move_left", "move_right")`).toBe(1);
    await seen("jumps").toBe(1);
    const shot = await game.screenshot("touch-controls");
    // The knob has moved to the right of its base, and is the brighter.
    expect(shot.pixel(160, 300)[0]).toBeGreaterThan(shot.pixel(40, 300)[0] + 40);
    await phone.touch(0, null);
    await seen(`actions.axis("move_left", "move_right")`).toBe(0);
    await seen(`actions.isPressed("jump")`).toBe(true);
    await phone.touch(1, null);
    await seen(`actions.isPressed("jump")`).toBe(false);

    await phone.tap([200, 100]);
    await seen("taps").toBe(1);
    await phone.touch(0, [180, 80]);
    await phone.touch(1, [220, 80]);
    await phone.touch(0, [140, 80]);
    await phone.touch(1, [260, 80]);
    await seen("zoom").toBeCloseTo(3);
    await phone.touch(0, null);
    await phone.touch(1, null);

    // A focused input element is what makes a phone show its keyboard.
    await phone.tap([100, 16]);
    await expect.poll(() => page.evaluate("document.activeElement.tagName"), PATIENCE).toBe("INPUT");
    await page.keyboard.insertText("Zoë Жук ");
    await phone.session.send("Input.imeSetComposition", { text: "にほん", selectionStart: 3, selectionEnd: 3 });
    await page.keyboard.insertText("日本😀!");
    await page.keyboard.press("Backspace");
    await seen("name.value").toBe("Zoë Жук 日本😀");
    await page.keyboard.press("Enter");
    await seen("submitted").toBe("Zoë Жук 日本😀");

    await phone.session.send("Emulation.setSafeAreaInsetsOverride", { insets: { left: 30, bottom: 12 } });
    await seen("safeAreaInsets()").toEqual({ left: 30, top: 0, right: 0, bottom: 12 });
    expect(await page.getAttribute("meta[name=viewport]", "content")).toContain("viewport-fit=cover");
    expect([game.errors, await page.evaluate("[seen.jumps, seen.taps]")]).toEqual([[], [1, 1]]);
    await game.close();
  });

  test("a desktop's keys, input methods and gamepad", async () => {
    const game = await openGame(FIXTURE, { size: [400, 200] });
    const { page } = game;
    const seen = (what: string) => expect.poll(() => page.evaluate(`seen.${what}`), PATIENCE);
    await seen("inputDevice()").toBe("keyboard");

    const session = await page.context().newCDPSession(page);
    const compose = (text: string) =>
      session.send("Input.imeSetComposition", { text, selectionStart: text.length, selectionEnd: text.length });
    await page.mouse.click(100, 16);
    // Keys of a French and a Russian layout.
    for (const [key, code] of [
      ["é", "Digit2"],
      ["ж", "Semicolon"],
    ]) {
      await session.send("Input.dispatchKeyEvent", { type: "keyDown", key, code, text: key });
      await session.send("Input.dispatchKeyEvent", { type: "keyUp", key, code });
    }
    await page.keyboard.type(" Zoë مرحبا😀");
    await seen("name.value").toBe("éж Zoë مرحبا😀");
    // A dead key, and then an input method.
    await compose("^");
    await page.keyboard.insertText("ô");
    await compose("にほん");
    await page.keyboard.insertText("日本");
    await page.keyboard.press("Enter");
    await seen("submitted").toBe("éж Zoë مرحبا😀ô日本");

    const gamepad = await plugInGamepad(page);
    await gamepad.button(0, 1);
    await seen("jumps").toBe(1);
    await gamepad.axis(0, -1);
    await gamepad.button(7, 1);
    await seen(`actions.axis("move_left", "move_right")`).toBe(-1);
    await seen(`actions.strength("shoot")`).toBe(1);
    await seen("inputDevice()").toBe("gamepad");
    expect(game.errors).toEqual([]);
    await game.close();
  });
});
