import { reportError } from "../common/report.js";
import { currentScope } from "../reactive/index.js";
import { admitsOutermost, runCallback, type Callback } from "./callbacks.js";

/** Node's stack runs out at about 200. That would unwind through the engine, and leave it in the middle of its work. */
const DEEPEST = 100;

let depth = 0;
/** Holds until the outermost callback returns, or a handler that sets off two more would never end. */
let isRunaway = false;

/** For hosts: as `runCallback`, unless callbacks keep setting each other off. */
export function runNested(callback: Callback, args: unknown[]): unknown {
  if (isRunaway || (depth === 0 && !admitsOutermost(callback))) return undefined;
  if (depth >= DEEPEST) {
    isRunaway = true;
    const error = new RangeError(`handlers set each other off more than ${DEEPEST} deep. Break the cycle.`);
    return reportError(currentScope()?.locate(error) ?? error);
  }
  depth++;
  try {
    return runCallback(callback, args);
  } finally {
    if (--depth === 0) isRunaway = false;
  }
}
