import { signal } from "@preact/signals-core";
import { describe } from "../../common/describe.js";

/** What a conversation remembers of the player. Conditions and `Run` steps receive it, and bindings can read it. */
export interface DialogState {
  /** How many times the dialog has been started, this time included. */
  readonly visitCount: number;
  readonly isFirstVisit: boolean;
  /** How many times a branch has been entered, this time included. */
  visits(branch: string): number;
}

export interface MemoryData {
  visitCount: number;
  visits: Array<[string, number]>;
  counts: Array<[string, number]>;
}

/** The state behind `DialogState`, which only runners write. */
export class Memory implements DialogState {
  /** How often each once-only choice, sequence and cycle has played. */
  counts = new Map<string, number>();
  private branches = new Map<string, number>();
  private starts: number;
  private readonly revision = signal({});

  constructor(visitCount = 0) {
    this.starts = visitCount;
  }

  get visitCount(): number {
    void this.revision.value;
    return this.starts;
  }

  get isFirstVisit(): boolean {
    return this.visitCount <= 1;
  }

  readonly visits = (branch: string): number => {
    void this.revision.value;
    return this.branches.get(branch) ?? 0;
  };

  countStart(): void {
    this.starts++;
    this.revision.value = {};
  }

  countVisit(branch: string): void {
    this.branches.set(branch, (this.branches.get(branch) ?? 0) + 1);
    this.revision.value = {};
  }

  save(): MemoryData {
    return { visitCount: this.starts, visits: [...this.branches], counts: [...this.counts] };
  }

  load(data: MemoryData): void {
    this.starts = data.visitCount;
    this.branches = new Map(data.visits);
    this.counts = new Map(data.counts);
    this.revision.value = {};
  }
}

/** State for a script to close over, or for several runners to share. A runner that is given it counts its starts. */
export function DialogState({ visitCount = 0 }: { visitCount?: number } = {}): DialogState {
  if (!Number.isSafeInteger(visitCount) || visitCount < 0) {
    throw new RangeError(
      `The visitCount of DialogState must be a whole number from 0 up, not ${describe(visitCount)}.`,
    );
  }
  return new Memory(visitCount);
}
