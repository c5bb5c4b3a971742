import { extensionOf } from "../../common/paths.js";
import { decodeText } from "../../common/text.js";
import { followFiles } from "../../dialog/internal.js";
import { assetPath, listFiles, readBytes } from "../../godot/assets/index.js";
import { readCompiled } from "./format/compiled.js";
import { readYarnProject } from "./format/project.js";
import type { YarnNames, YarnNamesOf } from "./names.js";
import { compileSource } from "./source-compiler.js";
import { type Takings, type ReadStory, type YarnOptions, type YarnStory, makeStory, partsOf } from "./story.js";

/** `used` gets the paths of the files that were read. */
function readStory(paths: readonly string[], used: Set<string>): ReadStory {
  return (functions) => {
    let language: string | undefined;
    const scripts = paths.flatMap((path) => {
      if (extensionOf(path) !== "yarnproject") return path;
      const project = readYarnProject(readBytes(path), path);
      language ??= project.language;
      const members = listFiles(path.slice(0, path.indexOf("//") + 2)).filter(project.includes);
      if (members.length === 0) throw new Error(`${path}: its "sourceFiles" match no .yarn file.`);
      return members.sort();
    });
    for (const path of scripts) used.add(path);
    const texts = new Map(scripts.map((path) => [path, decodeText(readBytes(path), path)]));
    return { files: readCompiled(texts) ?? compileSource(texts, functions), language };
  };
}

/**
 * A story made of `.yarn` files, or of those that a `.yarnproject` lists. It may be called before the engine runs. Under
 * `gdview dev` it follows edits of its files.
 *
 * @example loadYarn("res://shop.yarn", "res://inn.yarn")
 */
export function loadYarn<Path extends string, const Functions extends Takings>(
  paths: Path | readonly Path[],
  options?: YarnOptions<Functions>,
): YarnStory<YarnNamesOf<Path>>;
export function loadYarn<Path extends string>(...paths: [Path, ...Path[]]): YarnStory<YarnNamesOf<Path>>;
export function loadYarn(...args: Array<string | readonly string[] | YarnOptions | undefined>): YarnStory<YarnNames> {
  const last = args[args.length - 1];
  const options = (args.length > 1 && typeof last !== "string" ? (args.pop() ?? {}) : {}) as YarnOptions;
  const paths = (args.flat() as string[]).map(assetPath);
  if (paths.length === 0) throw new TypeError('loadYarn takes at least one path, such as "res://shop.yarn".');
  const used = new Set(paths);
  const story = makeStory(readStory(paths, used), options, "loadYarn");
  const hasProject = paths.some((path) => extensionOf(path) === "yarnproject");
  followFiles(partsOf(story).live, paths, (path) => used.has(path) || (hasProject && extensionOf(path) === "yarn"));
  return story;
}
