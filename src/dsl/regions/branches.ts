import { Gate, type Scope, type Source } from "../../reactive/index.js";
import { arrangeSoon } from "../arrange.js";
import type { Run } from "../run.js";
import type { Child, Step } from "../view.js";
import { conceal } from "./conceal.js";
import { Departure, welcome } from "./presence.js";
import { Region, type Part } from "./region.js";

/** What becomes of a branch that closes: it is hidden, taken out of the tree and kept, or freed. */
export type BranchMode = "hide" | "remove" | "destroy";

interface Branch extends Part {
  readonly body: () => Child;
  /** Set while the branch is closed and kept. */
  reveal?: () => void;
  /** Set from the start of its exit until it opens again. */
  departure?: Departure;
  /** Closed, but still on show while its exit plays. */
  isLeaving?: boolean;
}

/** The region of `If` and `Switch`: it shows the one branch whose index `select` returns, or none. */
export class Branches extends Region<number> {
  readonly #branches: Branch[];
  readonly #mode: BranchMode;
  /** What the bodies are built from. */
  readonly #input: Source<unknown> | undefined;
  #wanted: Branch | undefined;
  #shown: Branch | undefined;

  constructor(
    run: Run,
    owner: Scope,
    outer: readonly Step[],
    select: () => number,
    bodies: (() => Child)[],
    mode: BranchMode,
    input?: Source<unknown>,
  ) {
    super(run, owner, outer, select);
    this.#mode = mode;
    this.#input = input;
    this.#branches = bodies.map((body) => ({
      body,
      run: this.run.appendRun(),
      gate: new Gate(owner.gate, this.catchUp),
      scope: undefined,
      hasFailed: false,
    }));
  }

  protected decide(index: number): void {
    this.#wanted?.gate.close();
    this.#wanted = this.#branches[index];
    if (this.#wanted === this.#shown) this.#wanted?.gate.open();
  }

  protected apply(): void {
    const [leaving, entering] = [this.#shown, this.#wanted];
    this.#shown = entering;
    if (leaving && leaving !== entering) {
      leaving.isLeaving = true;
      leaving.departure = Departure.of(leaving.run, this.refresh);
    }
    for (const branch of this.#branches) {
      if (branch.isLeaving && branch !== entering && !branch.departure?.isUnderWay) this.#close(branch);
    }
    if (entering && (entering !== leaving || !entering.scope)) this.#open(entering);
  }

  #close(branch: Branch): void {
    branch.isLeaving = false;
    if (this.#mode === "destroy" || branch.hasFailed) branch.scope?.end();
    else branch.reveal = conceal(branch.run, this.#mode);
  }

  #open(branch: Branch): void {
    const { reveal, departure } = branch;
    branch.reveal = branch.departure = undefined;
    branch.isLeaving = false;
    // Closing the other branch runs users' code, which may have changed the choice again.
    if (branch === this.#wanted) branch.gate.open();
    if (branch.scope && !branch.scope.ended) {
      reveal?.();
      return departure?.reverse();
    }
    this.build(branch, branch.body, this.#input);
    if (!this.isLive) return;
    arrangeSoon(branch.run);
    welcome(branch.run);
  }
}
