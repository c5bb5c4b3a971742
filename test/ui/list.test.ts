import {
  Button$,
  Control$,
  HBoxContainer$,
  If,
  Label$,
  LineEdit$,
  List,
  VBoxContainer$,
  component,
  onCleanup,
  state,
} from "gdview";
import { Button, Control, Label, VScrollBar } from "gdview/godot";
import { engineCalls, render } from "gdview/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";

const numbered = (count: number, from = 0) => Array.from({ length: count }, (_, at) => ({ id: from + at }));
const Text = (item) =>
  Label$()
    .text(() => `${item.value.id}`)
    .sizeV("fill");
const Press = (item) => Button$().text(() => `${item.value.id}`);
/** A list of 200 by 300 pixels. */
const show = (items, body, options = {}) => render(List(items, body, options).name("List").size([200, 300]));

const rowsOf = (app) => app.find("List").findChildren("*", "", true, false);
/** The text and the top of each row in sight. */
function inSight(app, type: typeof Label | typeof Button = Label): [string, number][] {
  const list = app.find("List").getGlobalRect();
  return rowsOf(app)
    .filter((node) => node instanceof type && node.getGlobalRect().intersects(list))
    .map((node) => [node.text, node.globalPosition.y - list.position.y]);
}
const ends = (app, type?) => [inSight(app, type)[0], inSight(app, type).at(-1)];
const focused = (app) => app.root.getViewport().guiGetFocusOwner()?.text;

