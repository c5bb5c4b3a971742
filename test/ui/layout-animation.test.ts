import {
  Control$,
  ForEach,
  HBoxContainer$,
  MarginContainer$,
  Rect2,
  Vector2,
  VBoxContainer$,
  batch,
  reducedMotion,
  state,
} from "gdview";
import { render } from "gdview/testing";
import { afterEach, expect, test } from "vitest";

afterEach(() => void (reducedMotion.value = false));

async function column() {
  const names = state(["A", "B", "C"]);
  const Row = ({ value }) => Control$(value).minSize([50, 100]).animateLayout();
  const app = await render(VBoxContainer$(ForEach(names, Row)).spacing(0));
  const tops = () => names.value.map((name) => app.find(name).position.y);
  async function path(name, frames) {
    const places = [];
    while (frames-- > 0) places.push((await app.frames(1), app.find(name).position.y));
    return places;
  }
  return { app, names, tops, path };
}

test("rows start in place, and glide to their new places", async () => {
  const { names, tops, path } = await column();
  expect(tops()).toEqual([0, 100, 200]);
  names.value = ["C", "A", "B"];
  const places = await path("C", 20);
  expect(places[0]).toBeGreaterThan(150);
  expect(new Set(places).size).toBeGreaterThan(10);
  expect(places).toEqual(places.toSorted((a, b) => b - a));
  expect(tops()).toEqual([0, 100, 200]);
});

test("a row that is turned round halfway does not jump, and a new row does not glide", async () => {
  const { app, names, tops, path } = await column();
  names.value = ["B", "C"];
  const places = await path("C", 3);
  names.value = ["New", "A", "B", "C"];
  places.push(...(await path("C", 1)));
  expect(app.find("A").position.y).toBe(100);
  places.push(...(await path("C", 20)));
  expect(Math.max(...places.slice(1).map((y, at) => Math.abs(y - places[at])))).toBeLessThan(40);
  expect(tops()).toEqual([0, 100, 200, 300]);
});

test("with reduced motion rows jump", async () => {
  const { app, names, tops } = await column();
  reducedMotion.value = true;
  names.value = ["C", "B"];
  await app.frames(1);
  expect(tops()).toEqual([0, 100]);
});

async function table(isPileFirst) {
  const [hand, pile] = [state([1, 2]), state([])];
  const Cards = (cards, size) =>
    HBoxContainer$(
      ForEach(cards, (id) => Control$(`Card ${id.value}`).minSize([size, size]).animateLayout().matchedGeometry(id)),
    ).spacing(0);
  const sides = [Cards(hand, 40).position([0, 300]), MarginContainer$(Cards(pile, 80)).padding(20).position([480, 0])];
  const app = await render(Control$(isPileFirst ? sides.reverse() : sides));
  await app.frames(2);
  const rect = () => app.find("Card 2").getGlobalRect();
  const play = () =>
    batch(() => (isPileFirst ? ([pile.value, hand.value] = [[2], [1]]) : ([hand.value, pile.value] = [[1], [2]])));
  return { app, rect, play, hand, pile };
}

test.each([false, true])("a card flies from hand to pile, and grows (pile first: %s)", async (isPileFirst) => {
  const { app, rect, play } = await table(isPileFirst);
  play();
  await app.frames(1);
  expect(rect().position.distanceTo([40, 300])).toBeLessThan(90);
  expect(rect().size.x).toBeLessThan(50);
  await app.frames(4);
  expect(rect().position.x).toBeGreaterThan(150);
  expect(rect().position.x).toBeLessThan(480);
  await app.frames(25);
  expect([rect(), app.find("Card 2").zIndex]).toEqual([Rect2(500, 20, 80, 80), 0]);
});

test("a card does not fly with reduced motion, or from one that went long ago", async () => {
  const { app, rect, play, hand, pile } = await table(false);
  reducedMotion.value = true;
  play();
  await app.frames(1);
  expect(rect().position).toEqual(Vector2(500, 20));
  reducedMotion.value = false;
  pile.value = [];
  await app.frames(5);
  hand.value = [1, 2];
  await app.frames(1);
  expect(rect().position).toEqual(Vector2(40, 300));
});
