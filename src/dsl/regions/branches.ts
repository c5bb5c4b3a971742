import { Gate, Scope } from "../../reactive/index.js";
import { arrange } from "../arrange.js";
import { placeBody } from "../build.js";
import type { Run } from "../run.js";
import type { Child, Step } from "../view.js";
import { conceal } from "./conceal.js";
import { Region } from "./region.js";

/** What becomes of a branch that closes: it is hidden, taken out of the tree and kept, or freed. */
export type BranchMode = "hide" | "remove" | "destroy";

interface Branch {
  readonly body: () => Child;
  readonly run: Run;
  readonly gate: Gate;
  scope?: Scope;
  /** Set while the branch is closed and kept. */
  reveal?: () => void;
}

/** The region of `If` and `Switch`: it shows the one branch whose index `select` returns, or none. */
export class Branches extends Region<number> {
  readonly #branches: Branch[];
  readonly #mode: BranchMode;
  #wanted: Branch | undefined;
  #shown: Branch | undefined;

  constructor(
    run: Run,
    owner: Scope,
    outer: readonly Step[],
    select: () => number,
    bodies: (() => Child)[],
    mode: BranchMode,
  ) {
    super(run, owner, outer, select);
    this.#mode = mode;
    this.#branches = bodies.map((body) => ({
      body,
      run: this.run.appendRun(),
      gate: new Gate(owner.gate, this.catchUp),
    }));
  }

  protected decide(index: number): void {
    this.#wanted?.gate.close();
    this.#wanted = this.#branches[index];
    if (this.#wanted === this.#shown) this.#wanted?.gate.open();
  }

  protected apply(): void {
    const [leaving, entering] = [this.#shown, this.#wanted];
    if (leaving === entering) return;
    this.#shown = entering;
    if (leaving) this.#close(leaving);
    if (entering) this.#open(entering);
  }

  #close(branch: Branch): void {
    if (this.#mode === "destroy") branch.scope?.end();
    else branch.reveal = conceal(branch.run, this.#mode);
  }

  #open(branch: Branch): void {
    const { reveal } = branch;
    branch.reveal = undefined;
    // Closing the other branch runs users' code, which may have changed the choice again.
    if (branch === this.#wanted) branch.gate.open();
    if (branch.scope && !branch.scope.ended) return reveal?.();
    branch.run.clear();
    const scope = (branch.scope = new Scope(this.scope, branch.gate));
    this.attempt(() => placeBody(branch.body, branch.run, scope, this.outer));
    if (this.isLive) arrange(branch.run);
  }
}
