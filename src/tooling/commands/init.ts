import {
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  statSync,
  writeFileSync,
} from "node:fs";
import path from "node:path";
import { didYouMean, listChoices } from "../../common/suggest.js";
import { isGodotProject } from "../../engine-files/index.js";
import { manifest, packageRoot } from "../library.js";
import { ownSpec } from "../own-spec.js";
import { MAIN_FILES, PACKAGES_MARK } from "../project.js";
import { DECLARATION_FILE, declareAssets } from "../types/declaration.js";

/** Folders of `template`. Each adds to its folder `common`. */
const TEMPLATES = ["coins", "blank", "platformer", "menu"];

const SCRIPTS = {
  dev: "gdview dev",
  start: "gdview dev",
  build: "gdview build",
  test: "vitest run",
  typecheck: "gdview types && tsc",
};

function packageJson(folder: string): string {
  const words = path
    .basename(folder)
    .normalize("NFKD")
    .toLowerCase()
    .replace(/\p{M}/gu, "")
    .match(/[a-z0-9]+/g);
  const name = words?.join("-") ?? "game";
  const { typescript, vitest } = manifest.devDependencies;
  const content = {
    name: name === "gdview" ? "game" : name,
    private: true,
    type: "module",
    scripts: SCRIPTS,
    dependencies: { gdview: ownSpec(packageRoot, manifest.version, folder) },
    devDependencies: { typescript, vitest },
  };
  return `${JSON.stringify(content, null, 2)}\n`;
}

function filesOf(template: string): [name: string, text: string][] {
  const folder = path.join(packageRoot, "template", template);
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => statSync(path.join(folder, name)).isFile())
    .sort()
    .map((name) => [name.replaceAll("\\", "/"), readFileSync(path.join(folder, name), "utf8")]);
}

function projectFiles(folder: string, template: string): Map<string, string> {
  // Saved games are kept by title, so each game needs its own.
  const title = JSON.stringify(path.basename(folder) || "My game");
  return new Map([
    ["package.json", packageJson(folder)],
    [".gitignore", "node_modules/\ndist/\ndist.zip\n"],
    ...[template, "common"]
      .flatMap(filesOf)
      .map(([name, text]) => [name, text.replaceAll('"My game"', () => title)] as const),
  ]);
}

const PROJECT_TEST = `import { renderProject } from "gdview/testing";
import { expect, test } from "vitest";

test("the game runs for a second without an error", async () => {
  const app = await renderProject(".");
  await app.frames(60);

  expect(app.root.getChildCount()).toBeGreaterThan(0);
});
`;

/** A Godot project has its game already, so it gets only the tools. Its scripts may be in any folder. */
function toolFiles(all: Map<string, string>): Map<string, string> {
  const files = new Map([...all].filter(([name]) => !name.includes("/")));
  const config = { ...JSON.parse(all.get("tsconfig.json") ?? "{}"), include: ["**/*.ts"] };
  return files
    .set("tsconfig.json", `${JSON.stringify(config, null, 2)}\n`)
    .set("test/game.test.ts", PROJECT_TEST)
    .set(PACKAGES_MARK, "");
}

function nextSteps(folder: string, keptManifest: boolean): string[] {
  const relative = path.relative(".", folder);
  const enter = relative === "" ? [] : [`cd ${/^[\w./\\-]+$/.test(relative) ? relative : `"${relative}"`}`];
  if (!keptManifest) return [...enter, "npm install", "npm start"];
  const { typescript, vitest } = manifest.devDependencies;
  const own = existsSync(path.join(folder, "node_modules/gdview"))
    ? []
    : [`npm install "gdview@${ownSpec(packageRoot, manifest.version, folder)}"`];
  return [...enter, ...own, `npm install --save-dev "typescript@${typescript}" "vitest@${vitest}"`, "npx gdview dev"];
}

export function init(location: string, options: { template?: string } = {}): void {
  const { template = TEMPLATES[0] } = options;
  if (!TEMPLATES.includes(template)) {
    const advice = didYouMean(String(template), TEMPLATES) || ` Choose one of ${listChoices(TEMPLATES)}.`;
    throw new Error(`there is no template "${template}".${advice}`);
  }
  const target = path.resolve(location);
  if (statSync(target, { throwIfNoEntry: false })?.isFile()) throw new Error(`${target} is a file, not a folder.`);
  const main = MAIN_FILES.find((name) => existsSync(path.join(target, name)));
  const isGodot = isGodotProject(target);
  if (isGodot && options.template)
    throw new Error(`${target} is a Godot project, so it has its game already. Leave --template out.`);
  if (main && !isGodot)
    throw new Error(`${target} already has a ${main}, so nothing was written. Name a new folder: gdview init my-game`);
  mkdirSync(target, { recursive: true });
  const folder = realpathSync(target);

  const kept: string[] = [];
  function write(name: string, text: string): void {
    const file = path.join(folder, name);
    if (lstatSync(file, { throwIfNoEntry: false })) kept.push(name);
    else {
      mkdirSync(path.dirname(file), { recursive: true });
      writeFileSync(file, text, { flag: "wx" });
    }
    console.log(kept.includes(name) ? `  kept   ${name}, which was there already` : `  wrote  ${name}`);
  }
  const files = projectFiles(folder, template);
  for (const [name, text] of isGodot ? toolFiles(files) : files) write(name, text);
  const assets = isGodot ? folder : path.join(folder, "assets");
  mkdirSync(assets, { recursive: true });
  write(DECLARATION_FILE, declareAssets(assets, undefined, isGodot).text);
  console.log(["\nTo play it:", ...nextSteps(folder, kept.includes("package.json"))].join("\n  "));
}
