// Random operations on random nested regions, compared with a plain model after each.
import fc from "fast-check";
import { Case, ForEach, If, Label$, Switch, VBoxContainer$, batch, component, mount, state } from "gdview";
import { Label, Node } from "gdview/godot";
import { render } from "gdview/testing";
import { expect, test } from "vitest";
import { nodeCount, shownTexts } from "../support/nodes.js";

const SLOTS = 3;
const slot = fc.nat(SLOTS - 1);
const mode = fc.constantFrom("hide", "remove", "destroy");

const { shapes } = fc.letrec((tie) => ({
  shapes: fc.array(tie("shape"), { maxLength: 3 }),
  shape: fc.oneof(
    { maxDepth: 3, depthSize: "large" },
    fc.record({ kind: fc.constant("label"), id: fc.nat(99) }),
    fc.record({ kind: fc.constant("component"), body: tie("shapes") }),
    fc.record({ kind: fc.constant("if"), slot, mode, body: tie("shapes"), other: tie("shapes") }),
    fc.record({
      kind: fc.constant("switch"),
      slot,
      mode,
      cases: fc.array(tie("shapes"), { minLength: 2, maxLength: 3 }),
    }),
    fc.record({ kind: fc.constant("each"), slot, body: tie("shapes") }),
  ),
}));

const change = fc.oneof(
  fc.record({ kind: fc.constant("number"), slot, value: fc.nat(2) }),
  fc.record({ kind: fc.constant("list"), slot, value: fc.array(fc.nat(4), { maxLength: 4 }) }),
);
const operation = fc.record({
  changes: fc.array(change, { minLength: 1, maxLength: 3 }),
  way: fc.constantFrom("singly", "batched", "inSignal", "besideOwnNode"),
});

function viewOf(list, data, prefix) {
  return list.map((shape) => {
    const nested = (body) => () => viewOf(body, data, prefix);
    if (shape.kind === "label") return Label$().text(() => `${prefix()}${shape.id}/${data.number[0].value}`);
    if (shape.kind === "component") return component(nested(shape.body))();
    if (shape.kind === "if")
      return If(data.number[shape.slot], nested(shape.body)).Else(nested(shape.other)).mode(shape.mode);
    if (shape.kind === "switch") {
      const [fallback, ...cases] = shape.cases;
      const view = Switch(data.number[shape.slot], ...cases.map((body, at) => Case(at, nested(body))));
      return view.default(nested(fallback)).mode(shape.mode);
    }
    return ForEach(data.list[shape.slot], (item, index) =>
      viewOf(shape.body, data, () => `${prefix()}${item.value}@${index.value}:`),
    );
  });
}

function modelOf(list, data, prefix) {
  return list.flatMap((shape) => {
    const number = data.number[shape.slot]?.value;
    if (shape.kind === "label") return [`${prefix}${shape.id}/${data.number[0].value}`];
    if (shape.kind === "component") return modelOf(shape.body, data, prefix);
    if (shape.kind === "if") return modelOf(number ? shape.body : shape.other, data, prefix);
    if (shape.kind === "switch") return modelOf(shape.cases[number + 1] ?? shape.cases[0], data, prefix);
    return data.list[shape.slot].value.flatMap((item, at) => modelOf(shape.body, data, `${prefix}${item}@${at}:`));
  });
}

function ownLabel(parent) {
  const label = new Label();
  label.text = "own";
  parent.addChild(label);
}

test.each(["children", "two mounts"])("the tree matches the model, as %s", async (placement) => {
  const app = await render(null);
  const emitter = new Node();
  const start = nodeCount();

  const property = fc.property(
    shapes,
    shapes,
    fc.array(operation, { minLength: 4, maxLength: 12 }),
    (first, second, operations) => {
      const signals = (initial) => Array.from({ length: SLOTS }, (_, at) => state(initial(at)));
      const data = { number: signals((at) => at), list: signals((at) => [1, 2].slice(at)) };
      const views = [first, second].map((list) => viewOf(list, data, () => ""));
      const unmount = mount(VBoxContainer$("Box", placement === "children" && views), app.root);
      const box = app.find("Box");
      if (placement !== "children") for (const view of views) mount(view, box);

      let ownNodes = 0;
      for (const { changes, way } of operations) {
        const apply = () => changes.forEach(({ kind, slot, value }) => (data[kind][slot].value = value));
        if (way === "besideOwnNode" && ++ownNodes) ownLabel(box);
        if (way === "inSignal") {
          emitter.renamed.connect(apply, { once: true });
          emitter.renamed.emit();
        } else if (way === "batched") batch(apply);
        else apply();
        const expected = [...modelOf([...first, ...second], data, ""), ...Array(ownNodes).fill("own")];
        expect(shownTexts(box)).toEqual(expected);
      }
      unmount();
      expect(nodeCount()).toBe(start);
      expect(app.takeErrors()).toEqual([]);
    },
  );
  fc.assert(property, { seed: 20261221, numRuns: 60 });
  emitter.free();
});

test("a few edits to a long list, whose rows have no, one or two nodes, keep its order", async () => {
  const place = fc.oneof(fc.nat(59), fc.constantFrom(0, 1, 59));
  const edit = fc.tuple(fc.constantFrom("insert", "remove", "move"), place, place);
  const textsOf = (id) => ["a", "b"].slice(0, id % 3).map((part) => `${id}${part}`);
  const ids = state(Array.from({ length: 60 }, (_, id) => id));
  const rows = ForEach(ids, (id) => textsOf(id.value).map((text) => Label$().text(text)));
  const app = await render(VBoxContainer$("Box", Label$().text("top"), rows, Label$().text("end")));
  let nextId = 60;
  for (const edits of fc.sample(fc.array(edit, { minLength: 1, maxLength: 3 }), { seed: 11, numRuns: 200 })) {
    const list = [...ids.value];
    for (const [kind, from, to] of edits) {
      const taken = kind === "insert" ? [nextId++] : list.splice(from, 1);
      if (kind !== "remove") list.splice(to, 0, ...taken);
    }
    ids.value = list;
    expect(shownTexts(app.find("Box"))).toEqual(["top", ...list.flatMap(textsOf), "end"]);
  }
});

test("a few moves in a long list move no more rows than they must", async () => {
  const ids = state(Array.from({ length: 60 }, (_, id) => id));
  const rows = ForEach(ids, (id) => Label$().text(`${id.value}`));
  const box = (await render(VBoxContainer$("Box", rows))).find("Box");
  let moved = 0;
  box.childOrderChanged.connect(() => void moved++);
  const hop = fc.tuple(fc.nat(59), fc.oneof(fc.integer({ min: -3, max: 3 }), fc.integer({ min: -59, max: 59 })));
  for (const hops of fc.sample(fc.array(hop, { minLength: 1, maxLength: 4 }), { seed: 12, numRuns: 300 })) {
    const [before, list] = [ids.value, [...ids.value]];
    for (const [from, by] of hops) list.splice(Math.max(from + by, 0), 0, ...list.splice(from, 1));
    const places = list.map((id) => before.indexOf(id));
    const rises = [];
    for (const place of places) rises.push(1 + Math.max(0, ...rises.filter((_, at) => places[at] < place)));
    moved = 0;
    ids.value = list;
    expect([shownTexts(box), moved]).toEqual([list.map(String), 60 - Math.max(...rises)]);
  }
});