describe("rows", () => {
  test("100,000 items cost the engine calls and the reads of 100", async () => {
    const app = await render(null);
    const costs = [100, 100, 100_000].map((count) => {
      let reads = 0;
      const items = new Proxy(numbered(count), { get: (all, name) => (reads++, all[name]) });
      const view = List(items, Text).size([200, 300]);
      let node;
      const calls = engineCalls(() => app.root.addChild((node = view.toNode())));
      return { calls, reads, rows: node.findChildren("*", "Label", true, false).length };
    });
    expect(costs[2]).toEqual(costs[1]);
    expect(costs[2].rows).toBe(14);
  });

  test("the wheel, the bar and scrollTo reach every row, to the pixel, with one screen of nodes", async () => {
    const scrollTo = state<number>();
    let alive = 0;
    const Counted = component((item) => (alive++, onCleanup(() => alive--), Text(item)));
    const app = await show(numbered(2_000_000), Counted, { rowHeight: 30, scrollTo });
    const seen = [];
    const note = () => seen.push([...ends(app).flat(), alive]);
    note();
    await app.wheel(app.find("List"), 4).then(note);
    scrollTo.value = 1_500_001;
    await app.frames().then(note);
    scrollTo.value = 1_499_995;
    await app.frames().then(note);
    scrollTo.value = 70;
    await app.frames().then(note);
    await app.drag([196, 4], [196, 350]).then(note);
    expect(seen).toEqual([
      ["0", 0, "9", 270, 10],
      ["5", 0, "14", 270, 10],
      ["1499992", 0, "1500001", 270, 10],
      ["1499992", 0, "1500001", 270, 10],
      ["70", 0, "79", 270, 10],
      ["1999990", 0, "1999999", 270, 10],
    ]);
    app.unmount();
    expect(alive).toBe(0);
  });

  test.each([
    ["start", 0],
    ["center", 135],
    ["end", 270],
  ] as const)("scrollTo waits for the items, and aligns at the %s", async (scrollAlign, top) => {
    const items = state([]);
    const app = await show(items, Text, { rowHeight: 30, scrollTo: 500, scrollAlign });
    items.value = numbered(1000);
    await app.frames();
    expect(inSight(app)).toContainEqual(["500", top]);
  });

  test("wrapped text is measured: rows touch, and scrolling back moves them by just the distance", async () => {
    const words = (id) => `${id}${" word".repeat((id * 7) % 23)}`;
    const Wrapped = (item) =>
      HBoxContainer$(Label$().text(words(item.value.id)).autowrapMode("word").sizeH("expandFill"));
    const app = await show(numbered(10_000), Wrapped, { scrollTo: 5000, scrollAlign: "start", spacing: 2 });
    const labels = () => app.findAll(Label).map((label) => label.getGlobalRect());
    expect(inSight(app)[0]).toEqual([words(5000), 0]);
    await app.wheel(app.find("List"), -4);
    expect(inSight(app)).toContainEqual([words(5000), 150]);
    for (const width of [200, 400, 120]) {
      app.find("List", Control).size = [width, 300];
      await app.frames(2);
      const rects = labels();
      expect(rects.slice(1).map(({ position }, at) => position.y - rects[at].end.y)).toEqual(rects.slice(1).fill(2));
      expect([rects[0].position.y <= 2, rects.at(-1).end.y >= 298]).toEqual([true, true]);
      expect(new Set(rects.map(({ size }) => size.y)).size).toBeGreaterThan(1);
    }
  });

  test("a row that grows pushes the others, and a height may be given for each item", async () => {
    const tall = state(50);
    const heightOf = (id) => (id === 1 ? tall.value : 30);
    const Sized = (item) => Text(item).minSize(() => [0, heightOf(item.value.id)]);
    for (const [body, options] of [
      [Sized, {}],
      [Text, { rowHeight: ({ id }) => heightOf(id) }],
    ] as const) {
      tall.value = 50;
      const app = await show(numbered(100), body, options);
      expect(app.findByText("2", Label).globalPosition.y).toBe(80);
      tall.value = 290;
      await app.frames();
      expect(ends(app).flat()).toEqual(["0", 0, "1", 30]);
    }
  });

  test("a grid keeps its place when its columns change, and mirrors for right-to-left", async () => {
    const app = await show(numbered(1000), Text, {
      columnWidth: 60,
      rowHeight: 50,
      scrollTo: 600,
      scrollAlign: "start",
    });
    const list = app.find("List", Control);
    const left = (text) => app.findByText(text, Label).globalPosition.x - list.globalPosition.x;
    expect([left("601"), left("603"), inSight(app).length]).toEqual([64, 0, 18]);
    list.size = [408, 300];
    await app.frames();
    expect([inSight(app)[0][0], inSight(app).length]).toEqual(["600", 36]);
    list.layoutDirection = "rtl";
    await app.frames();
    expect([left("600"), app.findAll(VScrollBar)[0].position.x]).toEqual([342, 0]);
  });

  test("it fills a parent that gives it no size, has a bar only if it needs one, and rests while hidden", async () => {
    const [items, isOpen] = [state(numbered(3)), state(true)];
    const app = await render(If(isOpen, List(items, Text, { rowHeight: 30 }).name("List")));
    expect([app.findByText("2", Label).size.x, app.findAll(VScrollBar)[0].visible]).toEqual([640, false]);
    isOpen.value = false;
    items.value = numbered(100, 7);
    isOpen.value = true;
    await app.frames();
    expect([ends(app).flat(), app.findAll(VScrollBar)[0].visible]).toEqual([["7", 0, "18", 330], true]);
  });

  test("mistakes are named, and a row that fails costs no other", async () => {
    expect(() => List([], Text, { rowHieght: 3 } as never)).toThrow('Did you mean "rowHeight"');
    expect(() => List([], undefined as never)).toThrow("needs a function");
    await expect(show(3, Text)).rejects.toThrow("List needs an array, not 3");
    await expect(show([], Text, { rowHeight: 0 })).rejects.toThrow("rowHeight is a number of pixels, 1 or more");
    await expect(show([], Text, { columns: 1.5 })).rejects.toThrow("columns is a whole number");
    await expect(show([], Text, { scrollTo: NaN })).rejects.toThrow("scrollTo is the index");
    const [items, scrollTo] = [state([]), state(0)];
    const app = await show(items, (item) => (item.value.id === 1 ? "oops" : Text(item)), { scrollTo });
    items.value = numbered(100);
    expect(app.takeErrors().map(String)).toContainEqual(expect.stringContaining("a child must be a view"));
    scrollTo.value = 99;
    await app.frames();
    expect(inSight(app).at(-1)[0]).toBe("99");
  });
});

