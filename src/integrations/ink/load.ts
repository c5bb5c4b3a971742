import { extensionOf } from "../../common/paths.js";
import { decodeText } from "../../common/text.js";
import { followFiles } from "../../dialog/internal.js";
import { assetPath, readBytes } from "../../godot/assets/index.js";
import { isCompiledInk } from "./format/read.js";
import type { InkNamesOf } from "./names.js";
import { compileSource } from "./source-compiler.js";
import { type InkOptions, type InkStory, makeStory, partsOf } from "./story.js";

/**
 * The story in an `.ink` file and those that it includes, or in a compiled `.json` file. It may be called before the
 * engine runs. Under `gdview dev` it follows edits of its files.
 *
 * @example loadInk("res://story.ink", { functions: { roll: () => 4 } })
 */
export function loadInk<Path extends string>(
  path: Path,
  options: InkOptions<InkNamesOf<Path>> = {},
): InkStory<InkNamesOf<Path>> {
  const root = assetPath(path);
  const used = new Set([root]);
  const readFile = (file: string): string => (used.add(file), decodeText(readBytes(file), file));
  const read = (): string => {
    const text = readFile(root);
    return extensionOf(root) === "json" || isCompiledInk(text) ? text : compileSource(root, readFile);
  };
  const story = makeStory(root, read, options, "loadInk");
  followFiles(partsOf(story).live, [root], (file) => used.has(file));
  return story;
}
