import path from "node:path";
import ts from "typescript";
import { expect, it } from "vitest";
import { projectDeclaration, readProject } from "../../../src/integrations/ldtk/format/index.js";
import { tempFolder } from "../../support/folders.js";
import { entities, entity, field, intGrid, json, level, project } from "./fixture.js";

const AWKWARD = 'say "hi" \\ */\n\u2028';
const chest = [field("gold", "Int", 1), field("loot", "Array<LocalEnum.Item>", [])];
const placed = [entity("Chest", [0, 0], { fieldInstances: chest }), entity("Bat", [0, 0])];
const castle = project(
  [
    level("Gate", [entities(placed), intGrid(["1"])], { fieldInstances: [field("dark", "Bool", true)] }),
    level(AWKWARD),
  ],
  { defs: { enums: [{ identifier: "Item", values: [{ id: "Knife" }, { id: "Boots" }] }] } },
);

// A line marked "stale" must fail with the declaration and compile without it. One marked "narrow" is the reverse.
const GAME = `
import { Node2D$, Sprite2D$, state } from "gdview";
import { LDExported, LDLevelView, LDProject, LDWorldView } from "gdview/ldtk";
import type { LDEntity, LDField, LDLevel, LDLevelName } from "gdview/ldtk";
const castle = LDProject.load("res://castle.ldtk");
const gate = castle.level("Gate");
const [chest] = gate.entitiesOf("Chest");
const view = LDLevelView(castle, { level: state<LDLevelName<"res://castle.ldtk">>("Gate"), collision: ["walls"] });
const Item = LDExported("Item", ["Knife", "Boots"]);
enum Own { knife = "Knife" }
const Plain = (entity: LDEntity, level: LDLevel, project: LDProject) => Node2D$().zIndex(entity.field("any")?.asInt() ?? 0);
view.position([1, 2]).onSpawn("Chest", Plain).onSpawn("Bat", () => {}).onSpawned((node, each) => each.field("gold")?.asInt());
view.onSpawn("Chest", (it, level) => Sprite2D$().anchor([8, 8], { within: it.size }).zIndex(castle.collisionLayer("walls", level)));
LDLevelView(castle, { level: () => gate.neighbours[0].level });
LDWorldView(castle).onSpawn("Chest", (it: LDEntity<"res://castle.ldtk", "Chest">) => void it.field("gold")?.asFloat());
castle.level(${JSON.stringify(AWKWARD)});
LDProject.load("res://other.ldtk").level("Any").entities[0].field("any")?.asColor();
export const anyField: LDField | undefined = chest.field("gold");
export const own: [("Knife" | "Boots")[]?, Own[]?] = [chest.field("loot")?.asEnumArray(Item), chest.field("loot")?.asEnumArray(Own)];
export const first = chest.field("loot")?.asArray()[0]?.asEnum();
export const loot: ("Knife" | "Boots")[] | undefined = chest.field("loot")?.asEnumArray(); // narrow
export const items: readonly ("Knife" | "Boots")[] = castle.enumValues("Item"); // narrow
castle.level("Keep"); // stale
LDProject.load("castle.ldtk").level("Keep"); // stale
LDLevelView(castle, { level: "Keep" }); // stale
LDLevelView(castle, { level: () => "Keep" }); // stale
LDWorldView(castle, { world: "Moon" }); // stale
view.scale([2, 2]).onSpawn("Rat", () => null); // stale
view.onSpawn("Bat", (bat) => void bat.field("gold")); // stale
view.onSpawned((node, each) => each.field("coins")); // stale
chest.field("coins"); // stale
chest.field("gold")?.asString(); // stale
chest.field("gold")?.asArray(); // stale
chest.field("loot")?.asEnumArray().includes("Sword"); // stale
gate.field("light"); // stale
gate.layer("Sky"); // stale
gate.entities[0].identifier === "Rat"; // stale
castle.toc("Chest")[0].field("coins"); // stale
castle.collisionLayer("floors"); // stale
castle.enumValues("Mood"); // stale
`;

function failingLines(declaration) {
  const folder = tempFolder({ "game.mts": GAME, "files.d.mts": `import "gdview/ldtk";\n${declaration}` });
  const root = path.resolve(import.meta.dirname, "../../..");
  const { config } = ts.readConfigFile(path.join(root, "tsconfig.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const files = ["game.mts", "files.d.mts"].map((name) => path.join(folder, name));
  const program = ts.createProgram(files, { ...options, types: [] });
  const problems = files.flatMap((file) => ts.getPreEmitDiagnostics(program, program.getSourceFile(file)));
  const lines = problems.map(
    ({ file, start }) => file.text.split("\n")[file.text.slice(0, start).split("\n").length - 1],
  );
  return [...new Set(lines)];
}

const marked = (mark) => GAME.split("\n").filter((line) => line.endsWith(`// ${mark}`));

it("refuses each name that the project lacks, once it is declared", () => {
  const declaration = projectDeclaration(readProject(json(castle), "res://castle.ldtk"));
  expect(failingLines(declaration)).toEqual(marked("stale"));
});

it("takes any name until then", () => {
  expect(failingLines("")).toEqual(marked("narrow"));
});
