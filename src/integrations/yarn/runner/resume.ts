import {
  type Resumption,
  type SaveData,
  type Script,
  findRewordedPlace,
  reachLine,
  resume,
} from "../../../dialog/internal.js";
import type { YarnMemory } from "./memory.js";

/** Finds a save's position in a script. With `rereads`, the values and conditions on show are read afresh. */
export function resumeYarn(script: Script, save: SaveData, memory: YarnMemory, rereads: boolean): Resumption {
  const found = resume(script, save, memory, findRewordedPlace);
  const { stop, report } = found;
  if (
    report &&
    save.stop.kind !== "idle" &&
    ![...save.detours, save.stop.place].some(({ branch }) => branch === report.branch)
  ) {
    // A story's first node is no fit place to go on: it may be another character's.
    const message = `The saved Yarn node "${save.stop.place.branch}" is gone, so the conversation ends.`;
    return { detours: [], stop: { kind: "idle" }, report: { branch: "", reason: "branchRemoved", message } };
  }
  if (!rereads || !stop || stop.kind === "idle") return found;
  const prompt = found.prompt && reachLine(found.prompt.node, memory);
  if (stop.kind === "line") return { ...found, prompt, stop: { kind: "line", line: prompt ?? stop.line } };
  return { detours: found.detours, prompt, next: stop.node };
}
