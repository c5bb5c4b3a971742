import { listChoices } from "../../../../common/suggest.js";
import { LIMITS } from "../limits.js";
import type { AseTag } from "../model.js";
import { type Field, findField, frameNumbers, parseDefaultName } from "./item-names.js";
import { type LayerItem, framesInTags, framesTagged, tagLength } from "./locate-layers.js";

// Tags give ranges of the sprite's timeline. An export's items are that timeline, unless it is split by tag, holds one
// tag alone, leaves out empty frames, or had its keys sorted. Each reading here gives every item's frame if it fits.

interface Clues {
  readonly items: readonly LayerItem[];
  readonly tags: readonly AseTag[];
  /** For each item, how many of its layer come before it. */
  readonly positions: readonly number[];
  /** How many items each layer has, if all have as many. */
  readonly length: number | undefined;
  readonly numbers: readonly (number | undefined)[];
  /** For each item, the tag in its name, if all have one. */
  readonly namedTags: readonly AseTag[] | undefined;
}

type Reading = (clues: Clues) => readonly number[] | undefined;

const hasDefaultEnding = ({ name }: LayerItem): boolean => /\.ase(prite)?$/i.test(name);

/** Whether a tag's name that is in every item's name tells of an export of that tag alone, and is not in the title. */
function namesOnlyTag(
  { word, rest }: Field,
  items: readonly LayerItem[],
  tags: readonly AseTag[],
  length?: number,
): boolean {
  if ((length ?? items.length) >= framesTagged(tags)) return false;
  const isLetter = (character = ""): boolean => character.toLowerCase() !== character.toUpperCase();
  const at = rest.lastIndexOf("\n");
  const standsAlone = !isLetter(rest[at - 1]) && !isLetter(rest[at + 1]);
  const isComplete = tags.some((tag) => tag.name === word && tagLength(tag) === length);
  // The default format would have put a # before a tag.
  return items.every(hasDefaultEnding) ? standsAlone && isComplete : standsAlone || isComplete;
}

function findNamedTags(items: readonly LayerItem[], tags: readonly AseTag[], length?: number): AseTag[] | undefined {
  const names = items.map((item) => item.name);
  const tagNames = tags.map((tag) => tag.name);
  const fields = findField(names, tagNames, []);
  // A field that never changes may be the title.
  const varies = new Set(fields?.map((field) => field.word)).size > 1;
  const isOnlyTag = fields && namesOnlyTag(fields[0], items, tags, length);
  const shortestFirst = [...tags].sort((a, b) => a.name.length - b.name.length);
  const found = names.map((name, index) => {
    const field = fields?.[index];
    const isTag = field && (varies || field.rest.includes("#\n") || isOnlyTag);
    const word = isTag ? field.word : parseDefaultName(name)?.tag;
    // The list's names have a format of their own, such as `{title}_{tag}`.
    return word ? shortestFirst.find((tag) => tag.name.includes(word)) : undefined;
  });
  return found.every((tag) => tag !== undefined) ? found : undefined;
}

/** Whether the numbers are those expected, counted from any start. A tag of one frame has no number. */
function countsLike(numbers: Clues["numbers"], expected: readonly number[]): boolean {
  const starts = numbers.flatMap((number, index) => (number === undefined ? [] : [number - expected[index]]));
  return new Set(starts).size === 1;
}

/** Frames count from 0, or from 1 with `{frame1}`, which shows when the highest number is one too many. */
function firstNumber({ items, numbers }: Clues, isPastEnd: (number: number, index: number) => boolean): number {
  if (numbers.includes(0) || items.every((item) => parseDefaultName(item.name))) return 0;
  return numbers.some((number, index) => number !== undefined && isPastEnd(number, index)) ? 1 : 0;
}

const wholeTimeline: Reading = ({ items, tags, positions, length, numbers }) => {
  if (length === undefined || length < framesTagged(tags) || !countsLike(numbers, positions)) return undefined;
  // Default names count from 0, so a later start means that empty frames were left out.
  const startsLate = Boolean(numbers[0]) && length > framesTagged(tags) && parseDefaultName(items[0].name);
  return startsLate && tags.length > 0 ? undefined : positions;
};

