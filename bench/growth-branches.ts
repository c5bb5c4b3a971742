// How the time to flip every row's `If…Else` grows with ten times the rows.
import { ForEach, If, Node2D$, mount, state, type BranchMode } from "gdview";
import { Engine, Node2D } from "gdview/godot";
import { engine, race, time, type Result } from "./harness.js";

const [FEW, MANY] = [500, 5000];
const ROUNDS = 7;

/** The mean of a flip there and a flip back, once both branches have been built. */
function flip(mode: BranchMode, count: number): number {
  const parent = new Node2D();
  Engine.getSceneTree().root.addChild(parent);
  const isOn = state(true);
  const rows = Array.from({ length: count }, (_, id) => ({ id }));
  mount(
    ForEach(rows, () => If(isOn, Node2D$()).Else(Node2D$()).mode(mode)),
    parent,
  );
  isOn.value = false;
  const elapsed = time(() => ((isOn.value = true), (isOn.value = false)));
  parent.free();
  // Each node leaves a call in the engine's queue, which only a frame empties.
  engine.step();
  return elapsed / 2;
}

export default async function run(): Promise<Result[]> {
  const results: Result[] = [];
  for (const mode of ["remove", "destroy", "hide"] as const) {
    const [few, many] = await race(
      ROUNDS,
      () => flip(mode, FEW),
      () => flip(mode, MANY),
    );
    results.push({
      name: `Flip 5,000 branches in "${mode}" mode`,
      ours: many,
      theirs: few,
      against: "500",
      target: 15,
    });
  }
  return results;
}
