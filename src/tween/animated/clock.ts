// One engine callback moves every animated signal. It is connected only while one of them moves.
import { application } from "../../common/application.js";
import { Engine } from "../../godot/index.js";

/** `isPaused` tells that the tree is. */
export type Tick = (delta: number, isPaused: boolean) => void;

const ticks = new Set<Tick>();
const forgetTicks = (): void => ticks.clear();

function onFrame(): void {
  const tree = Engine.getSceneTree();
  const [delta, isPaused] = [tree.root.getProcessDeltaTime(), tree.paused];
  for (const tick of [...ticks]) if (ticks.has(tick)) tick(delta, isPaused);
}

export function startTicking(tick: Tick): void {
  if (ticks.size === 0) Engine.getSceneTree().connect("process_frame", onFrame);
  ticks.add(tick);
  application.onRestart(forgetTicks);
}

export function stopTicking(tick: Tick): void {
  if (ticks.delete(tick) && ticks.size === 0) Engine.getSceneTree().disconnect("process_frame", onFrame);
}
