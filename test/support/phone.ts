// Real touches and a gamepad for a page of `browser.ts`.
import type { Page } from "playwright-core";

type Point = readonly [x: number, y: number];

/**
 * Makes a page a phone's, with a touch screen as its main pointer. Call it in `prepare`, before the page loads:
 *
 *   let phone;
 *   const game = await openGame(folder, { size: [844, 390], prepare: async (page) => (phone = await asPhone(page)) });
 *   await phone.touch(0, [60, 300]); // down, or a move; `null` lifts it. Points are in CSS pixels
 */
export async function asPhone(page: Page) {
  const session = await page.context().newCDPSession(page);
  await session.send("Emulation.setTouchEmulationEnabled", { enabled: true, maxTouchPoints: 5 });
  const fingers = new Map<number, { id: number; x: number; y: number }>();

  async function touch(id: number, point: Point | null) {
    const before = fingers.get(id);
    if (point) fingers.set(id, { id, x: point[0], y: point[1] });
    else fingers.delete(id);
    const type = !point ? "touchEnd" : before ? "touchMove" : "touchStart";
    await session.send("Input.dispatchTouchEvent", { type, touchPoints: point ? [...fingers.values()] : [before] });
  }

  return {
    /** The DevTools session, for whatever else a phone does. */
    session,
    touch,
    async tap(point: Point) {
      await touch(9, point);
      await touch(9, null);
    },
  };
}

/** Chromium cannot emulate a gamepad, so this stands in for the browser's Gamepad API, with the standard mapping. */
export async function plugInGamepad(page: Page) {
  await page.evaluate(() => {
    const buttons = Array.from({ length: 17 }, () => ({ value: 0 }));
    const gamepad = { id: "Test pad", index: 0, connected: true, mapping: "standard", buttons, axes: [0, 0, 0, 0] };
    navigator.getGamepads = () => [gamepad] as never;
    dispatchEvent(Object.assign(new Event("gamepadconnected"), { gamepad }));
  });
  return {
    button: (index: number, value: number) =>
      page.evaluate(`navigator.getGamepads()[0].buttons[${index}].value = ${value}`),
    axis: (index: number, value: number) => page.evaluate(`navigator.getGamepads()[0].axes[${index}] = ${value}`),
  };
}
