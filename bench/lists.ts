// The list operations of js-framework-benchmark. A row is an HBoxContainer of two labels, in a VBoxContainer.
import { ForEach, HBoxContainer$, Label$, VBoxContainer$, state } from "gdview";
import { Engine, type Node } from "gdview/godot";
import { engine, gdscript, race, time, type Result } from "./harness.js";

const ROUNDS = 5;

const RIVAL = `extends VBoxContainer
var rows: Array[HBoxContainer] = []
var labels: Array[Label] = []
var selected: HBoxContainer
var next_id := 0

func append(count: int) -> void:
	for i in count:
		var row := HBoxContainer.new()
		var number := Label.new()
		var label := Label.new()
		number.text = str(next_id)
		label.text = "row %d" % next_id
		row.add_child(number)
		row.add_child(label)
		add_child(row)
		rows.append(row)
		labels.append(label)
		next_id += 1

func clear() -> void:
	for row in rows:
		row.free()
	rows.clear()
	labels.clear()

func replace(count: int) -> void:
	clear()
	append(count)

func update(step: int) -> void:
	for i in range(0, labels.size(), step):
		labels[i].text += " !!!"

func select(index: int) -> void:
	if selected:
		selected.modulate = Color.WHITE
	selected = rows[index]
	selected.modulate = Color.RED

func swap(a: int, b: int) -> void:
	var first := rows[a]
	var second := rows[b]
	move_child(second, a)
	move_child(first, b)
	rows[a] = second
	rows[b] = first

func remove(index: int) -> void:
	rows[index].free()
	rows.remove_at(index)
	labels.remove_at(index)
`;

type Action = "append" | "clear" | "replace" | "update" | "select" | "swap" | "remove";

interface Table {
  readonly node: Node;
  act(action: Action, ...args: number[]): void;
}

function viewTable(): Table {
  let nextId = 0;
  const rows = state<{ id: number; label: string }[]>([]);
  const selected = state(-1);
  const fresh = (count: number): typeof rows.value =>
    Array.from({ length: count }, () => ({ id: nextId, label: `row ${nextId++}` }));
  const actions: Record<Action, (first: number, second: number) => unknown> = {
    append: (count) => (rows.value = [...rows.value, ...fresh(count)]),
    clear: () => (rows.value = []),
    replace: (count) => (rows.value = fresh(count)),
    update: (step) =>
      (rows.value = rows.value.map((row, at) => (at % step ? row : { ...row, label: `${row.label} !!!` }))),
    select: (index) => (selected.value = rows.value[index].id),
    swap: (a, b) => (rows.value = rows.value.with(a, rows.value[b]).with(b, rows.value[a])),
    remove: (index) => (rows.value = rows.value.toSpliced(index, 1)),
  };
  const node = VBoxContainer$(
    ForEach(rows, (row) =>
      HBoxContainer$(
        Label$().text(`${row.value.id}`),
        Label$().text(() => row.value.label),
      ).modulate(() => (selected.value === row.value.id ? "red" : "white")),
    ),
  ).toNode();
  return { node, act: (action, first, second) => void actions[action](first, second) };
}

function scriptTable(): Table {
  const node = gdscript(RIVAL);
  return { node, act: (action, ...args) => void node.call(action, ...args) };
}

const OPERATIONS: [name: string, rowsBefore: number, action: Action, ...args: number[]][] = [
  ["Create 1,000 rows", 0, "append", 1000],
  ["Create 10,000 rows", 0, "append", 10_000],
  ["Replace 1,000 rows", 1000, "replace", 1000],
  ["Update every tenth of 1,000 rows", 1000, "update", 10],
  ["Select one of 1,000 rows", 1000, "select", 1],
  ["Swap two of 1,000 rows", 1000, "swap", 1, 998],
  ["Remove one of 1,000 rows", 1000, "remove", 3],
  ["Append 1,000 to 1,000 rows", 1000, "append", 1000],
  ["Clear 1,000 rows", 1000, "clear"],
];

/** As in js-framework-benchmark, an operation lasts until the end of the frame that lays it out. */
function measure(makeTable: () => Table, rowsBefore: number, action: Action, args: number[]): number {
  const { node, act } = makeTable();
  Engine.getSceneTree().root.addChild(node);
  act("append", rowsBefore);
  engine.step();
  engine.step();
  const elapsed = time(() => {
    act(action, ...args);
    engine.step();
  });
  node.free();
  engine.step();
  return elapsed;
}

export default async function run(): Promise<Result[]> {
  const results: Result[] = [];
  for (const [name, rowsBefore, action, ...args] of OPERATIONS) {
    const contenders = [viewTable, scriptTable].map((table) => () => measure(table, rowsBefore, action, args));
    const [ours, theirs] = await race(args[0] > 1000 ? 2 : ROUNDS, ...contenders);
    results.push({ name, ours, theirs, against: "GDScript", target: 1.25 });
  }
  return results;
}
