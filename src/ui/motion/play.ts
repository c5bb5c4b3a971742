// The interface moves in real time: neither a pause nor slow motion holds a menu up.
import { Engine } from "../../godot/index.js";
import { sceneTree } from "../../godot/internal.js";
import { listen } from "../watching.js";
import { reducedMotion } from "./reduced-motion.js";

/** Calls `tick` in each frame with the seconds that it really took. Returns the function that stops it. */
export function eachFrame(tick: (seconds: number) => void): () => void {
  const tree = sceneTree();
  return listen(tree, "process_frame", () => {
    const { timeScale } = Engine;
    tick(timeScale > 0 ? tree.root.getProcessDeltaTime() / timeScale : 1 / 60);
  });
}

/** Calls `then` once, unless the returned function is called first. */
export function after(seconds: number, then: () => void): () => void {
  const stop = eachFrame((passed) => {
    if ((seconds -= passed) > 0) return;
    stop();
    then();
  });
  return stop;
}

/**
 * Calls `show` now and in each frame with a share that eases from 0 to exactly 1. With reduced motion that is 1 at once.
 * Returns the function that stops it where it is.
 */
export function play(seconds: number, show: (share: number) => void): () => void {
  if (seconds === 0 || reducedMotion.peek()) {
    show(1);
    return () => {};
  }
  let passed = 0;
  const stop = eachFrame((delta) => {
    passed += delta;
    const isOver = passed >= seconds || reducedMotion.peek();
    if (isOver) stop();
    show(isOver ? 1 : 1 - (1 - passed / seconds) ** 3);
  });
  show(0);
  return stop;
}
