// Plays the gallery's games in Chromium with fingers, finding controls as a player does: by what they read.
import path from "node:path";
import { openUrl } from "../support/browser.js";
import { asPhone } from "../support/phone.js";

const ENGINE = `/@fs${path.resolve("src/godot/index.ts").replaceAll("\\", "/").replace(/^\/?/, "/")}`;

/** Runs in the game's frame: every control on show, with its middle and the size of its letters in CSS pixels. */
function look({ Engine, Control, Vector2 }) {
  const { root } = Engine.getSceneTree();
  const corner = frameElement.getBoundingClientRect();
  return root.findChildren("*", "CanvasItem", true, false).flatMap((node) => {
    if (!node.isVisibleInTree()) return [];
    const toPage = root.getFinalTransform().mul(node.getGlobalTransformWithCanvas());
    const { x, y } = toPage.mul(node instanceof Control ? node.size.div(2) : Vector2.zero).div(devicePixelRatio);
    const text = node.getParsedText?.() ?? node.text ?? "";
    const fontSize = text && node.getThemeFontSize(node.getParsedText ? "normal_font_size" : "font_size");
    const letters = (fontSize * root.getFinalTransform().getScale().y) / devicePixelRatio;
    return { name: node.name, text, at: [corner.x + x, corner.y + y], letters };
  });
}

export async function openOnPhone(url: string, size: [number, number]) {
  let phone;
  const game = await openUrl(url, { size, isGame: false, prepare: async (page) => (phone = await asPhone(page)) });
  const { page } = game;
  const frame = () => page.frames()[1];
  // As text, since the test runner would rewrite an import().
  const withEngine = (work) => frame().evaluate(`import("${ENGINE}").then(${work})`);
  const controls = () => withEngine(look);
  /** Drawing in software is most of the cost, so the game draws only for its picture. */
  const setDrawing = (isOn) =>
    withEngine(`({ RenderingServer }) => void (RenderingServer.renderLoopEnabled = ${isOn})`);

  async function screenshot(name: string) {
    await setDrawing(true);
    await game.screenshot(name);
    await setDrawing(false);
  }

  async function until(find, what = String(find)) {
    for (let tries = 0; tries < 100; tries++) {
      const found = find(await controls());
      if (found) return found;
      await game.frames(4);
    }
    await screenshot("timed-out");
    throw new Error([`${what} did not show. See test-results/timed-out.png.`, ...game.errors].join("\n"));
  }

  /** Waits for the control with that name or text. */
  function find(wanted: string | RegExp) {
    const fits = (one: string) => (typeof wanted === "string" ? one === wanted : wanted.test(one));
    return until((all) => all.find(({ name, text }) => fits(text) || fits(name)), String(wanted));
  }

  return {
    ...game,
    screenshot,
    controls,
    find,
    until,
    touch: (finger, point) => phone.touch(finger, point),
    async tap(wanted) {
      await phone.touch(9, Array.isArray(wanted) ? wanted : (await find(wanted)).at);
      await game.frames(2);
      await phone.touch(9, null);
      await game.frames(2);
    },
    /** Waits for the gallery to show that example, running. */
    async started(example: string) {
      await page.waitForFunction((name) => {
        const shown = document.getElementById("game")?.contentDocument;
        return shown?.location.pathname === `/${name}/` && shown.documentElement?.dataset.gdview === "running";
      }, example);
      await setDrawing(false);
    },
  };
}
