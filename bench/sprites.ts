import { effect, signal } from "@preact/signals-core";
import { GNode, Node2D$, Sprite2D$, mount, state, type Child } from "gdview";
import { Node2D, Sprite2D, type Node } from "gdview/godot";
import { compile, engine, gdscript, race, repeated, time, under, type Result } from "./harness.js";

const COUNT = 10_000;
const ROUNDS = 5;
const REPEATS = 120;
const against = "GDScript";
const IN_A_LOOP = "… its engine calls alone, in a loop";

const MOVER = `extends Sprite2D
func _process(delta: float) -> void:
	position += Vector2(10.0 * delta, 0.0)
`;

const HERDER = `extends Node2D
var sprites: Array[Sprite2D] = []

func add_sprites(count: int) -> void:
	for i in count:
		sprites.append(Sprite2D.new())
		add_child(sprites[i])

func _process(delta: float) -> void:
	for sprite in sprites:
		sprite.position += Vector2(10.0 * delta, 0.0)
`;

class MovingSprite extends Sprite2D {
  override _process(delta: number): void {
    this.position = this.position.add([10 * delta, 0]);
  }
}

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

const steady = (work: (run: number) => unknown): number[] => repeated(REPEATS, work, 20);

/** Plain sprites, for the same engine calls with no view around them. */
function withPlainSprites(measure: (nodes: Node2D[]) => number[]): number[] {
  const nodes = Array.from({ length: COUNT }, () => new Sprite2D());
  return under(new Node2D(), (parent) => (nodes.forEach((node) => parent.addChild(node)), measure(nodes)));
}

function moveInLoop(nodes: Node2D[]): number[] {
  return steady(() => {
    for (const node of nodes) node.position = node.position.add([10 / 60, 0]);
    engine.step();
  });
}

function setInLoop(nodes: Node2D[]): number[] {
  return steady((run) => nodes.forEach((node, row) => (node.position = [run * 1.5, row])));
}

function setInEffects(nodes: Node2D[]): number[] {
  const x = signal(0);
  nodes.forEach((node, row) => effect(() => void (node.position = [x.value, row])));
  return steady(() => (x.value += 1.5));
}

function addInLoop(parent: Node): void {
  for (let index = 0; index < COUNT; index++) {
    const sprite = new Sprite2D();
    sprite.position = [index, 0];
    sprite.rotation = 0.5;
    sprite.modulate = [1, 0, 0];
    parent.addChild(sprite);
  }
}

async function movers(): Promise<Result[]> {
  const Mover = Sprite2D$().onProcess((node, delta) => (node.position = node.position.add([10 * delta, 0])));
  const script = compile(MOVER);
  const [loop, classes, oneLoop, ours, theirs] = await race(
    ROUNDS,
    () => withPlainSprites(moveInLoop),
    () => under(Node2D$(sprites(() => GNode(MovingSprite))).toNode(), () => steady(engine.step)),
    () => under(gdscript(HERDER), (rival) => (rival.call("add_sprites", COUNT), steady(engine.step))),
    () => under(Node2D$(sprites(() => Mover)).toNode(), () => steady(engine.step)),
    () => under(gdscript(RIVAL), (rival) => (rival.call("add_movers", script, COUNT), steady(engine.step))),
  );
  return [
    { name: "A frame in which 10,000 sprites move themselves", ours, theirs, against, target: 0.3 },
    { name: IN_A_LOOP, ours: loop, theirs, against },
    { name: "… against one loop over all the sprites", ours, theirs: oneLoop, against },
    { name: "… as a TypeScript class with `_process`", ours: classes, theirs, against },
  ];
}

async function followers(): Promise<Result[]> {
  const x = state(0);
  const view = Node2D$(sprites((row) => Sprite2D$().position(() => [x.value, row])));
  const script = compile(FOLLOWER);
  const [loop, effects, ours, theirs] = await race(
    ROUNDS,
    () => withPlainSprites(setInLoop),
    () => withPlainSprites(setInEffects),
    () => under(view.toNode(), () => steady(() => (x.value += 1.5))),
    () =>
      under(
        gdscript(RIVAL),
        (rival) => (rival.call("add_followers", script, COUNT), steady((run) => rival.call("move", run * 1.5))),
      ),
  );
  return [
    { name: "One state change that 10,000 positions follow", ours, theirs, against, target: 0.25 },
    { name: IN_A_LOOP, ours: loop, theirs, against },
    { name: "… its engine calls, each in a bare signals-core effect", ours: effects, theirs, against },
  ];
}

async function mounting(): Promise<Result[]> {
  // Making the views is part of the work.
  const view = (index: number): Child => Sprite2D$().position([index, 0]).rotation(0.5).modulate([1, 0, 0]);
  const [loop, withViews, ours, theirs] = await race(
    ROUNDS * 5,
    () => under(new Node2D(), (parent) => time(() => addInLoop(parent))),
    () => under(new Node2D(), (parent) => time(() => [sprites(view), addInLoop(parent)])),
    () => under(new Node2D(), (parent) => time(() => mount(sprites(view), parent))),
    () => under(gdscript(RIVAL), (rival) => time(() => rival.call("add_sprites", COUNT))),
  );
  return [
    { name: "Mount 10,000 sprites with three properties each", ours, theirs, against, target: 1.05 },
    { name: IN_A_LOOP, ours: loop, theirs, against },
    { name: "… that loop, and the views written but not built", ours: withViews, theirs, against },
  ];
}

export default async function run(): Promise<Result[]> {
  return [await movers(), await followers(), await mounting()].flat();
}
