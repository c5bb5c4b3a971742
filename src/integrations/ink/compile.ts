import { didYouMean } from "../../common/suggest.js";
import { textsOf } from "../../dialog/internal.js";
import { compileStory } from "./format/compile.js";
import { isCompiledInk } from "./format/read.js";
import { type InkOptions, type InkStory, makeStory, partsOf } from "./story.js";

/**
 * Compiles an ink story from files that are given by name, as text or bytes. The first is the story, and may include
 * the others or be compiled JSON. It needs no engine. It throws for a mistake, with its file, line and column.
 *
 * @example compileInk({ "main.ink": text, "inn.ink": more })
 */
export function compileInk(files: Readonly<Record<string, string | Uint8Array>>, options: InkOptions = {}): InkStory {
  const texts = textsOf(files, "compileInk", "main.ink");
  const [[root, first]] = texts;
  const read = (path: string): string => {
    const text = texts.get(path);
    if (text !== undefined) return text;
    throw new Error(`"${path}" was not given.${didYouMean(path, texts.keys())}`);
  };
  const story = makeStory(
    root,
    () => (/\.json$/i.test(root) || isCompiledInk(first) ? first : compileStory(root, read)),
    options,
    "compileInk",
  );
  void partsOf(story).live.current;
  return story;
}
