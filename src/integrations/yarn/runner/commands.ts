import { describe } from "../../../common/describe.js";
import { didYouMean } from "../../../common/suggest.js";
import { DialogBusEvent } from "../../../dialog/internal.js";
import { isEngineRunning } from "../../../godot/internal.js";
import { sleep } from "../../../scripting/index.js";
import type { Command, Expression, YarnValue } from "../format/syntax.js";
import { plainValueOf, wordsOf } from "../format/words.js";
import { toText } from "./values.js";

/** A `<<command>>` that the script has reached, with its values filled in. */
export interface YarnCommand {
  /** All that stands between `<<` and `>>`. */
  readonly text: string;
  /** Its first word. */
  readonly name: string;
  /** Its other words. Quoted text is one, and so is a value in braces, whatever it holds. */
  readonly args: readonly YarnValue[];
}

export interface CommandHandlers {
  readonly commands?: Readonly<Record<string, ((...args: never[]) => unknown) | undefined>>;
  readonly onCommand?: (command: YarnCommand) => unknown;
}

export function fillCommand(command: Command, evaluate: (expression: Expression) => YarnValue): YarnCommand {
  const values = new Map(command.parts.map((part) => [part, typeof part === "string" ? part : evaluate(part)]));
  const join = (parts: Command["parts"]): string =>
    parts.map((part) => (typeof part === "string" ? part : toText(values.get(part) ?? ""))).join("");
  const words = wordsOf(command);
  const args = words.slice(1).map((word) => {
    const isOneValue = word.parts.length === 1 && !word.isQuoted;
    return plainValueOf(word) ?? (isOneValue ? values.get(word.parts[0]) : undefined) ?? join(word.parts);
  });
  return { text: join(command.parts).trim(), name: join(words[0]?.parts ?? []), args };
}

function wait([seconds]: readonly YarnValue[]): Promise<void> {
  if (typeof seconds !== "number" || seconds < 0) {
    throw new Error(`<<wait>> takes a number of seconds, not ${describe(seconds)}.`);
  }
  return isEngineRunning() ? sleep(seconds) : new Promise((resume) => setTimeout(resume, seconds * 1000));
}

export function runCommand(command: YarnCommand, { commands, onCommand }: CommandHandlers, dialog: string): unknown {
  const { name, args, text } = command;
  const own = commands && Object.hasOwn(commands, name) ? commands[name] : undefined;
  if (own) return own(...(args as never[]));
  if (onCommand) return onCommand(command);
  if (name === "wait") return wait(args);
  if (!commands) return DialogBusEvent.publish({ type: "emitted", name, data: { args, text }, dialog });
  const hint = didYouMean(name, [...Object.keys(commands), "wait"]) || " Add it to the commands of the runner.";
  throw new Error(`There is no command "${name}".${hint}`);
}