describe("changing items", () => {
  test("rows in sight stay in place, with their nodes, when items come and go above them", async () => {
    const items = state(numbered(1000));
    const Row = (item, index) => Label$().text(() => `${item.value.id}@${index.value}`);
    const app = await show(items, Row, { scrollTo: 500, scrollAlign: "start" });
    const node = app.findByText("501@501", Label);
    items.value = [...numbered(300, 5000), ...items.value.map((item) => ({ ...item }))];
    await app.frames();
    expect([inSight(app)[0], node.text]).toEqual([["500@800", 0], "501@801"]);
    items.value = items.value.filter(({ id }) => id > 500 && id < 5000);
    await app.frames();
    expect([inSight(app)[0], node.text]).toEqual([["501@0", 0], "501@0"]);
    items.value = [{ id: -1 }, ...items.value];
    await app.frames();
    expect(inSight(app)[0]).toEqual(["-1@0", 0]);
  });

  test("a log sticks to its end until the player scrolls away, and again once they are back", async () => {
    const lines = state(["same"]);
    const app = await show(lines, (line) => Label$().text(line), { stickToEnd: true });
    const add = (...more) => ((lines.value = [...lines.value, ...more].slice(-500)), app.frames());
    await add(...Array(600).fill("same"), "two\nlines");
    expect(inSight(app).at(-1)).toEqual(["two\nlines", 251]);
    await add(...numbered(40).map(({ id }) => `line ${id}`));
    await app.wheel(app.find("List"), -2);
    const before = inSight(app);
    await add("unseen");
    expect(inSight(app)).toEqual(before);
    await app.wheel(app.find("List"), 5);
    await add("seen");
    expect(inSight(app).at(-1)).toEqual(["seen", 277]);
  });

  test("after any changes, what shows is a gapless run of the items", async () => {
    const [items, scrollTo, columns] = [state([]), state(0), state(1)];
    const Row = (item, index) =>
      Label$()
        .text(() => `${item.value}@${index.value}`)
        .minSize(() => [0, 24 + (item.value % 4) * 20])
        .sizeV("fill");
    const app = await show(items, Row, { scrollTo, columns });
    const change = fc.oneof(
      fc.array(fc.nat(30), { maxLength: 60, size: "max" }).map((all) => () => (items.value = all)),
      fc.nat(60).map((at) => () => (items.value = items.value.toSpliced(at, 1))),
      fc.nat(60).map((at) => () => (items.value = items.value.toSpliced(at, 0, at))),
      fc.nat(70).map((at) => () => (scrollTo.value = at)),
      fc.integer({ min: 1, max: 3 }).map((count) => () => (columns.value = count)),
    );
    for (const act of fc.sample(change, { seed: 18, numRuns: 200 })) {
      act();
      await app.frames();
      const labels = app.findAll(Label);
      const first = Number(labels[0]?.text.split("@")[1] ?? 0);
      const wanted = items.value.map((item, at) => `${item}@${at}`);
      expect(labels.map(({ text }) => text)).toEqual(wanted.slice(first, first + Math.max(labels.length, 1)));
      const rects = labels.filter((_, at) => at % columns.value === 0).map((label) => label.getGlobalRect());
      expect(rects.slice(1).map(({ position }) => position.y)).toEqual(rects.slice(0, -1).map(({ end }) => end.y));
      if (labels.length < wanted.length) expect(rects[0].position.y <= 0 && rects.at(-1).end.y >= 300).toBe(true);
    }
  });
});

