import { GDScript, Node } from "gdview/godot";

export interface Result {
  readonly name: string;
  /** Milliseconds, the best of several rounds. */
  readonly ours: number;
  readonly theirs: number;
  /** What `theirs` measures. */
  readonly against: string;
  /** The most that `ours / theirs` should be. Without one the ratio is only shown. */
  readonly target?: number;
}

/** Sets up, measures and cleans up one round, and returns the milliseconds that count. */
export type Contender = () => number | Promise<number>;

export function time(work: () => unknown): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** The best time of each contender. They take turns, so that a noisy moment hits all alike. */
export async function race(rounds: number, ...contenders: Contender[]): Promise<number[]> {
  const best = contenders.map(() => Infinity);
  for (let round = 0; round < rounds; round++) {
    for (const [at, contender] of contenders.entries()) {
      await new Promise((resume) => setTimeout(resume));
      best[at] = Math.min(best[at], await contender());
    }
  }
  return best;
}

export function compile(source: string): GDScript {
  const script = new GDScript();
  script.sourceCode = source;
  if (script.reload() !== 0) throw new Error(`This GDScript does not compile:\n${source}`);
  return script;
}

/** A detached node that runs a script. Use `call` for its functions. */
export function gdscript(source: string): Node {
  const node = compile(source).new();
  if (!(node instanceof Node)) throw new Error("The script must extend a node class.");
  return node;
}

/** The launcher sets `step`, which runs one whole frame of the engine. */
export const engine = { step: (): void => {} };
