import { Node2D$ } from "gdview";
import { FileAccess, type Node, variant } from "gdview/godot";
import { SVGSprite$ } from "gdview/svg";
import { buildMesh, triangulateDrawing } from "../src/integrations/svg/format/mesh.js";
import { parseSvg } from "../src/integrations/svg/format/parse.js";
import { compile, engine, gdscript, race, repeated, under, type Result } from "./harness.js";

const COUNT = 200;
const ROUNDS = 7;
const FRAMES = 8;
const SIZE = 32;
const PATH = "user://bench-icon.svg";

const ICON = `<svg viewBox="0 0 24 24" fill="none" stroke="#fff" stroke-width="2" stroke-linejoin="round">
  <path d="M12 2l8 3v7q0 7-8 10-8-3-8-10V5z"/><circle cx="12" cy="11" r="3"/>
</svg>`;

/** Only moves the vertices. It is spared the smooth rim, and handing the result to the renderer. */
const WOBBLER = `extends Node2D
var rest: PackedVector2Array
var points: PackedVector2Array
var phase := 0.0

func _process(delta: float) -> void:
	phase += delta * TAU
	var step := TAU / ${SIZE}.0
	for i in rest.size():
		var point := rest[i]
		points[i] = point + Vector2(sin(phase + point.y * step), cos(phase + point.x * step)) * 2.0
`;

/** The same with a table of sines, which gdview's effect uses. */
const TABLE_WOBBLER = `extends Node2D
static var sines := PackedFloat32Array(range(1024).map(func(at): return sin(at * TAU / 1024.0)))
var rest: PackedVector2Array
var points: PackedVector2Array
var phase := 0.0

func _process(delta: float) -> void:
	phase += delta * 1024.0
	var step := 1024.0 / ${SIZE}.0
	var table := sines
	for i in rest.size():
		var point := rest[i]
		points[i] = point + Vector2(table[int(phase + point.y * step) & 1023], table[int(phase + 256.0 + point.x * step) & 1023]) * 2.0
`;

const RIVAL = `extends Node2D
func fill(type: GDScript, rest: PackedVector2Array, count: int) -> void:
	for i in count:
		var icon: Node2D = type.new()
		icon.rest = rest
		icon.points = rest.duplicate()
		add_child(icon)
`;

const frames = (parent: Node): number[] => under(parent, () => repeated(FRAMES, engine.step, 2));

export default async function run(): Promise<Result[]> {
  const file = FileAccess.open(PATH, "write");
  file?.storeString(ICON);
  file?.close();
  const drawing = parseSvg(new TextEncoder().encode(ICON), PATH);
  const rest = buildMesh(triangulateDrawing(drawing), "fine").points.map((value) => value * SIZE);
  const icon = SVGSprite$(PATH).size(SIZE).wobble({ amount: 2 });
  const [ours, ...rivals] = await race(
    ROUNDS,
    () => frames(Node2D$(Array.from({ length: COUNT }, () => icon)).toNode()),
    ...[WOBBLER, TABLE_WOBBLER].map(compile).map((script) => () => {
      const rival = gdscript(RIVAL);
      rival.call("fill", script, variant("packedVector2Array", rest), COUNT);
      return frames(rival);
    }),
  );
  const [theirs] = rivals.toSorted((a, b) => a.mean - b.mean);
  const name = `A frame of ${COUNT} wobbling SVG icons, ${rest.length / 2} vertices each`;
  return [{ name, ours, theirs, against: "GDScript, the quicker of `sin` and a table", target: 0.33 }];
}
