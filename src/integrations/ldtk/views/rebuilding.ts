import { arrange, placeBody, Region, type Run, NO_STEPS } from "../../../dsl/internal.js";
import type { Child } from "../../../dsl/index.js";
import { Gate, Scope } from "../../../reactive/index.js";

/** Runs a build. While the first one mounts, an error fails the mount; later it is reported and costs only that part. */
export type Attempt = (build: () => void) => void;

/**
 * Children that are replaced as a whole when `select` gives another value. `prepare` reads all the files that they
 * need, so the old children go only once the new ones are sure to be there.
 */
export class Rebuilding<Value> extends Region<Value> {
  readonly #prepare: (value: Value, attempt: Attempt) => Child;
  #wanted!: Value;
  #shown: { readonly value: Value; readonly scope: Scope; readonly gate: Gate } | undefined;

  constructor(run: Run, owner: Scope, select: () => Value, prepare: (value: Value, attempt: Attempt) => Child) {
    super(run, owner, NO_STEPS, select);
    this.#prepare = prepare;
  }

  protected decide(value: Value): void {
    this.#wanted = value;
    if (value === this.#shown?.value) this.#shown?.gate.open();
    else this.#shown?.gate.close();
  }

  protected apply(): void {
    const value = this.#wanted;
    const leaving = this.#shown;
    if (value === leaving?.value) return;
    this.attempt(() => this.#show(value, this.#prepare(value, this.attempt.bind(this))));
    if (this.#shown === leaving) leaving?.gate.open();
  }

  #show(value: Value, children: Child): void {
    this.#shown?.scope.end();
    this.run.clear();
    const gate = new Gate(this.scope.gate, this.catchUp);
    const scope = new Scope(this.scope, gate);
    this.#shown = { value, scope, gate };
    placeBody(() => children, this.run, scope);
    if (this.isLive) arrange(this.run);
  }
}
