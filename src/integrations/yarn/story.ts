import { describe } from "../../common/describe.js";
import type { DialogString } from "../../dialog/index.js";
import { LiveScript, type Mistake, ScriptError, checkOptionsWithId, dialogStrings } from "../../dialog/internal.js";
import { type Program, link } from "./format/link.js";
import type { CompiledFile, YarnType } from "./format/syntax.js";
import type { AnyYarnNames, YarnNames } from "./names.js";
import type { GameFunction } from "./runner/evaluator.js";
import { type Tree, plant } from "./runner/tree.js";

/** A checked Yarn script. It holds no progress, so any number of runners can share it. */
export interface YarnStory<Names extends YarnNames = AnyYarnNames> {
  readonly id: string;
  /** The titles of its nodes, in order. A node group has one. */
  readonly nodes: ReadonlyArray<Names["nodes"]>;
  /** Its speakers, lines and options, for translators. */
  readonly strings: readonly DialogString[];
  /** The headers of a node, such as `tags`. Of a node group, those of its first member. */
  headers(node: Names["nodes"]): Readonly<Record<string, string | undefined>>;
  /** It only carries the types. */
  readonly names?: Names;
}

interface Values {
  boolean: boolean;
  number: number;
  string: string;
}

/** A function that scripts may call. */
export interface YarnFunction<Takes extends readonly YarnType[] = readonly YarnType[]> {
  readonly takes: Takes;
  readonly gives: YarnType;
  readonly call: (...args: { -readonly [At in keyof Takes]: Values[Takes[At]] }) => Values[YarnType];
}

export type Takings = Record<string, readonly YarnType[]>;

/** The functions that a Yarn story may call, and its id. */
export interface YarnOptions<Functions extends Takings = Takings> {
  /** The game's functions, as in `{ roll: { takes: ["number"], gives: "number", call: (sides) => 4 } }`. */
  readonly functions?: { readonly [Name in keyof Functions]: YarnFunction<Functions[Name]> };
  /** Ties saves to this story, so that another story refuses them. Default: `"yarn"`. */
  readonly id?: string;
  /** The language that it is written in, for `[plural]` and `[ordinal]`. Default: the project file's, or `"en"`. */
  readonly language?: string;
}

/** One reading of a story's files. */
class Version {
  #tree: Tree | undefined;

  constructor(
    readonly program: Program,
    readonly language: string,
  ) {}

  get tree(): Tree {
    return (this.#tree ??= plant(this.program));
  }
}

export interface StoryParts {
  readonly live: LiveScript<Version>;
  readonly functions: ReadonlyMap<string, GameFunction>;
}

export type ReadStory = (functions: StoryParts["functions"]) => { files: CompiledFile[]; language?: string };

const stories = /* @__PURE__ */ new WeakMap<object, StoryParts>();

function checkFunctions(functions: object, owner: string): StoryParts["functions"] {
  const isType = (type: unknown): boolean => type === "boolean" || type === "number" || type === "string";
  for (const [name, given] of Object.entries(functions)) {
    const { takes, gives, call } = Object(given) as Partial<GameFunction>;
    if (
      Array.isArray(takes) &&
      takes.every((type) => isType(type) || type === "any") &&
      isType(gives) &&
      typeof call === "function"
    )
      continue;
    throw new TypeError(
      `The function "${name}" of ${owner} must be like { takes: ["number"], gives: "boolean", call: (n) => n > 1 }. ` +
        'The types are "boolean", "number" and "string".',
    );
  }
  return new Map(Object.entries(functions));
}

/** A story that reads its files when it first needs them. `owner` names the caller in errors. */
export function makeStory<Names extends YarnNames>(
  read: ReadStory,
  options: Omit<YarnOptions, "functions"> & { functions?: object },
  owner: string,
): YarnStory<Names> {
  const { id = "yarn" } = checkOptionsWithId(options, ["functions", "id", "language"], owner);
  const functions = checkFunctions(options.functions ?? {}, owner);
  const live = new LiveScript(() => {
    const { files, language = "en" } = read(functions);
    const mistakes: Mistake[] = [];
    const program = link(files, functions, mistakes);
    const message = 'There is no node. One is "title: Start", then "---", its lines, and "===".';
    if (program.nodes.size === 0) mistakes.push({ file: files[0].file, line: 1, column: 1, message });
    if (mistakes.length > 0) throw new ScriptError(mistakes);
    return new Version(program, options.language ?? language);
  });
  const story: YarnStory<Names> = {
    id,
    get nodes() {
      return [...live.current.program.nodes.keys()];
    },
    get strings() {
      return dialogStrings(live.current.tree.dialog);
    },
    headers: (node) => live.current.program.nodes.get(node)?.[0].headers ?? {},
  };
  stories.set(story, { live, functions });
  return story;
}

export function partsOf(story: object): StoryParts {
  const parts = stories.get(story);
  if (parts) return parts;
  throw new TypeError(`Expected a story made by loadYarn or compileYarn, not ${describe(story)}.`);
}
