import type { ErrorPayload } from "vite";
import type { ViteHotContext } from "vite/types/hot.js";
import type { Frame, LocateMessage, LocatedMessage, SourcePlace } from "../common/dev-messages.js";
import { Overlay, type Problem } from "./overlay.js";

/** The browser's word for an import that did not compile. The server's is more useful. */
const FAILED_FETCH = /dynamically imported module|Importing a module script failed/;

/** An error and its causes, the first cause first. */
function causesOf(error: unknown, depth = 8): Error[] {
  return error instanceof Error && depth > 0 ? [...causesOf(error.cause, depth - 1), error] : [];
}

function framesIn(stack: string | undefined): Frame[] {
  return [...(stack ?? "").matchAll(/https?:\/\/[^/\s]+(\/\S*?):(\d+):(\d+)\)?$/gm)].map(([, url, line, column]) => ({
    url,
    line: Number(line),
    column: Number(column),
  }));
}

/** Takes the view's path off the front of a message. */
function splitMessage({ message, cause }: Error): Pick<Problem, "message" | "viewPath"> {
  if (!(cause instanceof Error) || !message.endsWith(`: ${cause.message}`)) return { message };
  return { message: cause.message, viewPath: message.slice(0, -cause.message.length - 2) };
}

/** Decides what the overlay shows: the first error since the last save, or else a file that is still broken. */
export class Problems {
  /** Gives the stack of the place where a failed view was written. */
  originOf: (error: Error) => string | undefined = () => undefined;
  readonly #overlay = new Overlay();
  readonly #hot: ViteHotContext;
  /** An error that comes every frame is shown once. */
  readonly #seen = new Set<string>();
  #pending: { id: number; problem: Problem } | undefined;
  #requests = 0;
  #lastCompileError: Problem | undefined;
  readonly #compileErrors = new WeakMap<Error, Problem>();

  constructor(hot: ViteHotContext) {
    this.#hot = hot;
    hot.on("vite:error", ({ err }) => this.#showCompileError(err));
    hot.on("gdview:located", ({ id, places }: LocatedMessage) => this.#showLocated(id, places));
  }

  report(error: Error): void {
    if (this.#overlay.isOpen || this.#pending || this.#seen.has(error.message)) return;
    this.#seen.add(error.message);
    const compileError = this.#compileErrors.get(error);
    if (compileError) return this.#overlay.show(compileError);
    const origin = framesIn(this.originOf(error));
    const own = framesIn(causesOf(error)[0].stack);
    this.#pending = { id: ++this.#requests, problem: { title: "Error", ...splitMessage(error), places: [] } };
    this.#hot.send("gdview:locate", { id: this.#requests, frames: [...own, ...origin] } satisfies LocateMessage);
  }

  /** Ties a module's failure to the server's last report, so that it can be shown again after later saves. */
  explain(error: Error): Error {
    if (FAILED_FETCH.test(error.message) && this.#lastCompileError)
      this.#compileErrors.set(error, this.#lastCompileError);
    return error;
  }

  clear(): void {
    this.#seen.clear();
    this.#pending = undefined;
    this.#overlay.hide();
  }

  #showLocated(id: number, places: SourcePlace[]): void {
    if (this.#pending?.id !== id) return;
    const isFirst = (place: SourcePlace): boolean =>
      place === places.find(({ file, line }) => file === place.file && line === place.line);
    this.#overlay.show({ ...this.#pending.problem, places: places.filter(isFirst) });
    this.#pending = undefined;
  }

  #showCompileError({ message, frame, id, loc }: ErrorPayload["err"]): void {
    const file = loc?.file ?? id;
    const places = file && loc ? [{ file, line: loc.line, column: loc.column + 1, excerpt: [] }] : [];
    this.#pending = undefined;
    this.#lastCompileError = { title: "Does not compile", message: [message, frame].join("\n").trim(), places };
    this.#overlay.show(this.#lastCompileError);
  }
}