const tagAfterTag: Reading = ({ tags, positions, length, numbers, namedTags }) => {
  if (length !== framesInTags(tags)) return undefined;
  const steps = tags.flatMap((tag) => Array.from({ length: tagLength(tag) }, (_, step) => ({ tag, step })));
  const predicted = positions.map((position) => steps[position]);
  const frames = predicted.map(({ tag, step }) => tag.from + step);
  const inTag = predicted.map(({ step }) => step);
  if (namedTags?.some((tag, index) => tag.name !== predicted[index].tag.name)) return undefined;
  const unnumbered = numbers.every((number) => number === undefined) && (namedTags || length !== framesTagged(tags));
  return unnumbered || countsLike(numbers, inTag) || countsLike(numbers, frames) ? frames : undefined;
};

const numberedInTag: Reading = (clues) => {
  const { namedTags, numbers } = clues;
  if (!namedTags) return undefined;
  const first = firstNumber(clues, (number, index) => number === tagLength(namedTags[index]));
  const counted = new Map<string, number>();
  const frames = namedTags.map((tag, index) => {
    const key = `${clues.items[index].layer} ${tag.name}`;
    const step = counted.get(key) ?? 0;
    counted.set(key, step + 1);
    const number = numbers[index];
    return tag.from + (number === undefined ? step : number - first);
  });
  return frames.every((frame, index) => frame <= namedTags[index].to) ? frames : undefined;
};

const numberedInTimeline: Reading = (clues) => {
  const first = firstNumber(clues, (number) => number === framesTagged(clues.tags));
  const frames = clues.numbers.map((number) => (number ?? Infinity) - first);
  return frames.every((frame) => frame < LIMITS.frames) ? onceEach(clues, frames) : undefined;
};

function onceEach({ items }: Clues, frames: readonly number[] | undefined): readonly number[] | undefined {
  const pictures = new Set(frames?.map((frame, index) => `${items[index].layer} ${frame}`));
  return pictures.size === items.length ? frames : undefined;
}

/** One tag's frames are numbered from its start, which looks like a timeline whose last frames are empty. */
function refuseUnnamedTag({ items, tags, positions, numbers }: Clues, source: string): void {
  if (items.every(hasDefaultEnding)) return;
  const first = numbers.includes(0) ? 0 : 1;
  const last = numbers.reduce<number>(
    (most, number, index) => Math.max(most, number === undefined ? positions[index] : number - first),
    0,
  );
  const fitting = tags.filter((tag) => last < tagLength(tag));
  if (fitting.every((tag) => tag.from === 0)) return;
  throw new Error(
    `${source}: it is ambiguous which frames were exported. They may be the first ones of the sprite, or those of ` +
      `one tag (${listChoices(fitting.map((tag) => tag.name))}). Export it again with {tag} in the Item Filename.`,
  );
}

/** The frame of the timeline that each item shows. `source` names the file in errors. */
export function locateFrames(items: readonly LayerItem[], tags: readonly AseTag[], source: string): readonly number[] {
  const counts = new Map<number, number>();
  const positions = items.map(({ layer }) => {
    const position = counts.get(layer) ?? 0;
    counts.set(layer, position + 1);
    return position;
  });
  const lengths = new Set(counts.values());
  const tagNames = [...tags.map((tag) => tag.name), ...items.map((item) => parseDefaultName(item.name)?.tag ?? "")];
  const length = lengths.size === 1 ? [...lengths][0] : undefined;
  const clues: Clues = {
    items,
    tags,
    positions,
    length,
    namedTags: findNamedTags(items, tags, length),
    numbers: frameNumbers(
      items.map((item) => item.name),
      items.map((item) => item.duration),
      tagNames,
    ),
  };
  const complete = wholeTimeline(clues) ?? tagAfterTag(clues);
  if (complete) return complete;
  // Names are trusted only where the ranges alone cannot place the items.
  const splitByTag = items.every((item) => parseDefaultName(item.name)?.tag !== undefined);
  const coversTags = clues.length !== undefined && clues.length >= framesTagged(tags);
  const inTag = numberedInTag(clues);
  if (inTag && (splitByTag || !coversTags)) return inTag;
  if (!coversTags && !inTag) refuseUnnamedTag(clues, source);
  return numberedInTimeline(clues) ?? onceEach(clues, inTag) ?? positions;
}