describe("focus", () => {
  const Between = (list) =>
    VBoxContainer$(Button$().text("above"), list.name("List").minSize([200, 300]), Button$().text("below"));

  test("arrows and the gamepad walk past the rows in sight, and leave only at the ends", async () => {
    const app = await render(Between(List(numbered(30), Press, { rowHeight: 40 })), { size: [300, 400] });
    app.findByText("above", Button).grabFocus();
    const walked = [];
    for (let step = 0; step < 31; step++) {
      if (step % 3 === 0) await app.key("down");
      else if (step % 3 === 1) await app.gamepadButton("dpadDown");
      else for (const tilt of [0.8, 1, 0]) await app.gamepadAxis("leftY", tilt);
      walked.push(focused(app));
      if (step === 20) expect(inSight(app, Button).at(-1)).toEqual(["20", 260]);
    }
    expect(walked).toEqual([...numbered(30).map(({ id }) => `${id}`), "below"]);
    await app.key("up");
    expect(focused(app)).toBe("29");
  });

  test("in a focus scope it gets the first focus, its rows come before a nearer button, and A presses", async () => {
    const pressed = [];
    const Row = (item) => Press(item).onSignal("pressed", ({ text }) => pressed.push(text));
    const list = List(numbered(30), Row, { rowHeight: 100 }).minSize([200, 200]);
    const menu = VBoxContainer$(list, Button$().text("below")).spacing(0).focusScope({ wrap: true });
    const app = await render([menu, Button$().text("outside").position([0, 199]).size([200, 20])]);
    await app.frames();
    const walked = [focused(app)];
    for (let step = 0; step < 4; step++) walked.push(await app.key("down").then(() => focused(app)));
    await app.gamepadButton("a");
    expect([walked, pressed]).toEqual([["0", "1", "2", "3", "4"], ["4"]]);
  });

  test("a grid is walked by column, page and end, and headings are skipped", async () => {
    const Cell = (item) => (item.value.id >= 3 && item.value.id < 6 ? Text(item) : Press(item));
    const app = await show(numbered(100_000), Cell, { rowHeight: 50, columns: 3 });
    app.find("List", Control).grabFocus();
    const walked = [];
    for (const key of ["right", "down", "pagedown", "end", "up", "pageup", "home"])
      walked.push(await app.key(key).then(() => focused(app)));
    expect(walked).toEqual(["1", "7", "22", "99999", "99996", "99981", "0"]);
  });

  test("focusing the list leaves it where it was scrolled to", async () => {
    const app = await render(List(numbered(1000), Press, { rowHeight: 50, scrollTo: 300 }).name("List"));
    app.find("List", Control).grabFocus();
    await app.frames(3);
    expect([focused(app), inSight(app, Button).at(-1)]).toEqual(["294", ["300", 310]]);
  });

  test("it starts on one item with scrollTo and that row's autofocus", async () => {
    const Row = (item) => Press(item).autofocus(item.value.id === 300);
    const app = await render(List(numbered(1000), Row, { rowHeight: 50, scrollTo: 300 }).name("List"));
    await app.frames(3);
    expect([focused(app), inSight(app, Button).at(-1)]).toEqual(["300", ["300", 310]]);
  });

  test("a field keeps its focus and text while it is scrolled away", async () => {
    const app = await show(numbered(1000), (item) => LineEdit$(`F${item.value.id}`), { rowHeight: 40 });
    await app.click(app.find("F1"));
    await app.type("a");
    await app.wheel(app.find("List"), 40);
    await app.type("b");
    expect([focused(app), app.findAll(/^F\d/).length < 15]).toEqual(["ab", true]);
  });

  test("the focus goes to the item that takes a removed one's place", async () => {
    const items = state(numbered(3));
    const remove = (item) => () => (items.value = items.value.filter((other) => other !== item.value));
    const app = await show(items, (item) => Press(item).onSignal("pressed", remove(item)));
    app.findByText("1", Button).grabFocus();
    const walked = [];
    for (const key of ["enter", "enter"]) walked.push(await app.key(key).then(() => focused(app)));
    expect(walked).toEqual(["2", "0"]);
  });

  test("a list of plain text takes the focus itself, and scrolls by keys", async () => {
    const app = await render(Between(List(numbered(100), Text, { rowHeight: 25 })), { size: [300, 400] });
    app.findByText("above", Button).grabFocus();
    for (const key of ["down", "down", "down"]) await app.key(key);
    expect(inSight(app)[0][0]).toBe("3");
    for (const key of ["end", "down"]) await app.key(key);
    expect([inSight(app).at(-1)[0], focused(app)]).toEqual(["99", "below"]);
  });
});

describe("touch", () => {
  test("a finger scrolls over buttons without pressing one, a fling glides, and a tap presses", async () => {
    const pressed = [];
    const Row = (item) => Press(item).onSignal("pressed", ({ text }) => pressed.push(text));
    const app = await show(numbered(10_000), Row, { rowHeight: 50 });
    const top = () => Number(inSight(app, Button)[0][0]);
    await app.touch(0, [50, 260]);
    await app.touch(0, [50, 60]);
    await app.frames(20);
    await app.touch(0, null);
    await app.frames(5);
    expect([inSight(app, Button)[0], pressed]).toEqual([["4", 0], []]);
    await app.swipe([50, 260], [50, 60]);
    await app.frames(20);
    expect(top()).toBeGreaterThan(15);
    await app.tap([50, 100]);
    const stoppedAt = top();
    await app.frames(20);
    expect([top(), pressed]).toEqual([stoppedAt, []]);
    await app.tap(app.findByText(`${stoppedAt + 2}`));
    expect(pressed).toEqual([`${stoppedAt + 2}`]);
  });

  test("a row keeps its taps and sideways swipes, and a covered list stays still", async () => {
    const [seen, isCovered] = [[], state(false)];
    const Row = (item) =>
      Text(item)
        .onTap(() => seen.push("tap"))
        .onSwipe((_, { direction }) => seen.push(direction));
    const list = List(numbered(100), Row).name("List").size([200, 300]);
    const app = await render([list, Control$().size([200, 300]).visible(isCovered)]);
    await app.swipe([180, 100], [20, 110]);
    isCovered.value = true;
    await app.swipe([50, 260], [50, 60]);
    expect(inSight(app)[0]).toEqual(["0", 0]);
    isCovered.value = false;
    await app.swipe([50, 260], [50, 60]);
    expect([seen, inSight(app)[0][0] === "0"]).toEqual([["left"], false]);
  });
});
