import { Instances2D, Node2D$, PlaceholderTexture2D$ } from "gdview";
import { engine, gdscript, race, repeated, under, type Result } from "./harness.js";

const COUNT = 50_000;
const [ROUNDS, FRAMES] = [5, 30];

/** `fill` is the body of its loop, and `finish` follows the loop. */
const rival = (fill: string, finish: string): string => `extends MultiMeshInstance2D
var positions := PackedVector2Array()
var velocities := PackedVector2Array()
var buffer := PackedFloat32Array()

func _init() -> void:
	multimesh = MultiMesh.new()
	multimesh.use_colors = true
	multimesh.instance_count = ${COUNT}
	buffer.resize(${COUNT} * 12)
	for i in ${COUNT}:
		positions.append(Vector2.ZERO)
		velocities.append(Vector2.from_angle(i) * 100.0)

func _process(delta: float) -> void:
	var all := multimesh
	for i in ${COUNT}:
		var at := positions[i] + velocities[i] * delta
		positions[i] = at
		${fill}
	${finish}
`;

const ONE_BY_ONE = rival("all.set_instance_transform_2d(i, Transform2D(0.0, at))", "pass");
const IN_BULK = rival("buffer[i * 12 + 3] = at.x; buffer[i * 12 + 7] = at.y", "all.buffer = buffer");

function ourFrames(): number[] {
  const [x, y] = [new Float32Array(COUNT), new Float32Array(COUNT)];
  const [dx, dy] = [x.map((_, i) => Math.cos(i) * 100), y.map((_, i) => Math.sin(i) * 100)];
  const bullets = Instances2D({ texture: PlaceholderTexture2D$(), count: COUNT }).onInstances((all, delta) => {
    for (let i = 0; i < all.count; i++) all.setPosition(i, (x[i] += dx[i] * delta), (y[i] += dy[i] * delta));
  });
  return under(Node2D$(bullets).toNode(), () => repeated(FRAMES, engine.step));
}

export default async function run(): Promise<Result[]> {
  const rivals = [ONE_BY_ONE, IN_BULK].map(
    (source) => () => under(gdscript(source), () => repeated(FRAMES, engine.step)),
  );
  const [ours, ...others] = await race(ROUNDS, ourFrames, ...rivals);
  const [theirs] = others.toSorted((a, b) => a.mean - b.mean);
  const against = "GDScript, the quicker of a call each and one buffer";
  return [{ name: "50,000 bullets move in `Instances2D`", ours, theirs, against, target: 0.1 }];
}
