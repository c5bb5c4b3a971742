import { reportError } from "../../common/report.js";
import { sourceText } from "../../i18n/format/index.js";
import type { DialogData, DialogTags, SpeakerOptions } from "../script/steps.js";
import type { ChoiceEntry, LineNode } from "../script/tree.js";
import type { DialogState } from "./state.js";
import { type Utterance, fill, pluralOf, utter } from "./utterance.js";

/** A text of the script, as its writer wrote it, with placeholders such as `{hero}`. */
export interface DialogMessage {
  readonly id: string;
  readonly text: string;
  readonly kind: "speaker" | "line" | "choice";
  /** The script's text for every count but one, if it has a plural. */
  readonly plural?: string;
  /** With a plural, the count whose form is wanted. */
  readonly count?: number;
}

/** Gives a message's translation, or nothing to keep it. When a signal that it reads changes, so does what is shown. */
export type DialogTranslator = (message: DialogMessage) => string | undefined;

/** A marked range of a text, such as `[wave size=2]…[/wave]`. Its position and length count as JavaScript's strings do. */
export interface DialogMarkup {
  readonly name: string;
  readonly position: number;
  readonly length: number;
  readonly properties: Readonly<Record<string, string | number | boolean>>;
}

interface ShownText {
  /** Its translation id. */
  readonly id: string;
  /** What the player reads, without BBCode. */
  readonly text: string;
  /** The text for a `RichTextLabel`: the writer's tags work, and interpolated values are escaped. */
  readonly bbcode: string;
  /** In a Yarn story, the ranges of `text` that the writer has marked. */
  readonly markup?: readonly DialogMarkup[];
}

/** The line that is being said, translated and with its values filled in. */
export interface DialogLine extends ShownText {
  /** The translated name. Empty in narration. */
  readonly speaker: string;
  readonly tags: DialogTags;
  /** The speaker's portrait for the line's `mood` tag. */
  readonly portrait?: string;
  readonly color?: string;
  /** The speaker's `data`. */
  readonly data?: DialogData;
  /** Counts the lines that the runner has shown. It tells a new line from a retranslated one. */
  readonly serial: number;
}

/** An answer that the player is offered. */
export interface DialogChoice extends ShownText {
  /** False while it is greyed out. */
  readonly enabled: boolean;
  readonly tags: DialogTags;
}

/** A line that was said, or an answer that was picked, for a conversation's log. */
export interface DialogHistoryEntry extends ShownText {
  readonly kind: "line" | "choice";
  /** Empty for narration and choices. */
  readonly speaker: string;
}

/** Something said or picked. */
export interface Said {
  kind: "line" | "choice";
  text: Utterance;
  speaker?: Utterance;
}

export interface ReachedLine {
  readonly node: LineNode;
  readonly said: Said;
}

export interface Offer {
  readonly choice: ChoiceEntry;
  readonly text: Utterance;
  readonly enabled: boolean;
}

export function reachLine(node: LineNode, state: DialogState): ReachedLine {
  const { speaker, text } = node.step;
  const said: Said = { kind: "line", text: utter(node.id, text, state) };
  if (speaker) said.speaker = utter(speaker.id, speaker.name, state);
  return { node, said };
}

function show(utterance: Utterance, kind: DialogMessage["kind"], translate?: DialogTranslator): ShownText {
  const { id, template } = utterance;
  const message = { id, text: template, kind, ...pluralOf(utterance) };
  try {
    return { id, ...fill(translate?.(message) || sourceText(message), utterance) };
  } catch (error) {
    reportError(error);
    return { id, ...fill(sourceText(message), utterance) };
  }
}

export function showSaid({ kind, text, speaker }: Said, translate?: DialogTranslator): DialogHistoryEntry {
  return { kind, speaker: speaker ? show(speaker, "speaker", translate).text : "", ...show(text, kind, translate) };
}

export function showLine({ node, said }: ReachedLine, serial: number, translate?: DialogTranslator): DialogLine {
  const { kind: _kind, ...shown } = showSaid(said, translate);
  const { tags = {}, speaker } = node.step;
  return { ...shown, ...lookOf(speaker, tags), serial };
}

/** What a line takes from its speaker and its tags. */
export function lookOf(
  speaker: SpeakerOptions | undefined,
  tags: DialogTags,
): Pick<DialogLine, "tags" | "portrait" | "color" | "data"> {
  const faces = typeof speaker?.portrait === "string" ? { default: speaker.portrait } : (speaker?.portrait ?? {});
  const mood = String(tags.mood);
  const portrait: string | undefined = Object.hasOwn(faces, mood) ? faces[mood] : faces.default;
  return { tags, portrait, color: speaker?.color, data: speaker?.data };
}

export function showOffer({ choice, text, enabled }: Offer, translate?: DialogTranslator): DialogChoice {
  return { ...show(text, "choice", translate), enabled, tags: choice.step.tags ?? {} };
}
