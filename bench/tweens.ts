import { tween } from "gdview";
import { Engine, Node2D, type Node } from "gdview/godot";
import { engine, gdscript, race, repeated, time, type Result } from "./harness.js";

const COUNT = 5_000;
const ROUNDS = 21;
const FRAMES = 20;
const against = "GDScript";

const RIVAL = `extends Node2D
func add_nodes(count: int) -> void:
	for i in count:
		add_child(Node2D.new())

func start() -> void:
	for node: Node2D in get_children():
		var tween := node.create_tween().set_parallel().set_trans(Tween.TRANS_QUAD).set_ease(Tween.EASE_OUT)
		tween.tween_property(node, ^"position", Vector2(100, 100), 60.0)
		tween.tween_property(node, ^"modulate:a", 0.0, 60.0)
`;

function startOurs(nodes: Node[]): void {
  for (const node of nodes) {
    if (node instanceof Node2D)
      tween(node, { position: [100, 100], alpha: 0 }, 60)
        .trans("quad")
        .ease("out");
  }
}

type Starter = (parent: Node, nodes: Node[]) => unknown;

/** Both sides animate the same nodes. */
function round(start: Starter, measure: (start: () => unknown) => number | number[]): number | number[] {
  const parent = gdscript(RIVAL);
  Engine.getSceneTree().root.addChild(parent);
  parent.call("add_nodes", COUNT);
  const nodes = parent.getChildren();
  const result = measure(() => start(parent, nodes));
  parent.free();
  engine.step();
  return result;
}

function frames(start: () => unknown): number[] {
  start();
  return repeated(FRAMES, engine.step);
}

async function compare(
  name: string,
  measure: (start: () => unknown) => number | number[],
  target?: number,
): Promise<Result> {
  const [ours, theirs] = await race(
    ROUNDS,
    () => round((_, nodes) => startOurs(nodes), measure),
    () => round((parent) => parent.call("start"), measure),
  );
  return { name, ours, theirs, against, target };
}

export default async function run(): Promise<Result[]> {
  return [
    await compare("A frame with 5,000 running tweens", frames, 1.1),
    await compare("Start 5,000 tweens of two properties", time, 2),
  ];
}
