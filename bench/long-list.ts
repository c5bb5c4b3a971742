// A `List` builds only the rows in sight, so its length should not matter.
import { HBoxContainer$, Label$, List, type ListOptions } from "gdview";
import { Engine } from "gdview/godot";
import { engine, race, time, type Result } from "./harness.js";

const ROUNDS = 20;

interface Item {
  readonly id: number;
  readonly label: string;
}

const itemsOf = (count: number): Item[] => Array.from({ length: count }, (_, id) => ({ id, label: `row ${id}` }));

/** It lasts until the frame has ended, by when the rows are built and laid out. */
function mount(items: readonly Item[], options: ListOptions<Item>): number {
  const view = List(
    items,
    (item) =>
      HBoxContainer$(
        Label$().text(() => `${item.value.id}`),
        Label$().text(() => item.value.label),
      ),
    options,
  ).size([300, 600]);
  const { root } = Engine.getSceneTree();
  const elapsed = time(() => {
    root.addChild(view.name("Bench").toNode());
    engine.step();
  });
  const list = root.getNode("Bench");
  if (list?.findChildren("*", "Label", true, false).length === 0) throw new Error("The list built no rows.");
  list?.free();
  engine.step();
  return elapsed;
}

export default async function run(): Promise<Result[]> {
  const lengths = [itemsOf(100_000), itemsOf(100)];
  const results: Result[] = [];
  for (const [name, options] of [
    ["Mount a List of 100,000 items", { rowHeight: 24 }],
    ["The same, with measured rows and at its end", { stickToEnd: true }],
  ] as const) {
    const [ours, theirs] = await race(ROUNDS, ...lengths.map((items) => () => mount(items, options)));
    results.push({ name, ours, theirs, against: "100 items", target: 2 });
  }
  return results;
}
