// The list operations of js-framework-benchmark. A row is an HBoxContainer of two labels, in a VBoxContainer.
import { ForEach, HBoxContainer$, Label$, VBoxContainer$, batch, selector, state, type Signal } from "gdview";
import { Engine, type Node } from "gdview/godot";
import { engine, gdscript, race, repeated, time, type Result } from "./harness.js";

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

interface Item {
  readonly id: number;
  readonly label: string;
  readonly isSelected: Signal<boolean>;
}

let idler: Node;

/** A row knows that it is selected from a signal of its own, or from one that all rows share. */
function viewTable(selection: "own" | "selector" | "shared"): Table {
  let nextId = 0;
  const rows = state<Item[]>([]);
  const selected = state<Item>();
  const fresh = (count: number): Item[] =>
    Array.from({ length: count }, () => ({ id: nextId, label: `row ${nextId++}`, isSelected: state(false) }));
  const isSelectedId = selector(() => selected.value?.id);
  const isSelected = (row: Item): boolean =>
    selection === "own"
      ? row.isSelected.value
      : selection === "shared"
        ? selected.value?.id === row.id
        : isSelectedId(row.id);
  function select(row: Item): void {
    if (selection === "own") {
      if (selected.value) selected.value.isSelected.value = false;
      row.isSelected.value = true;
    }
    selected.value = row;
  }
  const actions: Record<Action, (first: number, second: number) => unknown> = {
    append: (count) => (rows.value = [...rows.value, ...fresh(count)]),
    clear: () => (rows.value = []),
    replace: (count) => (rows.value = fresh(count)),
    update: (step) =>
      (rows.value = rows.value.map((row, at) => (at % step ? row : { ...row, label: `${row.label} !!!` }))),
    select: (index) => batch(() => select(rows.value[index])),
    swap: (a, b) => (rows.value = rows.value.with(a, rows.value[b]).with(b, rows.value[a])),
    remove: (index) => (rows.value = rows.value.toSpliced(index, 1)),
  };
  const node = VBoxContainer$(
    ForEach(rows, (row) =>
      HBoxContainer$(
        Label$().text(`${row.value.id}`),
        Label$().text(() => row.value.label),
      ).modulate(() => (isSelected(row.value) ? "red" : "white")),
    ),
  ).toNode();
  // The rival is reached through `call`, so this side pays for one too.
  return {
    node,
    act: (action, first, second) => void (idler.call("idle", first, second), actions[action](first, second)),
  };
}

function scriptTable(): Table {
  const node = gdscript(RIVAL);
  return { node, act: (action, ...args) => void node.call(action, ...args) };
}

const BY_SELECTOR = "… through one shared signal and `selector`";
const SHARED_SELECTION = "… where every row compares with that signal itself";

const OPERATIONS: [name: string, rowsBefore: number, action: Action, ...args: number[]][] = [
  ["Create 1,000 rows", 0, "append", 1000],
  ["Create 10,000 rows", 0, "append", 10_000],
  ["Replace 1,000 rows", 1000, "replace", 1000],
  ["Update every tenth of 1,000 rows", 1000, "update", 10],
  ["Select one of 1,000 rows", 1000, "select"],
  [BY_SELECTOR, 1000, "select"],
  [SHARED_SELECTION, 1000, "select"],
  ["Swap two of 1,000 rows", 1000, "swap", 1, 998],
  ["Remove one of 1,000 rows", 1000, "remove", 3],
  ["Append 1,000 to 1,000 rows", 1000, "append", 1000],
  ["Clear 1,000 rows", 1000, "clear"],
];

/** Operations that leave the table much as it was. The others are measured on a fresh one each time. */
const REPEATABLE: Action[] = ["select", "swap", "remove"];
const [WARM_UPS, REPEATS] = [20, 40];
/** A selection takes microseconds, so in a short run one pause of the garbage collector would be most of the mean. */
const SELECTIONS = 5000;

/** As in js-framework-benchmark, the small operations are warmed up, and each lasts until its frame has ended. */
function measure(makeTable: () => Table, rowsBefore: number, action: Action, args: number[]): number | number[] {
  const { node, act } = makeTable();
  Engine.getSceneTree().root.addChild(node);
  act("append", rowsBefore);
  engine.step();
  engine.step();
  function once(round: number): void {
    act(action, ...(action === "select" ? [round % rowsBefore] : args));
    engine.step();
  }
  const repeats = action === "select" ? SELECTIONS : REPEATS;
  const elapsed = REPEATABLE.includes(action) ? repeated(repeats, once, WARM_UPS) : time(() => once(0));
  node.free();
  engine.step();
  return elapsed;
}

export default async function run(): Promise<Result[]> {
  const results: Result[] = [];
  idler = gdscript("extends Node\nfunc idle(_a, _b) -> void:\n\tpass\n");
  for (const [name, rowsBefore, action, ...args] of OPERATIONS) {
    const tables = [
      () => viewTable(name === SHARED_SELECTION ? "shared" : name === BY_SELECTOR ? "selector" : "own"),
      scriptTable,
    ];
    const contenders = tables.map((table) => () => measure(table, rowsBefore, action, args));
    const [ours, theirs] = await race(
      args[0] > 1000 ? 2 : REPEATABLE.includes(action) ? ROUNDS * 2 : ROUNDS,
      ...contenders,
    );
    results.push({ name, ours, theirs, against: "GDScript", target: name === SHARED_SELECTION ? undefined : 1.25 });
  }
  idler.free();
  return results;
}
