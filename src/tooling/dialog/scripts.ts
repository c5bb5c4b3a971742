import { readFileSync } from "node:fs";
import { extensionOf, resolvePath } from "../../common/paths.js";
import { toError } from "../../common/report.js";
import { decodeText } from "../../common/text.js";
import { type Mistake, ScriptError, describeMistake } from "../../dialog/internal.js";
import { type Survey, compileStory, isCompiledInk, surveyOf } from "../../integrations/ink/internal.js";
import { type YarnProject, readYarnProject } from "../../integrations/yarn/internal.js";
import { type FoundYarnStory, findYarnStories } from "./yarn-stories.js";

/** How to read each of a game's assets, by `res://` path. */
export type AssetReaders = ReadonlyMap<string, () => Uint8Array>;

export interface FoundInkStory {
  readonly path: string;
  readonly json: string;
  readonly survey: Survey;
  /** The lines of its files. A story that was compiled elsewhere has none. */
  readonly sources: ReadonlyMap<string, readonly string[]>;
}

/** A game's Yarn and ink stories. */
export interface Scripts {
  readonly yarn: readonly FoundYarnStory[];
  readonly ink: readonly FoundInkStory[];
  readonly mistakes: readonly Mistake[];
}

/** `files` gives the place on disk of each name under `res://`. */
export function readersOf(files: Iterable<readonly [string, string]>): AssetReaders {
  return new Map([...files].map(([name, file]) => [`res://${name}`, () => readFileSync(file)]));
}

/** Only its start is decoded, since a game may have large JSON files. */
const startsAsInk = (bytes: Uint8Array): boolean =>
  isCompiledInk(
    Buffer.from(bytes.subarray(0, 80))
      .toString("latin1")
      .replace(/[^ -~]/g, ""),
  );

function readInk(path: string, texts: ReadonlyMap<string, string>): FoundInkStory {
  const sources = new Map<string, string[]>();
  const read = (file: string): string => {
    const text = texts.get(file);
    if (text === undefined) throw new Error(`"${file}" was not found.`);
    sources.set(file, text.split("\n"));
    return text;
  };
  const json = extensionOf(path) === "json" ? (texts.get(path) ?? "") : compileStory(path, read);
  return { path, json, survey: surveyOf(json, path), sources };
}

/** An `INCLUDE` is relative to the story's first file, so one that leads nowhere from here is matched by its end. */
function inkRoots(texts: ReadonlyMap<string, string>): string[] {
  const included = new Set<string>();
  for (const [path, text] of texts) {
    for (const [, name] of text.matchAll(/^[ \t]*INCLUDE[ \t]+(.*?)[ \t]*(?:\/\/.*)?$/gm)) {
      const near = resolvePath(name, path);
      const found = texts.has(near)
        ? [near]
        : [...texts.keys()].filter((other) => other.endsWith(`/${name.replaceAll("\\", "/")}`));
      for (const other of found) if (other !== path) included.add(other);
    }
  }
  return [...texts.keys()].filter((path) => !included.has(path));
}

/** Compiles all that it can, and never throws. */
export function readScripts(assets: AssetReaders): Scripts {
  const mistakes: Mistake[] = [];
  const attempt = (file: string, work: () => unknown): void => {
    try {
      work();
    } catch (error) {
      if (error instanceof ScriptError) mistakes.push(...error.mistakes);
      else mistakes.push({ file, line: 1, column: 1, message: toError(error).message.replace(`${file}: `, "") });
    }
  };
  const [yarnTexts, inkTexts] = [new Map<string, string>(), new Map<string, string>()];
  const projects = new Map<string, YarnProject>();
  for (const [path, read] of assets) {
    const extension = extensionOf(path);
    attempt(path, () => {
      if (extension === "yarnproject") projects.set(path, readYarnProject(read(), path));
      if (extension === "yarn") yarnTexts.set(path, decodeText(read(), path));
      if (extension === "ink" || (extension === "json" && startsAsInk(read())))
        inkTexts.set(path, decodeText(read(), path));
    });
  }
  const yarn = findYarnStories(yarnTexts, projects, mistakes);
  const ink: FoundInkStory[] = [];
  for (const path of inkRoots(inkTexts)) attempt(path, () => ink.push(readInk(path, inkTexts)));
  // Files that include each other have no first one, which only compiling one of them tells.
  const stray = [...inkTexts.keys()].find(
    (path) => !ink.some((story) => story.path === path || story.sources.has(path)),
  );
  if (stray && mistakes.length === 0) attempt(stray, () => ink.push(readInk(stray, inkTexts)));
  // A file that is in two stories is compiled twice.
  return { yarn, ink, mistakes: [...new Map(mistakes.map((each) => [describeMistake(each), each])).values()] };
}
