import type { Stop } from "../runner/flow.js";
import { type Offer, type ReachedLine, reachLine } from "../runner/shown.js";
import type { Memory } from "../runner/state.js";
import { type MenuNode, type Script, type ScriptNode, isLine, isMenu, nodeAfter } from "../script/tree.js";
import type { Place, SaveData, SavedLine, SavedOffer, SavedStop } from "./format.js";
import { findPlace, placeOf } from "./places.js";

/** Tells that a save could not resume where it was made, because the script has changed there. */
export interface DialogRestoreReport {
  /** The branch at whose start the dialog resumed. */
  readonly branch: string;
  readonly reason: "stepChanged" | "branchRemoved";
  readonly message: string;
}

/** How a save resumes: at `stop`, or else by playing from `next`. */
export interface Resumption {
  readonly detours: ScriptNode[];
  readonly stop?: Stop;
  readonly next?: ScriptNode;
  readonly prompt?: ReachedLine;
  readonly report?: DialogRestoreReport;
}

export function saveStop(stop: Stop, line: ReachedLine | undefined): SavedStop {
  if (stop.kind === "idle") return stop;
  if (stop.kind === "line") return { kind: "line", place: placeOf(stop.line.node), said: stop.line.said };
  const place = placeOf(stop.node);
  const prompt = line ? { place: placeOf(line.node), said: line.said } : null;
  if (stop.kind === "effect") return { kind: "effect", place, prompt };
  const offers = stop.offers.map(({ choice, text, enabled }) => ({ key: choice.key, text, enabled }));
  return { kind: "menu", place, prompt, offers };
}

type Find = (place: Place) => ScriptNode | undefined;

function findLine(find: Find, { place, said }: SavedLine, memory: Memory): ReachedLine | undefined {
  const node = find(place);
  if (!node || !isLine(node)) return undefined;
  const { text, speaker } = node.step;
  const isSame = text.template === said.text.template && speaker?.name.template === said.speaker?.template;
  return isSame && speaker?.id === said.speaker?.id ? { node, said } : reachLine(node, memory);
}

/** The choices as they were offered, unless the menu has been edited and must be read afresh. */
function findOffers(menu: MenuNode, place: Place, saved: readonly SavedOffer[]): Offer[] | undefined {
  if (menu.block.passage.marks[menu.mark].key !== place.spot.key) return undefined;
  const byKey = new Map(saved.map((offer) => [offer.key, offer]));
  const offers = menu.choices.flatMap((choice) => {
    const offer = byKey.get(choice.key);
    return offer && offer.text.template === choice.step.text?.template ? { ...offer, choice } : [];
  });
  return offers.length === saved.length && offers.some((offer) => offer.enabled) ? offers : undefined;
}

function findStop(
  find: Find,
  stop: Exclude<SavedStop, { kind: "idle" }>,
  memory: Memory,
): Omit<Resumption, "detours"> | undefined {
  if (stop.kind === "line") {
    const line = findLine(find, stop, memory);
    return line && { stop: { kind: "line", line }, prompt: line };
  }
  const node = find(stop.place);
  if (!node) return undefined;
  const prompt = stop.prompt ? findLine(find, stop.prompt, memory) : undefined;
  if (stop.kind === "effect") return { next: nodeAfter(node), prompt };
  if (!isMenu(node)) return undefined;
  const offers = findOffers(node, stop.place, stop.offers);
  return offers ? { stop: { kind: "menu", node, offers }, prompt } : { next: node, prompt };
}

/** Goes back to the start of the branch of `places[lost]`, or of its nearest caller that still exists. */
function restart(
  script: Script,
  places: readonly Place[],
  lost: number,
  memory: Memory,
): { depth: number; report: DialogRestoreReport } {
  const saved = places[lost].branch;
  let depth = lost;
  while (depth > 0 && !script.branches.has(places[depth].branch)) depth--;
  const [first] = script.branches.keys();
  const branch = script.branches.has(places[depth].branch) ? places[depth].branch : first;
  if (memory.visits(branch) === 0) memory.countVisit(branch);
  // The player was cut off inside these choices, and would otherwise never see the rest of them.
  for (const { path } of places.slice(depth)) {
    for (const { once } of path) if (once !== null) memory.counts.delete(once);
  }
  const reason = branch === saved ? "stepChanged" : "branchRemoved";
  const cause =
    branch === saved ? `the saved step of branch "${saved}" has changed` : `the saved branch "${saved}" is gone`;
  const message = `Dialog "${script.id}": ${cause}, so it resumes at the start of "${branch}".`;
  return { depth, report: { branch, reason, message } };
}

/** Finds a save's position in a script. `memory` already holds the save's own. */
export function resume(script: Script, save: SaveData, memory: Memory, finder = findPlace): Resumption {
  const find: Find = (place) => finder(script, place);
  if (save.stop.kind === "idle") return { detours: [], stop: save.stop };
  const detours: ScriptNode[] = [];
  for (const place of save.detours) {
    const node = find(place);
    if (!node) break;
    detours.push(node);
  }
  const found = detours.length === save.detours.length && findStop(find, save.stop, memory);
  if (found) return { ...found, detours };
  const { depth, report } = restart(script, [...save.detours, save.stop.place], detours.length, memory);
  return { detours: detours.slice(0, depth), next: script.branches.get(report.branch)?.nodes[0], report };
}
