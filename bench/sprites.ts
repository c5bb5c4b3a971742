import { Node2D$, Sprite2D$, mount, state, type Child } from "gdview";
import { Engine, Node2D, type Node } from "gdview/godot";
import { compile, engine, gdscript, race, time, type Result } from "./harness.js";

const COUNT = 10_000;
const ROUNDS = 9;
const REPEATS = 10;
const against = "GDScript";

const MOVER = `extends Sprite2D
func _process(delta: float) -> void:
	position += Vector2(10.0 * delta, 0.0)
`;

const FOLLOWER = `extends Sprite2D
var row: float
func follow(x: float) -> void:
	position = Vector2(x, row)
`;

const RIVAL = `extends Node2D
signal moved(x: float)

func add_movers(type: GDScript, count: int) -> void:
	for i in count:
		add_child(type.new())

func add_followers(type: GDScript, count: int) -> void:
	for i in count:
		var sprite: Sprite2D = type.new()
		sprite.row = i
		moved.connect(sprite.follow)
		add_child(sprite)

func move(x: float) -> void:
	moved.emit(x)

func add_sprites(count: int) -> void:
	for i in count:
		var sprite := Sprite2D.new()
		sprite.position = Vector2(i, 0)
		sprite.rotation = 0.5
		sprite.modulate = Color(1, 0, 0)
		add_child(sprite)
`;

const sprites = (view: (index: number) => Child): Child[] => Array.from({ length: COUNT }, (_, index) => view(index));

/** Runs `measure` with a parent in the tree, and frees the parent afterwards. */
function under(parent: Node, measure: (parent: Node) => number): number {
  Engine.getSceneTree().root.addChild(parent);
  const result = measure(parent);
  parent.free();
  return result;
}

/** The quickest of several runs, after one that warms up. */
function steady(work: (run: number) => unknown): number {
  work(0);
  return Math.min(...Array.from({ length: REPEATS }, (_, run) => time(() => work(run + 1))));
}

async function movers(): Promise<Result> {
  const Mover = Sprite2D$().onProcess((node, delta) => (node.position = node.position.add([10 * delta, 0])));
  const script = compile(MOVER);
  const [ours, theirs] = await race(
    ROUNDS,
    () => under(Node2D$(sprites(() => Mover)).toNode(), () => steady(engine.step)),
    () => under(gdscript(RIVAL), (rival) => (rival.call("add_movers", script, COUNT), steady(engine.step))),
  );
  return { name: "A frame in which 10,000 sprites move themselves", ours, theirs, against, target: 0.25 };
}

async function followers(): Promise<Result> {
  const x = state(0);
  const view = Node2D$(sprites((row) => Sprite2D$().position(() => [x.value, row])));
  const script = compile(FOLLOWER);
  const [ours, theirs] = await race(
    ROUNDS,
    () => under(view.toNode(), () => steady(() => (x.value += 1.5))),
    () =>
      under(
        gdscript(RIVAL),
        (rival) => (rival.call("add_followers", script, COUNT), steady((run) => rival.call("move", run * 1.5))),
      ),
  );
  return { name: "One state change that 10,000 positions follow", ours, theirs, against, target: 0.25 };
}

async function mounting(): Promise<Result> {
  // Making the views is part of the work.
  const view = (index: number): Child => Sprite2D$().position([index, 0]).rotation(0.5).modulate([1, 0, 0]);
  const [ours, theirs] = await race(
    ROUNDS * 2,
    () => under(new Node2D(), (parent) => time(() => mount(sprites(view), parent))),
    () => under(gdscript(RIVAL), (rival) => time(() => rival.call("add_sprites", COUNT))),
  );
  return { name: "Mount 10,000 sprites with three properties each", ours, theirs, against, target: 1 };
}

export default async function run(): Promise<Result[]> {
  return [await movers(), await followers(), await mounting()];
}
