// The interface moves in real time: neither a pause nor slow motion holds a menu up.
import { eachRealFrame } from "../../input/internal.js";
import { reducedMotion } from "./reduced-motion.js";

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
  const stop = eachRealFrame((delta) => {
    passed += delta;
    const isOver = passed >= seconds || reducedMotion.peek();
    if (isOver) stop();
    show(isOver ? 1 : 1 - (1 - passed / seconds) ** 3);
  });
  show(0);
  return stop;
}
