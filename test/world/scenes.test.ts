import { Node2D$, instantiateScene, load, projectActions, projectAutoload, projectLayers, sceneNodes } from "gdview";
import { Button, Engine, HBoxContainer, Label, LinkButton, Node2D, PackedScene, Timer } from "gdview/godot";
import { engineCalls, render } from "gdview/testing";
import { expect, test } from "vitest";
import { tempFolder } from "../support/folders.js";
import { AWKWARD_NAMES, GODOT_PROJECT, RESERVED_NAMES } from "../support/scenes.js";

const assets = tempFolder(GODOT_PROJECT);

async function open(path) {
  const app = await render(Node2D$(), { assets });
  const scene = instantiateScene(path);
  app.root.addChild(scene.node);
  return scene;
}

test("reaches nodes by nesting, by path and by unique name, through instanced and inherited scenes", async () => {
  const pause = await open("ui/pause.tscn");
  const start = pause.Panel.Start.node;
  expect(start).toBeInstanceOf(Button);
  expect(start.text).toBe("Resume");
  for (const same of [pause.get("Panel/Start"), pause.Panel.get("Start"), pause.get("%Start"), pause["%Start"].node])
    expect(same).toBe(start);
  expect(pause.Panel.Quit.nodeOrNull).toBeInstanceOf(LinkButton);
  expect(pause.get("%Coins/%Amount")).toBe(pause.Panel.Coins.Amount.node);
  expect(pause.getOrNull("%Amount")).toBeNull();
});

test("reaches nodes of any name", async () => {
  const names = await open("res://names.tscn");
  for (const name of AWKWARD_NAMES) expect(names[name].node.name).toBe(name);
  for (const name of RESERVED_NAMES) expect(names.get(name)).toBeInstanceOf(Timer);
  expect(await names).toBe(names);
});

test("a node that is gone throws with what is there, or is null", async () => {
  const menu = await open("res://ui/menu.tscn");
  const { Start } = menu.Panel;
  Start.node.name = "Starts";
  expect(() => Start.node).toThrow(
    'res://ui/menu.tscn: there is no node "Panel/Start". "Panel" has "Starts", "Coins". Did you mean "Starts"?',
  );
  expect(() => menu.get("%Scor/Any")).toThrow('Did you mean "%Score"?');
  expect([Start.nodeOrNull, menu.getOrNull("Panel/Start")]).toEqual([null, null]);
  expect(() => menu.get(undefined)).toThrow("Expected a node's path, not undefined");
  menu.node.free();
  expect(() => menu.Panel.node).toThrow('the instance was freed, so "Panel" is gone');
  expect([menu.nodeOrNull, menu.Panel.nodeOrNull]).toEqual([null, null]);
});

test("a node of another class than the scene's throws, or is null, and one of a subclass will do", async () => {
  const pause = await open("res://ui/pause.tscn");
  const { Coins } = pause.Panel;
  function replaceAmount(node) {
    Coins.get("Amount").free();
    Coins.node.addChild(Object.assign(node, { name: "Amount" }));
    Object.assign(node, { owner: Coins.node, uniqueNameInOwner: true });
    return node;
  }
  class OwnLabel extends Label {}
  expect(replaceAmount(new OwnLabel())).toBe(Coins.Amount.node);
  replaceAmount(new Node2D());
  expect(() => Coins.Amount.node).toThrow('"Panel/Coins/Amount" is of the class Node2D, not Label as in the scene');
  expect([Coins.Amount.nodeOrNull, pause.getOrNull("%Coins/%Amount")]).toEqual([null, null]);
  expect(() => sceneNodes("res://ui/counter.tscn", pause.node).node).toThrow(
    'the root "Pause" is of the class Control',
  );
  expect(() => sceneNodes("res://ui/counter.tscn", null)).toThrow("needs the scene's root node, not null");
});

test("sceneNodes looks nothing up until it is used, and then costs one engine call", async () => {
  const root = (await open("res://ui/pause.tscn")).node;
  let menu;
  expect(engineCalls(() => (menu = sceneNodes("res://ui/menu.tscn", root)).Panel.Coins.Amount)).toBe(0);
  expect(menu.Panel.Coins.Amount.node).toBeInstanceOf(Label);
  expect(engineCalls(() => menu.Panel.Coins.Amount.node)).toBe(1);
});

test("fromScene hands over the accessors, and load the scene", async () => {
  const view = Node2D$().fromScene("ui/menu.tscn", (_, nodes) => (nodes.Panel.Start.node.text = "Go"));
  const app = await render(view, { assets });
  expect(app.find("Start", Button).text).toBe("Go");
  expect(load("ui/menu.tscn")).toBeInstanceOf(PackedScene);
});

test("polls and handles the actions of project.godot", async () => {
  let jumps = 0;
  const app = await render(
    Node2D$().onAction(projectActions, "jump", () => jumps++),
    { assets },
  );
  await app.key("space", true);
  expect([jumps, projectActions.isPressed("jump"), projectActions.axis('say "hi"', "jump")]).toEqual([1, true, 1]);
  await app.key("space", false);
  expect(projectActions.strength("jump")).toBe(0);
  expect(() => projectActions.isJustPressed("jumb")).toThrow('Did you mean "jump"?');
});

test("gives the bits of the layers that project.godot names, and follows a change to it", async () => {
  await render(Node2D$(), { assets });
  expect(projectLayers("2d_physics", "player", "far away")).toBe(1 + 2 ** 31);
  expect(projectLayers("3d_render", "player")).toBe(4);
  expect(() => projectLayers("2d_physics", "playr")).toThrow('no 2d_physics layer "playr". Did you mean "player"?');
  await render(Node2D$(), { assets: tempFolder({ "project.godot": '[layer_names]\n2d_physics/layer_2="player"\n' }) });
  expect(projectLayers("2d_physics", "player")).toBe(2);
});

test("starts an autoload of project.godot once, on its first use, and takes one that runs already", async () => {
  await render(
    Node2D$().onReady(() => (projectAutoload("Hud").Amount.node.text = "3")),
    { assets },
  );
  const window = Engine.getSceneTree().root;
  expect(window.getNode("Hud/Amount").text).toBe("3");
  expect(projectAutoload("Hud").node).toBe(window.getNode("Hud"));
  expect(projectAutoload("Score").node.get("points")).toBe(7);
  expect(() => projectAutoload("Hut")).toThrow('no autoload "Hut". Did you mean "Hud"?');

  await render(Node2D$(), { assets });
  const running = Object.assign(new HBoxContainer(), { name: "Hud" });
  window.addChild(running);
  expect(projectAutoload("Hud").node).toBe(running);
});
