import { textsOf } from "../../dialog/internal.js";
import { compileFiles } from "./format/compile.js";
import { readCompiled } from "./format/compiled.js";
import type { AnyYarnNames } from "./names.js";
import { type Takings, type YarnOptions, type YarnStory, makeStory, partsOf } from "./story.js";

/**
 * Compiles Yarn scripts, given by file name as text or bytes. It needs no engine. It throws for a mistake, with its
 * file, line and column.
 *
 * @example compileYarn({ "shop.yarn": text })
 */
export function compileYarn<const Functions extends Takings>(
  files: Readonly<Record<string, string | Uint8Array>>,
  options: YarnOptions<Functions> = {},
): YarnStory {
  const texts = textsOf(files, "compileYarn", "shop.yarn");
  const story = makeStory<AnyYarnNames>(
    (functions) => ({ files: readCompiled(texts) ?? compileFiles(texts, functions) }),
    options,
    "compileYarn",
  );
  void partsOf(story).live.current;
  return story;
}
