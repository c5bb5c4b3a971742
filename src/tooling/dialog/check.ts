import { existsSync } from "node:fs";
import path from "node:path";
import { type InlineConfig, normalizePath, resolveConfig } from "vite";
import { warn } from "../../common/report.js";
import { decodeJson, decodeText } from "../../common/text.js";
import { poEntryOf } from "../../dialog/translation/index.js";
import { listAssets } from "../../engine-files/index.js";
import { viteConfigFor } from "../commands/vite-config.js";
import { modulesIn } from "../extract/code.js";
import { measureCoverage } from "../extract/coverage.js";
import { Findings } from "../extract/texts.js";
import { MAIN_FILES } from "../project.js";
import type { PluginContext } from "../vite/context.js";
import { moduleSettings } from "../vite/types.js";
import { loadDialogs } from "./dialog-modules.js";
import { type Finding, type Known, dialogFindings, inkFindings, yarnFindings } from "./findings.js";
import { GameCode } from "./game-code.js";
import { type AssetReaders, readScripts, readersOf } from "./scripts.js";
import { type PlacedString, scriptStrings } from "./strings.js";

export interface CheckOptions {
  /** More names at which the game starts conversations, with commas between them. */
  from?: string | string[];
}

interface Game {
  readonly folder: string;
  readonly assets: string;
  readonly config: InlineConfig;
}

/** A writer's folder of scripts, or a Godot project, is its own `res://`. */
async function gamesIn(folder: string): Promise<Game[]> {
  const configured = await viteConfigFor(folder, "build");
  if (!configured.configFile && !MAIN_FILES.some((name) => existsSync(path.join(folder, name)))) {
    return [{ folder, assets: folder, config: {} }];
  }
  const config = await resolveConfig({ ...configured, logLevel: "warn" }, "build");
  const context: PluginContext = config.plugins.find(({ name }) => name === "gdview:config")?.api;
  return context.games.map((game) => ({ ...game, config: moduleSettings(config) }));
}

function matchesIn(assets: AssetReaders, files: RegExp, read: (bytes: Uint8Array, path: string) => string[]): string[] {
  return [...assets].flatMap(([file, bytes]) => (files.test(file) ? read(bytes(), file) : []));
}

function knownOf(assets: AssetReaders, code: GameCode, hasCode: boolean, { from = [] }: CheckOptions): Known {
  const quoted = (text: string, pattern: RegExp): string[] => [...text.matchAll(pattern)].map(([, name]) => name);
  // A level or a scene may say where each character starts.
  const placed = matchesIn(assets, /\.(ldtkl?|tscn|tres)$/, (bytes, file) =>
    quoted(decodeText(bytes, file), /"([\p{L}\p{N}_.]+)"/gu),
  );
  // Yarn's editor keeps a list of the game's commands and functions.
  const defined = matchesIn(assets, /\.ysls\.json$/, (bytes, file) =>
    quoted(JSON.stringify(decodeJson(bytes, file)), /"yarnName":"(.*?)"/gi),
  );
  const given = [from].flat().flatMap((names) => String(names).split(/\s*,\s*/));
  return {
    starts: new Set([...code.names, ...placed, ...given]),
    handled: hasCode || defined.length > 0 ? new Set([...defined, ...code.names]) : undefined,
  };
}

function missingTranslations(
  game: Game,
  assets: AssetReaders,
  code: GameCode,
  strings: readonly PlacedString[],
): Finding[] {
  if (strings.length === 0 || assets.size === 0) return [];
  const texts = new Findings();
  for (const { string, place } of strings) texts.add({ ...poEntryOf(string), places: [place], isDialog: true });
  const ids = new Set(strings.map(({ string }) => string.id));
  const holdsDialog = (bytes: Uint8Array): boolean =>
    Buffer.from(bytes)
      .toString()
      .replaceAll("\0", "")
      .split(/[\n,;\t"]/)
      .some((cell) => ids.has(cell));
  const sheets = matchesIn(assets, /\.[ct]sv$/i, (bytes, file) => (holdsDialog(bytes) ? [file] : []));
  for (const file of [...code.findings.loaded, ...sheets]) texts.loaded.add(file);
  const { lacking, problems } = measureCoverage(listAssets(game.assets), texts);
  // An English column that has none of the dialog is there for the game's other texts.
  const missing = [...lacking].flatMap(([locale, list]) =>
    locale === "en" && list.length === texts.texts.size
      ? []
      : list.map(({ id, places }) => ({
          place: places[0],
          message: `The ${locale} translation of ${JSON.stringify(id)} is missing.`,
        })),
  );
  return [...missing, ...problems.map((message) => ({ place: "", message }))];
}

async function checkGame(game: Game, options: CheckOptions): Promise<{ lines: string[]; count: number }> {
  const assets = readersOf(existsSync(game.assets) ? listAssets(game.assets) : []);
  const scripts = readScripts(assets);
  const modules = modulesIn(game.folder);
  const code = new GameCode(game.folder, modules);
  const dialogs = await loadDialogs(code.dialogModules, { ...game.config, root: game.folder });
  for (const place of dialogs.unreached)
    warn(`${place}: this dialog is made inside a function, so it was not checked.`);
  const known = knownOf(assets, code, modules.length > 0, options);
  const written = dialogs.made.flatMap(({ place, dialog, tools }) =>
    tools.dialogStrings(dialog).map((string) => ({ string, place: `${place}:1` })),
  );
  const findings: Finding[] = [
    ...scripts.mistakes.map(({ file, line, column, message }) => ({ place: `${file}:${line}:${column}`, message })),
    ...yarnFindings(scripts.yarn, known),
    ...scripts.ink.flatMap((story) => inkFindings(story, known)),
    ...dialogFindings(dialogs, code, known),
    ...missingTranslations(game, assets, code, [...scriptStrings(scripts), ...written]),
  ];
  const onDisk = (place: string): string =>
    normalizePath(
      path.relative(
        ".",
        path.join(place.startsWith("res://") ? game.assets : game.folder, place.replace("res://", "")),
      ),
    );
  const lines = findings.map(({ place, message }) => (place ? `${onDisk(place)}: ${message}` : message));
  const count = scripts.yarn.length + scripts.ink.length + dialogs.made.length;
  return { lines: [...new Set(lines)].sort(new Intl.Collator("en", { numeric: true }).compare), count };
}

/** `gdview dialog check`: prints what is wrong with a game's dialogs, and fails if anything is. */
export async function checkDialogs(folder: string, options: CheckOptions = {}): Promise<void> {
  let [problems, stories] = [0, 0];
  for (const game of await gamesIn(path.resolve(folder))) {
    const { lines, count } = await checkGame(game, options);
    if (lines.length > 0) console.log(lines.join("\n"));
    problems += lines.length;
    stories += count;
  }
  if (problems > 0) throw new Error(`The dialogs have ${problems} ${problems > 1 ? "problems" : "problem"}.`);
  console.log(
    stories > 0 ? `Found no problem in ${stories} ${stories > 1 ? "stories" : "story"}.` : "Found no dialog to check.",
  );
}
