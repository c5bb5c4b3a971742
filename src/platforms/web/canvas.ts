import { assumeInputDevice, whenSafeAreaIsUsed } from "../../input/internal.js";
import { followSafeArea } from "./canvas-safe-area.js";
import { passOnTyping } from "./canvas-typing.js";

export interface GameCanvas {
  canvas: HTMLCanvasElement;
  fillWindow: boolean;
}

/** Whether a finger is the main pointer, as on a phone or tablet and unlike on a laptop with a touch screen. */
function isHandheld(): boolean {
  return matchMedia("(pointer: coarse)").matches;
}

/** Keeps a canvas's pixels equal to the size that the page's CSS gives it. */
function followLayout(canvas: HTMLCanvasElement): void {
  // With this, its pixel size no longer feeds back into its layout.
  canvas.style.contain = "size";
  canvas.style.containIntrinsicSize = `${canvas.width}px ${canvas.height}px`;
  const resize = (): void => {
    const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((size) =>
      Math.round(size * devicePixelRatio),
    );
    if (width > 0 && height > 0 && (width !== canvas.width || height !== canvas.height)) {
      Object.assign(canvas, { width, height });
    }
  };
  resize();
  new ResizeObserver(resize).observe(canvas);
}

/** The page's own `<canvas id="canvas">`, or else a new one that fills the window. */
export function prepareCanvas(): GameCanvas {
  const own = document.querySelector<HTMLCanvasElement>("canvas#canvas");
  const canvas = own ?? document.createElement("canvas");
  canvas.id = "canvas";
  canvas.tabIndex = 0;
  Object.assign(canvas.style, { outline: "none", touchAction: "none" });
  if (own) followLayout(own);
  else {
    document.body.style.overflow = "hidden";
    document.body.prepend(canvas);
    // In an iframe, a click on the page may give focus to the window alone.
    window.addEventListener("focus", () => document.activeElement === document.body && canvas.focus());
  }
  assumeInputDevice(isHandheld() ? "touch" : "keyboard");
  whenSafeAreaIsUsed(() => followSafeArea(canvas, !own));
  passOnTyping(canvas);
  return { canvas, fillWindow: !own };
}
