/**
 * Finds a saved step in a script that may have been edited since.
 *
 * A key says what a step reads like, so twins share one and position alone would confuse them. A step whose key occurs
 * once in its passage, both then and now, is an anchor. The anchors around a saved step fence off the stretch where it
 * must be. Whenever that leaves a doubt, the step counts as lost.
 */
import { FEATURELESS, digestOf } from "../script/compile.js";
import {
  type Mark,
  type Passage,
  type Script,
  type ScriptNode,
  branchOf,
  groupBy,
  isMenu,
  walk,
} from "../script/tree.js";
import type { Place, Spot } from "./format.js";

/** How many neighbours a save keeps on each side. It is part of the format: fewer mean that the passage ends there. */
const NEIGHBOURS = 12;

interface Survey {
  readonly digest: string;
  readonly indicesByKey: Map<string, number[]>;
  readonly menusByChoice: Map<string, string[]>;
}

const surveys = /* @__PURE__ */ new WeakMap<Passage, Survey>();

const choiceKeys = ({ node }: Mark): string[] => (node && isMenu(node) ? node.choices.map(({ key }) => key) : []);

function surveyOf(passage: Passage): Survey {
  let survey = surveys.get(passage);
  if (!survey) {
    const { marks } = passage;
    const indicesByKey = groupBy(marks.keys(), (index) => marks[index].key);
    survey = { digest: digestOf(passage), indicesByKey, menusByChoice: groupBy(marks.flatMap(choiceKeys), String) };
    surveys.set(passage, survey);
  }
  return survey;
}

/** The index of the step with this key, if the key is telling and no other step has it. */
function anchorIndex(passage: Passage, key: string): number | undefined {
  const indices = surveyOf(passage).indicesByKey.get(key);
  return indices?.length === 1 && !key.startsWith(FEATURELESS) ? indices[0] : undefined;
}

function spotOf({ block: { passage }, mark: index }: ScriptNode): Spot {
  const { marks } = passage;
  const { digest, menusByChoice } = surveyOf(passage);
  const note = ({ key }: Mark): string => (anchorIndex(passage, key) === undefined ? "-" : "!") + key;
  return {
    key: marks[index].key,
    digest,
    index,
    unique: anchorIndex(passage, marks[index].key) !== undefined,
    before: marks
      .slice(Math.max(0, index - NEIGHBOURS), index)
      .reverse()
      .map(note),
    after: marks.slice(index + 1, index + 1 + NEIGHBOURS).map(note),
    choices: choiceKeys(marks[index]).filter((key) => menusByChoice.get(key)?.length === 1),
  };
}

export function placeOf(node: ScriptNode): Place {
  const path: Place["path"] = [];
  for (let choice = node.block.passage.owner; choice; choice = choice.menu.block.passage.owner) {
    path.unshift({ menu: spotOf(choice.menu), choice: choice.key, once: choice.step.once ? choice.memoryKey : null });
  }
  return { branch: branchOf(node), path, spot: spotOf(node) };
}

interface Side {
  /** Where the surviving anchors are now, nearest first. */
  readonly anchors: number[];
  /** The keys that stood between the step and the nearest of them, or the edge of the passage. */
  readonly between: string[];
  /** False if neither an anchor nor the edge is in sight. */
  readonly fenced: boolean;
}

function sideOf(passage: Passage, neighbours: readonly string[]): Side {
  const anchors: number[] = [];
  const between: string[] = [];
  for (const neighbour of neighbours) {
    const index = neighbour[0] === "!" ? anchorIndex(passage, neighbour.slice(1)) : undefined;
    if (index !== undefined) anchors.push(index);
    else if (anchors.length === 0) between.push(neighbour.slice(1));
  }
  return { anchors, between, fenced: anchors.length > 0 || neighbours.length < NEIGHBOURS };
}

/** A menu whose choices were edited: the only one of the stretch with any of them, if it has at least half. */
function findEditedMenu(stretch: readonly Mark[], { choices }: Spot): Mark | undefined {
  const saved = new Set(choices);
  const shared = (mark: Mark): number => choiceKeys(mark).filter((key) => saved.has(key)).length;
  const related = stretch.filter((mark) => shared(mark) > 0);
  return related.length === 1 && shared(related[0]) * 2 >= saved.size ? related[0] : undefined;
}

function findSpot(passage: Passage, spot: Spot): Mark | undefined {
  const { marks } = passage;
  if (surveyOf(passage).digest === spot.digest)
    return marks[spot.index]?.key === spot.key ? marks[spot.index] : undefined;

  const before = sideOf(passage, spot.before);
  const after = sideOf(passage, spot.after);
  const only = spot.unique ? anchorIndex(passage, spot.key) : undefined;
  // A step that moved together with a neighbour is still itself.
  if (only !== undefined && (before.anchors[0] === only - 1 || after.anchors[0] === only + 1)) return marks[only];
  if (!before.fenced || !after.fenced) return undefined;

  const anchors = [...before.anchors].reverse().concat(after.anchors);
  const wasReordered = anchors.some((index, at) => at > 0 && index < anchors[at - 1]);
  if (wasReordered && !spot.unique) return undefined;

  const stretch = marks.slice(Math.max(-1, ...before.anchors) + 1, Math.min(marks.length, ...after.anchors));
  const savedStretch = [...before.between].reverse().concat(spot.key, after.between);
  if (stretch.length === savedStretch.length && stretch.every(({ key }, at) => key === savedStretch[at])) {
    return stretch[before.between.length];
  }
  if (savedStretch.filter((key) => key === spot.key).length > 1) return undefined;
  const matches = stretch.filter(({ key }) => key === spot.key);
  if (matches.length === 0) return findEditedMenu(stretch, spot);
  return matches.length === 1 ? matches[0] : undefined;
}

function findPassage(script: Script, { branch, path }: Place): Passage | undefined {
  let passage = script.branches.get(branch)?.passage;
  for (const { menu, choice } of path) {
    const node = passage && findSpot(passage, menu)?.node;
    passage = node && isMenu(node) ? node.choices.find(({ key }) => key === choice)?.body.passage : undefined;
  }
  return passage;
}

/** The step that a place stands for, or nothing if it is gone or cannot be told from another. */
export function findPlace(script: Script, place: Place): ScriptNode | undefined {
  const { spot } = place;
  if (spot.key.startsWith("#")) return script.linesById.get(spot.key.slice(1));
  const passage = findPassage(script, place);
  return passage && findSpot(passage, spot)?.node;
}

/** As `findPlace`, but it also finds a step that was reworded, or whose choice was, while all around it stayed. */
export function findRewordedPlace(script: Script, place: Place): ScriptNode | undefined {
  const found = findPlace(script, place);
  const block = script.branches.get(place.branch);
  if (found || !block) return found;
  const { spot } = place;
  const passage = findPassage(script, place);
  if (passage) {
    const node: ScriptNode | undefined = passage.marks[spot.index]?.node;
    const around = ({ before, after }: Spot): string => JSON.stringify([before, after]);
    return node && around(spotOf(node)) === around(spot) ? node : undefined;
  }
  const alike: Passage[] = [];
  walk(
    block,
    (item) => "body" in item && surveyOf(item.body.passage).digest === spot.digest && alike.push(item.body.passage),
  );
  return alike.length === 1 ? alike[0].marks[spot.index]?.node : undefined;
}
