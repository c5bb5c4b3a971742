import type { DialogString } from "../../dialog/index.js";
import { dialogStrings, walk } from "../../dialog/internal.js";
import { listStrings } from "../../integrations/ink/internal.js";
import { plant } from "../../integrations/yarn/internal.js";
import type { FoundInkStory, Scripts } from "./scripts.js";
import type { FoundYarnStory } from "./yarn-stories.js";

/** A text to translate. Its place is its `res://` path, line and column. */
export interface PlacedString {
  readonly string: DialogString;
  readonly place: string;
}

/** Where the first of an ink story's lines that `matches` stands, or else where the story does. */
export function placeInInk({ path, sources }: FoundInkStory, matches: (line: string) => boolean): string {
  for (const [file, lines] of sources) {
    const at = lines.findIndex(matches);
    if (at >= 0) return `${file}:${at + 1}:${lines[at].search(/\S/) + 1}`;
  }
  return `${path}:1:1`;
}

function yarnStrings({ program }: FoundYarnStory): PlacedString[] {
  const { dialog, script, sources } = plant(program);
  const places = new Map<string, string>();
  for (const block of script.branches.values()) {
    walk(block, ({ id, step }) => {
      const { statement, node, option } = sources.get(step) ?? {};
      const text = option?.text ?? (statement?.kind === "line" ? statement.text : undefined);
      if (!text) return;
      for (const key of [id, `speaker.${text.speaker}`])
        if (!places.has(key)) places.set(key, `${node?.file}:${text.line}:${text.column}`);
    });
  }
  return dialogStrings(dialog).map((string) => ({ string, place: places.get(string.id) ?? "" }));
}

function inkStrings(story: FoundInkStory): PlacedString[] {
  return listStrings(story.survey).map((string) => {
    const longest = string.text.split(/\{\d+\}/).reduce((a, b) => (b.length > a.length ? b : a));
    return { string, place: placeInInk(story, (line) => line.includes(longest.trim())) };
  });
}

/** The texts of a game's Yarn and ink stories. A story that is too faulty to lay out has none. */
export function scriptStrings({ yarn, ink, mistakes }: Scripts): PlacedString[] {
  const ofYarn = yarn.flatMap((story) => {
    try {
      return story.program.nodes.size > 0 ? yarnStrings(story) : [];
    } catch (error) {
      if (mistakes.length === 0) throw error;
      return [];
    }
  });
  return [...ofYarn, ...ink.flatMap(inkStrings)];
}
