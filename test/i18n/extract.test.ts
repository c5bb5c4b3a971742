import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { extract } from "../../src/tooling/extract/index.js";
import { tempFolder, writeFiles } from "../support/folders.js";

let printed;
beforeEach(() => {
  printed = [];
  for (const stream of ["log", "warn"]) vi.spyOn(console, stream).mockImplementation((text) => printed.push(text));
});
afterEach(() => void vi.restoreAllMocks());

const template = (folder) => readFileSync(path.join(folder, "messages.pot"), "utf8");
const entries = (folder) => template(folder).trim().split("\n\n").slice(1);
const MAIN = `import { Label$, loadTranslations, t as tr } from "gdview";
loadTranslations("others.csv"); // é 😀
export const view = (count: number, name: string) =>
  Label$()
    .text(() => tr("{count} apple", { count }, { plural: "{count} apples" }))
    .tooltipText("Say \\"hi\\"")
    .text("42")
    .text(tr(count ? \`Op\` + "en" : "Shut", {}, { context: "door" }) + tr(name));
const t = (text) => text;
t("Not gdview's");
`;

test("it collects calls, fixed texts and scenes, and warns of what is computed", async () => {
  const scene = '[gd_scene format=3]\n[node name="A" type="Button"]\ntext = "Shut"\n';
  const folder = tempFolder({
    "main.ts": MAIN,
    "a.test.ts": MAIN,
    "assets/a.tscn": scene,
    "assets/others.csv": "keys,de",
  });
  await extract(folder);
  expect(entries(folder)).toEqual([
    '#: main.ts:5\nmsgid "{count} apple"\nmsgid_plural "{count} apples"\nmsgstr[0] ""\nmsgstr[1] ""',
    '#: main.ts:6\nmsgid "Say \\"hi\\""\nmsgstr ""',
    '#: main.ts:8\nmsgctxt "door"\nmsgid "Open"\nmsgstr ""',
    '#: main.ts:8\nmsgctxt "door"\nmsgid "Shut"\nmsgstr ""',
    '#: assets/a.tscn:2\nmsgid "Shut"\nmsgstr ""',
  ]);
  expect(printed.at(-1)).toContain("main.ts:8: this text is computed");
});

test("it tells what each language lacks, and fails on a faulty translation", async () => {
  const sheet = `keys,?context,?plural,fr,fr_CA,pl
{count} apple,,{count} apples,pomme,,jabłko
,,,pommes,,jabłka
Open,door,,Ouverte,,Otwarte
Shut,door,,Fermée,,{x}
"Say ""hi""",,,Salut,Allô,`;
  const folder = tempFolder({ "main.ts": MAIN, "assets/others.csv": sheet, "assets/monsters.csv": "id,hp\nrat,3" });
  await expect(extract(folder)).rejects.toThrow("Mend the faulty translations");
  expect(printed.slice(1)).toEqual([
    "fr has all 4 texts",
    "fr_CA has all 4 texts",
    'pl lacks 3 of 4:\n  "{count} apple" at main.ts:5\n  "Say \\"hi\\"" at main.ts:6\n  "Shut" (door) at main.ts:8',
    expect.stringContaining("computed"),
    expect.stringContaining('res://others.csv, line 2: "{count} apple" has 2 plural forms, but pl needs 3'),
    expect.stringContaining('res://others.csv, line 5: "{x}" has {x}'),
  ]);
});

test("--check writes nothing, and fails on a stale template or a missing text", async () => {
  const folder = tempFolder({ "main.ts": 'import * as gd from "gdview"; gd.t("Play");' });
  await expect(extract(folder, { check: true })).rejects.toThrow("messages.pot is missing");
  expect(existsSync(path.join(folder, "messages.pot"))).toBe(false);
  await extract(folder);
  await extract(folder, { check: true });
  writeFiles(folder, { "assets/de.po": template(folder).replace("Language: ", "Language: de") });
  await expect(extract(folder, { check: true })).rejects.toThrow("de is incomplete");
  await expect(extract(folder, { out: "assets/de.po" })).rejects.toThrow("ends in .pot");
});

test("it collects dialogs under their ids, exported or not", async () => {
  const script = `import { Branch, Dialog, DialogRunner, Speaker, engineTranslator } from "gdview";
const gate = Dialog("gate", Branch("main", Speaker("Guard")("Halt", { id: "halt" })));
export const runner = new DialogRunner(gate, { translate: engineTranslator("fr.csv") });
export const later = () => Dialog("inn", Branch("main", "Rest"));`;
  const folder = tempFolder({ "main.ts": script, "assets/fr.csv": "keys,fr\nhalt,Halte" });
  await extract(folder);
  expect(entries(folder)[1]).toBe('#. Guard in gate > main\n#: main.ts:2\nmsgctxt "halt"\nmsgid "Halt"\nmsgstr ""');
  expect(printed.slice(1)).toEqual([
    'fr lacks 1 of 2:\n  "Guard" at main.ts:2',
    expect.stringContaining("main.ts:4: this dialog is made inside a function"),
  ]);
});
