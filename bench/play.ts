// Frames as a game has them: things come and go, and each does several things.
import { Color, ForEach, Node2D$, Sprite2D$, Vector2, state } from "gdview";
import { Node2D, Sprite2D, type Node } from "gdview/godot";
import { compile, engine, gdscript, race, repeated, under, type Result } from "./harness.js";

const [COUNT, TURNOVER] = [5000, 10];
const [ROUNDS, FRAMES] = [12, 120];
const against = "GDScript";

const MOVER = `extends Sprite2D
func _process(delta: float) -> void:
	position += Vector2(10.0 * delta, 0.0)
`;

const STEERER = `extends Sprite2D
func _process(delta: float) -> void:
	var heading := (Vector2(9000, 300) - global_position).normalized()
	position += heading * (40.0 * delta)
	rotation = heading.angle()
	flip_h = heading.x < 0.0
	modulate = Color(1.0, absf(heading.y), 1.0)
`;

const CROWD = `extends Node2D
var type: GDScript
var rows: Array[Sprite2D] = []
var frame := 0

func spawn(count: int) -> void:
	for i in count:
		var sprite: Sprite2D = type.new()
		sprite.position = Vector2(0, rows.size())
		rows.append(sprite)
		add_child(sprite)

func turn_over(count: int) -> void:
	frame += 1
	for i in count:
		var at := (frame * 37 + i * 499) % rows.size()
		rows[at].free()
		rows.remove_at(at)
	spawn(count)
`;

function crowd(source: string): Node {
  const node = gdscript(CROWD);
  node.set("type", compile(source));
  node.call("spawn", COUNT);
  return node;
}

function viewFrames(recycle: boolean): number[] {
  let nextId = 0;
  const fresh = (count: number): { id: number }[] => Array.from({ length: count }, () => ({ id: nextId++ }));
  const rows = state(fresh(COUNT));
  const view = ForEach(
    rows,
    (row) =>
      Sprite2D$()
        .position([0, row.value.id % COUNT])
        .onProcess((node, delta) => (node.position = node.position.add([10 * delta, 0]))),
    { recycle },
  );
  function frame(run: number): void {
    const next = [...rows.value];
    for (let count = 0; count < TURNOVER; count++) next.splice(((run + 1) * 37 + count * 499) % next.length, 1);
    rows.value = next.concat(fresh(TURNOVER));
    engine.step();
  }
  return under(Node2D$(view).toNode(), () => repeated(FRAMES, frame));
}

/** The same engine work with no view, no handler and no list. */
function plainFrames(step: (sprite: Sprite2D, delta: number) => void, turnover: number): number[] {
  const sprites: Sprite2D[] = [];
  return under(new Node2D(), (parent) => {
    function spawn(count: number): void {
      for (; count > 0; count--) {
        const sprite = new Sprite2D();
        sprite.position = [0, sprites.push(sprite)];
        parent.addChild(sprite);
      }
    }
    spawn(COUNT);
    return repeated(FRAMES, (run) => {
      for (let count = 0; count < turnover; count++)
        sprites.splice((run * 37 + count * 499) % sprites.length, 1)[0].free();
      spawn(turnover);
      for (const sprite of sprites) step(sprite, 1 / 60);
      engine.step();
    });
  });
}

async function turnover(): Promise<Result[]> {
  const [loop, recycled, ours, theirs] = await race(
    ROUNDS,
    () => plainFrames((node, delta) => (node.position = node.position.add([10 * delta, 0])), TURNOVER),
    () => viewFrames(true),
    () => viewFrames(false),
    () => under(crowd(MOVER), (rival) => repeated(FRAMES, () => (rival.call("turn_over", TURNOVER), engine.step()))),
  );
  return [
    { name: "5,000 rows of a `ForEach` move, while ten die and ten spawn", ours, theirs, against, target: 0.4 },
    { name: "… its engine calls alone, in a loop", ours: loop, theirs, against },
    { name: "… with `recycle`", ours: recycled, theirs, against },
  ];
}

const GOAL = Vector2(9000, 300);

function steer(node: Sprite2D, delta: number): void {
  const heading = GOAL.sub(node.globalPosition).normalized();
  node.position = node.position.add(heading.mul(40 * delta));
  node.rotation = heading.angle();
  node.flipH = heading.x < 0;
  node.modulate = Color(1, Math.abs(heading.y), 1);
}

async function steering(): Promise<Result[]> {
  const view = Node2D$(Array.from({ length: COUNT }, (_, row) => Sprite2D$().position([0, row]).onProcess(steer)));
  const [loop, ours, theirs] = await race(
    ROUNDS,
    () => plainFrames(steer, 0),
    () => under(view.toNode(), () => repeated(FRAMES, engine.step)),
    () => under(crowd(STEERER), () => repeated(FRAMES, engine.step)),
  );
  return [
    { name: "5,000 sprites steer", ours, theirs, against, target: 0.4 },
    { name: "… its engine calls alone, in a loop", ours: loop, theirs, against },
  ];
}

export default async function run(): Promise<Result[]> {
  return [await turnover(), await steering()].flat();
}
