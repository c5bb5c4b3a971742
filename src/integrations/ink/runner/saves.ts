import * as v from "valibot";
import { toError } from "../../../common/report.js";
import type { DialogRestoreReport, DialogSave } from "../../../dialog/index.js";
import { type Resumed, type Said, checkSave, saidSchema } from "../../../dialog/internal.js";
import { textOf } from "../format/objects.js";
import { TOP } from "../format/survey.js";
import type { Piece } from "../format/words.js";
import type { InkParts, InkStop, Player, Spoken } from "./player.js";

export const FORMAT = "gdview-ink";

/** Where a player stands. */
export interface Progress {
  stop: InkStop["kind"];
  /** The line on show, or before the waiting menu. */
  prompt: Spoken | null;
  /** ink's own save. */
  state: string;
  choices: Array<[string, Piece[]]>;
  /** The shape of each knot that the state points into, the outermost first. */
  shapes: Array<[string, string]>;
}

export interface InkSave extends DialogSave, Progress {
  serial: number;
  history: Said[];
}

export function parseInkSave(save: unknown, story: string): InkSave {
  const text = v.string();
  const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
  const pieces = v.array(v.object({ text, path: v.optional(text) }));
  const schema = v.object({
    format: text,
    version: count,
    dialog: text,
    stop: v.picklist(["idle", "line", "menu", "effect"]),
    prompt: v.nullable(v.object({ node: text, pieces, tags: v.array(text) })),
    state: text,
    choices: v.array(v.tuple([text, pieces])),
    shapes: v.array(v.tuple([text, text])),
    serial: count,
    history: v.array(saidSchema().said),
  });
  return checkSave(save, story, FORMAT, schema);
}

export function progressOf({ machine, choices, version }: Player, stop: InkStop, line: Spoken | undefined): Progress {
  const state = machine.state.ToJson();
  const prompt = line ? { node: line.node, pieces: line.pieces, tags: line.tags } : null;
  const paths = [...state.matchAll(/"(?:cPath|targetPath)":"([^"]*)"/g)].map(([, path]) => path);
  const knots =
    stop.kind === "idle" ? [] : [...paths, ...(prompt ? [prompt.node] : [])].map((path) => version.survey.knotAt(path));
  const shapes = [...new Set(knots)].map((knot): [string, string] => [knot, version.survey.shapeOf(knot)]);
  return { stop: stop.kind, prompt, state, choices: [...choices], shapes };
}

type Found = Pick<Resumed<InkParts>, "stop" | "prompt" | "report">;

/** Loads the variables and visits of a state, but not its position. The visits inside `knot` are forgotten. */
function loadMemory({ machine }: Player, state: string, knot?: string): void {
  const saved = JSON.parse(state);
  const { flows, currentFlowName } = JSON.parse(machine.state.ToJson());
  const inside = knot === TOP ? "0." : `${knot}.`;
  const visitCounts = Object.entries(saved.visitCounts).filter(
    ([path]) => knot === undefined || !path.startsWith(inside),
  );
  const kept = {
    flows,
    currentFlowName,
    evalStack: [],
    currentDivertTarget: undefined,
    visitCounts: Object.fromEntries(visitCounts),
  };
  machine.state.LoadJsonObj({ ...saved, ...kept });
}

/** Goes back to the start of the outermost knot, unless that is gone or takes arguments. */
function restart(player: Player, { state, shapes: [[knot]] }: Progress): Found {
  const { path, survey } = player.version;
  const first = survey.knots.get(knot)?.content[0];
  if (!first || "isNewDeclaration" in first) {
    loadMemory(player, state);
    const message = `${path}: the saved knot "${knot}" is gone or has changed, so the conversation ends.`;
    return { stop: { kind: "idle" }, prompt: undefined, report: { branch: "", reason: "branchRemoved", message } };
  }
  loadMemory(player, state, knot);
  const message = `${path}: the story has changed where it was saved, so it resumes at the start of "${knot}".`;
  const report: DialogRestoreReport = { branch: knot, reason: "stepChanged", message };
  return { stop: () => player.enter(knot), prompt: undefined, report };
}

function find(player: Player, progress: Progress): Found {
  const { machine, version } = player;
  if (progress.stop === "idle") {
    loadMemory(player, progress.state);
    return { stop: { kind: "idle" }, prompt: undefined, report: undefined };
  }
  if (progress.shapes.some(([knot, shape]) => version.survey.shapeOf(knot) !== shape)) return restart(player, progress);
  machine.state.LoadJsonObj(JSON.parse(progress.state));
  const Path = machine.path.constructor as new (path: string) => typeof machine.path;
  const isKept = (path: string): boolean => progress.shapes.some(([knot]) => knot === version.survey.knotAt(path));
  // The writer may have reworded them.
  const reread = (pieces: Piece[]): Piece[] =>
    pieces.map(({ text, path }) => ({
      text: (path && isKept(path) ? textOf(machine.ContentAtPath(new Path(path)).correctObj) : text) ?? text,
      path,
    }));
  for (const [key, pieces] of progress.choices) player.choices.set(key, reread(pieces));
  const prompt = progress.prompt
    ? player.lineOf({ ...progress.prompt, pieces: reread(progress.prompt.pieces) })
    : undefined;
  if (progress.stop === "line" && prompt) return { stop: { kind: "line", line: prompt }, prompt, report: undefined };
  return { stop: progress.stop === "menu" ? player.menu() : () => player.seek(), prompt, report: undefined };
}

/** Sets a new player to a save's progress. */
export function resumeInk(player: Player, progress: Progress): Found {
  try {
    return find(player, progress);
  } catch (cause) {
    const reason = `the save is damaged at "state" (${toError(cause).message}).`;
    throw new Error(`${player.version.path} cannot be restored: ${reason}`, { cause });
  }
}
