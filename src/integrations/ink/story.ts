import { describe } from "../../common/describe.js";
import type { DialogString } from "../../dialog/index.js";
import { LiveScript, checkOptionsWithId } from "../../dialog/internal.js";
import { surveyOf } from "./format/read.js";
import { listStrings } from "./format/strings.js";
import { type Survey, TOP } from "./format/survey.js";
import type { InkFunction, InkFunctions, InkNames } from "./names.js";

/** A compiled ink story. It holds no progress, so any number of runners can share it. */
export interface InkStory<Names extends InkNames = InkNames> {
  readonly id: string;
  /** Its knots and stitches, such as `inn` and `inn.bar`. */
  readonly nodes: ReadonlyArray<Names["nodes"]>;
  /** Its speakers, lines and choices, for translators. */
  readonly strings: readonly DialogString[];
  /** It only carries the types. */
  readonly names?: Names;
}

/** The external functions of an ink story, and its id. */
export interface InkOptions<Names extends InkNames = InkNames> {
  /** Its `EXTERNAL` functions. A runner may add its own. */
  readonly functions?: InkFunctions<Names>;
  /** Ties saves to this story, so that another story refuses them. Default: `"ink"`. */
  readonly id?: string;
}

/** One reading of a story's files. */
export interface Version {
  readonly path: string;
  readonly json: string;
  readonly survey: Survey;
}

export interface StoryParts {
  readonly live: LiveScript<Version>;
  readonly functions: ReadonlyMap<string, InkFunction>;
}

const stories = /* @__PURE__ */ new WeakMap<object, StoryParts>();

export function checkFunctions(functions: object | undefined, owner: string): Map<string, InkFunction> {
  const entries = Object.entries(functions ?? {});
  const wrong = entries.find(([, call]) => typeof call !== "function");
  if (!wrong) return new Map(entries);
  throw new TypeError(`The function "${wrong[0]}" of ${owner} must be a function, not ${describe(wrong[1])}.`);
}

/** A story that reads its JSON when it first needs it. `owner` names the caller in errors. */
export function makeStory<Names extends InkNames>(
  path: string,
  read: () => string,
  options: InkOptions<Names>,
  owner: string,
): InkStory<Names> {
  const { id = "ink" } = checkOptionsWithId(options, ["functions", "id"], owner);
  const live = new LiveScript((): Version => {
    const json = read();
    return { path, json, survey: surveyOf(json, path) };
  });
  const story: InkStory<Names> = {
    id,
    get nodes() {
      return [...live.current.survey.knots.keys()].filter((name) => name !== TOP);
    },
    get strings() {
      return listStrings(live.current.survey);
    },
  };
  stories.set(story, { live, functions: checkFunctions(options.functions, owner) });
  return story;
}

export function partsOf(story: object): StoryParts {
  const parts = stories.get(story);
  if (parts) return parts;
  throw new TypeError(`Expected a story made by loadInk or compileInk, not ${describe(story)}.`);
}
