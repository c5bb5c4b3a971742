import { Engine } from "../../godot/index.js";

/** The least width or height of a bar that holds the button. */
const ROOM = 24;

/** Where the game's picture is in the window. The rest of its canvas is bars. */
function pictureIn(canvas: HTMLCanvasElement): DOMRect {
  const { root } = Engine.getSceneTree();
  const box = canvas.getBoundingClientRect();
  const [toCanvas, { position, end }] = [root.getFinalTransform(), root.getVisibleRect()];
  const scale = [box.width / canvas.width, box.height / canvas.height] as const;
  const [from, to] = [position, end].map((corner) => toCanvas.mul(corner).mul(scale));
  return new DOMRect(box.x + from.x, box.y + from.y, to.x - from.x, to.y - from.y);
}

/** Keeps a button in the room below or beside the game's picture, and hides it where there is none. */
export function keepOffGame(button: HTMLElement, canvas: HTMLCanvasElement): void {
  function place(): void {
    const { bottom, right } = pictureIn(canvas);
    button.dataset.room = innerHeight - bottom >= ROOM ? "below" : innerWidth - right >= ROOM ? "beside" : "none";
  }
  // The engine takes a new size in its next frame.
  const placeSoon = (): void => void requestAnimationFrame(() => requestAnimationFrame(place));
  button.dataset.room = "none";
  new ResizeObserver(placeSoon).observe(canvas);
  addEventListener("resize", placeSoon);
  addEventListener("scroll", placeSoon, { passive: true });
}
