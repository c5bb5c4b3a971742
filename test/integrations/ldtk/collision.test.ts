import {
  CharacterBody2D$,
  CollisionShape2D$,
  Node2D$,
  RectangleShape2D$,
  RigidBody2D$,
  PhysicsMaterial$,
} from "gdview";
import { PhysicsPointQueryParameters2D, StaticBody2D } from "gdview/godot";
import { LDLevelView, LDProject, LDWorldView } from "gdview/ldtk";
import { render } from "gdview/testing";
import { expect, it } from "vitest";
import { assetFolder, intGrid, level, project as projectJson } from "./fixture.js";

const project = LDProject.load("res://game.ldtk");
const show = (levels, ...views) =>
  render(Node2D$("Scene", views), { assets: assetFolder({ "game.ldtk": projectJson(levels) }) });
const box = CollisionShape2D$().shape(RectangleShape2D$().size([6, 6]));

function groupsAt(app, position, mask = 0xffffffff) {
  const query = new PhysicsPointQueryParameters2D();
  query.position = position;
  query.collisionMask = mask;
  const hits = app.find("Scene").getWorld2d().directSpaceState.intersectPoint(query);
  return [...new Set(hits.map((hit) => hit.collider.name))];
}

it("puts each group on its own physics layer, solid inside, with the layer's offset, even when hidden", async () => {
  const grid = intGrid(["123", "11."], { __pxTotalOffsetX: 100, visible: false });
  const app = await show([level("A", [grid])], LDLevelView(project, { level: "A" }));
  await app.frames(1);
  const points = [
    [4, 4],
    [104, 4],
    [112, 4],
    [108, 8],
    [120, 4],
    [120, 12],
  ];
  expect(points.map((point) => groupsAt(app, point))).toEqual([[], ["walls"], ["walls"], ["walls"], ["ladder"], []]);
  expect(groupsAt(app, [120, 4], project.collisionLayer("walls"))).toEqual([]);
  expect(groupsAt(app, [120, 4], project.collisionLayer("ladder"))).toEqual(["ladder"]);
});

it.each([
  [false, []],
  [["ladder"], ["ladder"]],
])("builds only what collision: %j asks for", async (collision, expected) => {
  const app = await show([level("A", [intGrid(["13"])])], LDLevelView(project, { level: "A", collision }));
  expect(app.findAll(StaticBody2D).map((body) => body.name)).toEqual(expected);
});

// The floor is made of two values, is ragged beneath, and runs through three levels.
const floor = ["................", "1212121212121212", "1.1..11.1.111..1"];
const levels = [0, 1, 2].map((at) => level(`L${at}`, [intGrid(floor)], { worldX: at * 128, pxWid: 128 }));

it("lets a rigid box slide along a floor without catching", async () => {
  const slider = RigidBody2D$("Slider", box)
    .position([4, 5])
    .linearVelocity([100, 0])
    .linearDampMode("replace")
    .physicsMaterialOverride(PhysicsMaterial$().friction(0));
  const app = await show(levels, LDWorldView(project), slider);
  await app.frames(210);
  const { position, linearVelocity } = app.find("Slider");
  expect(position.x).toBeGreaterThan(340);
  expect(position.y).toBeCloseTo(5.15, 0);
  expect(linearVelocity.x).toBeCloseTo(100, 0);
});

it("lets a character walk along a floor and slide down a wall", async () => {
  const mover = (name, velocity) =>
    CharacterBody2D$(name, box).onPhysicsProcess((body) => {
      body.velocity = velocity;
      body.moveAndSlide();
    });
  const wall = level("Wall", [intGrid(Array(24).fill([".11", ".2."]).flat())], { worldY: 100 });
  const movers = [mover("Walker", [120, 300]).position([4, 0]), mover("Climber", [300, 120]).position([0, 104])];
  const app = await show([...levels, wall], LDWorldView(project), movers);
  await app.frames(170);
  expect(app.find("Walker").position.x).toBeGreaterThan(335);
  expect(app.find("Walker").isOnFloor()).toBe(true);
  expect(app.find("Climber").position.y).toBeGreaterThan(435);
  expect(app.find("Climber").position.x).toBeCloseTo(5, 0);
});
