import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { type InlineConfig, normalizePath, resolveConfig } from "vite";
import { toError, warn } from "../../common/report.js";
import { decodeText } from "../../common/text.js";
import { listAssets, readAsset } from "../../engine-files/index.js";
import { writePo } from "../../i18n/format/index.js";
import { viteConfigFor } from "../commands/vite-config.js";
import type { Project } from "../project.js";
import type { PluginContext } from "../vite/context.js";
import { moduleSettings } from "../vite/types.js";
import { modulesIn, scanModule } from "./code.js";
import { measureCoverage } from "./coverage.js";
import { type DialogModule, scanDialogs, scanScripts } from "./dialogs.js";
import { scanScene } from "./scenes.js";
import { Findings, type FoundText } from "./texts.js";

export interface ExtractOptions {
  /** The template's path, relative to the game's folder. */
  out?: string;
  check?: boolean;
}

const TEMPLATE = "messages.pot";

async function findTexts(folder: string, assets: Map<string, string>, config: InlineConfig): Promise<Findings> {
  const findings = new Findings();
  const nameOf = (file: string): string => normalizePath(path.relative(folder, file));
  const modules = modulesIn(folder).map((file): DialogModule => {
    const code = decodeText(readFileSync(file), nameOf(file));
    try {
      return { file, code, calls: scanModule(code, nameOf(file), findings) };
    } catch (cause) {
      throw new Error(`${nameOf(file)} could not be read: ${toError(cause).message}`, { cause });
    }
  });
  for (const file of assets.values()) if (/\.tscn$/i.test(file)) scanScene(readAsset(file), nameOf(file), findings);
  const withDialogs = modules.filter(({ calls }) => calls.length > 0);
  await scanDialogs(withDialogs, { ...config, root: folder }, findings);
  scanScripts(assets, nameOf, findings);
  return findings;
}

function lineOn({ id, context, places, isDialog }: FoundText): string {
  return `  ${JSON.stringify(id)}${context && !isDialog ? ` (${context})` : ""} at ${places[0]}`;
}

/** Writes one game's template and its report. Gives the reasons for which the command fails. */
async function extractGame(game: Project, config: InlineConfig, options: ExtractOptions): Promise<string[]> {
  const assets = existsSync(game.assets) ? listAssets(game.assets) : new Map<string, string>();
  const findings = await findTexts(game.folder, assets, config);
  const failures: string[] = [];
  const total = findings.texts.size;

  const file = path.resolve(game.folder, String(options.out ?? TEMPLATE));
  const name = path.relative(".", file);
  const text = writePo([...findings.texts.values()]);
  if (existsSync(file) && readFileSync(file, "utf8").replaceAll("\r\n", "\n") === text) {
    console.log(`${name} is up to date, with ${total} texts`);
  } else if (options.check)
    failures.push(`${name} is ${existsSync(file) ? "stale" : "missing"}. Run "gdview extract".`);
  else {
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, text);
    console.log(`Wrote ${name}, with ${total} texts`);
  }

  const { lacking, problems } = measureCoverage(assets, findings);
  for (const [locale, texts] of lacking) {
    const summary =
      texts.length === 0 ? `${locale} has all ${total} texts` : `${locale} lacks ${texts.length} of ${total}:`;
    console.log([summary, ...texts.map(lineOn)].join("\n"));
    if (options.check && texts.length > 0) failures.push(`${locale} is incomplete.`);
  }
  for (const message of [...findings.notices, ...problems]) warn(message);
  if (problems.length > 0)
    failures.push(`Mend the faulty ${problems.length > 1 ? "translations" : "translation"} above.`);
  return failures;
}

/** `gdview extract`: collects a game's texts into a gettext template, and tells what each language lacks. */
export async function extract(folder: string, options: ExtractOptions = {}): Promise<void> {
  if (options.out !== undefined && !/\.pot$/i.test(String(options.out))) {
    throw new Error(`--out names a template, which ends in .pot. "${options.out}" could be someone's translation.`);
  }
  const config = await resolveConfig({ ...(await viteConfigFor(folder, "build")), logLevel: "warn" }, "build");
  const context: PluginContext = config.plugins.find(({ name }) => name === "gdview:config")?.api;
  const failures: string[] = [];
  for (const game of context.games) failures.push(...(await extractGame(game, moduleSettings(config), options)));
  if (failures.length > 0) throw new Error(failures.join(" "));
}
