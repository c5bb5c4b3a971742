import { describe } from "../../common/describe.js";
import { isSource, type Source } from "../../reactive/index.js";

export type Handler = (...args: unknown[]) => unknown;

export function handlerOf(modifier: string, value: unknown): Handler {
  if (typeof value === "function") return value as Handler;
  throw new TypeError(`${modifier} needs a function, not ${describe(value)}.`);
}

export function sourceOf(modifier: string, value: unknown): Source<unknown> {
  if (isSource(value)) return value;
  throw new TypeError(`${modifier} needs a signal or a function, not ${describe(value)}.`);
}

export function nameOf(modifier: string, value: unknown): string {
  if (typeof value === "string") return value;
  throw new TypeError(`${modifier} needs a name, not ${describe(value)}.`);
}
