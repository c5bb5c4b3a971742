import path from "node:path";
import { instantiateScene, load, projectAutoload, projectClass } from "gdview";
import { Node2D, Sprite2D, Vector2 } from "gdview/godot";
import { renderProject } from "gdview/testing";
import { beforeAll, describe, expect, test } from "vitest";
import { tempFolder } from "../../support/folders.js";
import { SCRIPTED_PROJECT } from "./scripted-project.js";

let folder;
let app;
beforeAll(async () => {
  app = await renderProject((folder = tempFolder(SCRIPTED_PROJECT)));
});

describe("TypeScript in a scene", () => {
  test("a class is its node's script, and gets the values that the scene stores", async () => {
    const { default: Player } = await import(path.join(folder, "player.ts"));
    const player = app.find("Player", Player);
    expect(player.getScript().resourcePath).toBe("res://player.ts");
    expect(player.seenAtReady).toEqual({ speed: 320, icon: 2, target: "Slime", stops: [1, 2.5], weapon: 9 });
  });

  test("a connection that the scene stores reaches its method", () => {
    const player = app.find("Player");
    const before = player.health;
    app.find("Slime").emitSignal("bit", 3);
    expect(player.health).toBe(before - 3);
  });

  test("GDScript calls its methods, uses its fields and hears its signals, in snake_case", () => {
    expect(app.find("Slime").call("meet", app.find("Player"))).toEqual([320, 5, 5, 9]);
    expect(app.find("Player").maxSpeed.value).toBe(100);
  });

  test("GDScript makes one of a preloaded script", () => {
    expect(app.find("Slime").call("forge")).toBe(1);
  });

  test("a component is a script too, with its stored values", () => {
    expect(app.findByText("Hello, Ada").getParent().name).toBe("Sign");
  });

  test("an autoload is ready before the GDScript after it, and main.ts may be a script", () => {
    expect(app.root.getChildren().map((node) => node.name)).toEqual(["Score", "Music", "Radio", "Main"]);
    expect(app.find("Radio").music).toBe(app.find("Music"));
    expect([app.find("Music").get("score_at_start"), app.find("Main").isMain]).toEqual([7, true]);
  });
});

describe("GDScript in TypeScript", () => {
  const Slime = projectClass("Slime");

  test("variables, methods and signals have camelCase names, inherited ones too", () => {
    const slime = app.find("Slime");
    const heard = [];
    slime.healthChanged.connect((health) => heard.push(health));
    slime.hitPoints = 20;
    expect([slime.takeDamage(4), slime.takeDamage(1, undefined), slime.takeDamage(1, 5), slime.hitPoints]).toEqual([
      16, 15, 10, 10,
    ]);
    expect(heard).toEqual([16, 15, 10]);
    expect([slime instanceof Sprite2D, "hitPoints" in app.root, "_secret" in slime]).toEqual([true, false, false]);
  });

  test("arguments are converted and checked as the engine's own are", () => {
    const slime = app.find("Slime");
    slime.home = [3, 4];
    slime.tags = ["wet"];
    expect([slime.home, slime.tags, slime.half(5)]).toEqual([Vector2(3, 4), ["wet"], 2.5]);
    expect(slime.count([slime, slime], { a: 1 })).toBe(3);
    expect(() => slime.takeDamage("x")).toThrow("takeDamage, argument 1");
    expect(() => slime.takeDamage()).toThrow("takeDamage: expected 1 arguments, got 0");
    expect(() => (slime.hitPoints = "many")).toThrow("hitPoints");
  });

  test("a function that awaits gives a promise", async () => {
    const answer = app.find("Slime").think();
    await app.frames(2);
    expect(await answer).toBe("done");
  });

  test("an autoload, an instance and a resource have their members", () => {
    expect(projectAutoload("Music").node.playTrack("cave")).toBe("playing cave");
    const { node } = instantiateScene("res://slime.tscn");
    expect([node.hitPoints, load("res://loot.tres").goldCoins]).toEqual([12, 30]);
    node.free();
  });

  test("a class_name gives new, instanceof, constants, enums and static members", () => {
    const made = new Slime(8);
    const [plain, Enemy] = [new Node2D(), projectClass("res://enemy.gd")];
    expect([made.hitPoints, made instanceof Enemy, plain instanceof Slime, null instanceof Slime]).toEqual([
      8,
      true,
      false,
      false,
    ]);
    expect([Slime.maxHealth, Slime.Mood, Slime.double(4)]).toEqual([99, { calm: 0, veryAngry: 5 }, 8]);
    Slime.spawned = 3;
    expect(Slime.spawned).toBe(3);
    const late = new Sprite2D();
    late.setScript(load("res://slime.gd"));
    expect(late instanceof Slime && late.half(1)).toBe(0.5);
    for (const node of [made, plain, late]) node.free();
    expect(() => new (projectClass("Slim"))()).toThrow('has the class_name "Slim". Did you mean "Slime"?');
  });
});
