import { describe } from "../../common/describe.js";
import { checkName, flatten, kindOf } from "./arguments.js";
import { compile } from "./compile.js";
import type { DialogBranch } from "./steps.js";
import type { Script } from "./tree.js";

/** A checked script. It holds no progress, so any number of runners can share it. */
export interface DialogDefinition {
  readonly id: string;
  /** The names of its branches, in order. */
  readonly branches: readonly string[];
}

type Branches = DialogBranch | null | undefined | false | readonly Branches[];

const scripts = /* @__PURE__ */ new WeakMap<DialogDefinition, Script>();

/**
 * Defines a conversation. It throws if a jump has no target, or a branch name or an id repeats.
 *
 * @example Dialog("guard", Branch("main", Guard("Halt!"), Choice("Bye.", End)))
 */
export function Dialog(id: string, ...branches: Branches[]): DialogDefinition {
  checkName(id, "The id of a Dialog");
  const all = flatten(branches);
  if (all.length === 0) throw new TypeError(`Dialog "${id}" needs at least one Branch.`);
  if (all.some((item) => kindOf(item) !== "branch")) {
    throw new TypeError(`Dialog "${id}" holds only branches. Put its steps in Branch("main", …).`);
  }
  const script = compile(id, all as DialogBranch[]);
  const dialog = { id, branches: [...script.branches.keys()] };
  scripts.set(dialog, script);
  return dialog;
}

export function scriptOf(dialog: DialogDefinition): Script {
  const script = scripts.get(dialog);
  if (script) return script;
  throw new TypeError(`Expected a dialog made by Dialog(…), not ${describe(dialog)}.`);
}
