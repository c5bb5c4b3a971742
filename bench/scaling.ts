// How the time grows with ten times the rows, beside the same engine work in GDScript.
import { ForEach, Sprite2D$, mount, state } from "gdview";
import { Engine, Node2D } from "gdview/godot";
import { engine, gdscript, time, timingOf, type Result } from "./harness.js";

// A renderer that draws keeps its items in tree order, and the headless one in the order of their arrival. Restoring
// the rows makes the two agree again before they are freed.
const STEPS = ["Mount", "Update", "Reverse", "Restore", "Unmount"];
const [FEW, MANY] = [1000, 10_000];
const [ROUNDS, WARM_UPS] = [9, 2];

const RIVAL = `extends Node2D
var rows: Array[Sprite2D] = []

func Mount(count: int) -> void:
	for i in count:
		var sprite := Sprite2D.new()
		sprite.position = Vector2(0, i)
		add_child(sprite)
		rows.append(sprite)

func Update(count: int) -> void:
	for i in count:
		rows[i].position = Vector2(1, i)

func Reverse(count: int) -> void:
	for i in count - 1:
		move_child(rows[count - 1 - i], i)

func Restore(count: int) -> void:
	for i in count - 1:
		move_child(rows[i], i)

func Unmount(_count: int) -> void:
	for row in rows:
		row.free()
`;

function withViews(count: number): number[] {
  const parent = new Node2D();
  Engine.getSceneTree().root.addChild(parent);
  const rows = state(Array.from({ length: count }, (_, id) => ({ id, x: 0 })));
  const view = ForEach(rows, (row) => Sprite2D$().position(() => [row.value.x, row.value.id]));
  const updated = rows.value.map(({ id }) => ({ id, x: 1 }));
  const reversed = [...updated].reverse();
  let unmount: () => void;
  const steps = [
    () => (unmount = mount(view, parent)),
    () => (rows.value = updated),
    () => (rows.value = reversed),
    () => (rows.value = updated),
    () => unmount(),
  ];
  const times = steps.map(time);
  parent.free();
  return times;
}

function withScript(count: number): number[] {
  const rival = gdscript(RIVAL);
  Engine.getSceneTree().root.addChild(rival);
  const times = STEPS.map((step) => time(() => rival.call(step, count)));
  rival.free();
  return times;
}

export default async function run(): Promise<Result[]> {
  const contenders = [withViews, withScript].flatMap((measure) => [FEW, MANY].map((count) => () => measure(count)));
  const rounds = contenders.map((): number[][] => []);
  for (let round = 0; round < ROUNDS; round++) {
    await new Promise((resume) => setTimeout(resume));
    // Each sprite leaves a call in the engine's queue, which only a frame empties.
    engine.step();
    contenders.forEach((measure, at) => rounds[at].push(measure()));
  }
  const [few, many, scriptFew, scriptMany] = rounds.map((all) =>
    STEPS.map((_, step) => timingOf(all.slice(WARM_UPS).map((times) => times[step]))),
  );
  const results = STEPS.map((step, at) => ({
    name: `${step} 10,000 rows`,
    ours: many[at],
    theirs: few[at],
    against: `1,000 rows (in GDScript: ×${(scriptMany[at].mean / scriptFew[at].mean).toFixed(1)}, to ${scriptMany[at].mean.toPrecision(3)} ms)`,
    target: 15,
  }));
  return results.filter((_, at) => STEPS[at] !== "Restore");
}
