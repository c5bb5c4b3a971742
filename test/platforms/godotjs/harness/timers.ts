// Stands in for `node:timers`. GodotJS runs its own timers once a frame, and the kit must settle between frames.
const PROMISE_TURNS = 100;

export async function setImmediate(callback) {
  for (let turn = 0; turn < PROMISE_TURNS; turn++) await undefined;
  callback();
}
