import path from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { asepriteDeclaration, isAsepriteAsset } from "../../../src/integrations/aseprite/format/index.js";
import { writeAseprite } from "../../support/aseprite-writer.js";
import { tempFolder } from "../../support/folders.js";
import { exportSheet } from "./sheet-export.js";

const AWKWARD = 'say "hi" \\ */\n';
const hero = writeAseprite({
  width: 1,
  height: 1,
  frames: [{}],
  layers: [
    { name: "Gear", group: true },
    { name: "Hat", depth: 1 },
  ],
  tags: ["Idle", "Run", AWKWARD].map((name) => ({ name, from: 0, to: 0 })),
  slices: [{ name: "Panel", keys: [{ bounds: [0, 0, 1, 1] }] }],
});

const GAME = `
import { state } from "gdview";
import { AseFile, AseNinePatch$, AseSprite, AseSprite$, type AseTagName } from "gdview/aseprite";
declare const computedPath: string;
declare const fast: boolean;
const HERO = "res://hero.aseprite";
AseSprite$(HERO, { autoplay: "Idle", layer: ["Gear/Hat", "Hat"] }).position([1, 2]).animation(() => (fast ? "Run" : "Idle"));
AseSprite$("hero").animation(state<AseTagName<typeof HERO>>("Run")).autoplay(${JSON.stringify(AWKWARD)});
AseSprite$(computedPath, { autoplay: "Anything" });
export const anySprite: AseSprite = new AseSprite(HERO);
AseSprite$(HERO).ref(state<AseSprite | undefined>(undefined));
AseNinePatch$(HERO, "Panel").size([10, 10]);
AseSprite$(HERO, { autoplay: "Walk" }); // stale
AseSprite$("hero.aseprite", { layer: "Cap" }); // stale
AseSprite$("hero").flipH(true).animation("Walk"); // stale
AseSprite$(HERO).animation(() => (fast ? "Run" : "Walk")); // stale
AseSprite$(HERO).autoplay("Walk"); // stale
AseSprite$(HERO).layer("Cap"); // stale
AseSprite$(HERO).onReady((node) => node.play("Walk")); // stale
AseSprite$(HERO).onReady((node) => node.animation === "Walk"); // stale
new AseSprite(HERO).slice("Box"); // stale
AseFile.load(HERO).tag("Walk"); // stale
AseNinePatch$(HERO, "Box"); // stale
AseSprite$("res://villain.aseprite"); // stale
`;

function linesWithErrors(declarations) {
  const folder = tempFolder({ "game.mts": GAME, "files.d.mts": `export {};\n${declarations}` });
  const root = path.resolve(import.meta.dirname, "../../..");
  const { config } = ts.readConfigFile(path.join(root, "tsconfig.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const [game, files] = ["game.mts", "files.d.mts"].map((name) => path.join(folder, name));
  const program = ts.createProgram([game, files], { ...options, types: [] });
  const errors = program.getSemanticDiagnostics(program.getSourceFile(game));
  return [...new Set(errors.map(({ start }) => GAME.split("\n")[GAME.slice(0, start).split("\n").length - 1]))];
}

test("with the declaration, a name that the file lacks fails to compile at each use", () => {
  const stale = GAME.split("\n").filter((line) => line.endsWith("// stale"));
  expect(linesWithErrors(asepriteDeclaration(hero, "res://hero.aseprite"))).toEqual(stale);
});

test("without it, any string will do", () => {
  expect(linesWithErrors("")).toEqual([]);
});

test("an export is told from other JSON files", () => {
  const sheet = Buffer.from(exportSheet({ title: "a", durations: [100], layers: [], tags: [] }));
  expect(isAsepriteAsset(sheet, "res://a.json")).toBe(true);
  expect(asepriteDeclaration(sheet, "res://a.json")).toMatch(/tags: "default";\s+layers: never;/);
  expect(isAsepriteAsset(Buffer.from('{ "frames": 60 }'), "res://settings.json")).toBe(false);
});
