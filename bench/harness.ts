import { Engine, GDScript, Node } from "gdview/godot";

/** Milliseconds. */
export interface Timing {
  readonly mean: number;
  /** The 99th percentile, which with under a hundred samples is the slowest. */
  readonly p99: number;
}

export interface Result {
  readonly name: string;
  readonly ours: Timing;
  readonly theirs: Timing;
  /** What `theirs` measures. */
  readonly against: string;
  /** The most that the ratio of the means should be. Without one the ratio is only shown. */
  readonly target?: number;
}

/** Sets up, measures and cleans up one round, and returns the milliseconds of each sample. */
export type Contender = () => number | number[] | Promise<number | number[]>;

export function time(work: () => unknown): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** Times `count` runs, after a few that warm up. */
export function repeated(count: number, work: (run: number) => unknown, warmUps = 5): number[] {
  return Array.from({ length: warmUps + count }, (_, run) => time(() => work(run))).slice(warmUps);
}

export function timingOf(samples: readonly number[]): Timing {
  const sorted = samples.toSorted((a, b) => a - b);
  return {
    mean: sorted.reduce((sum, ms) => sum + ms) / sorted.length,
    p99: sorted[Math.ceil(sorted.length * 0.99) - 1],
  };
}

/** Rounds that are not counted, in which V8 compiles the engine and the library. */
export const WARM_UP_ROUNDS = 2;

/** Every sample of each contender counts, garbage collection and all. They take turns, so that noise hits all alike. */
export async function race(rounds: number, ...contenders: Contender[]): Promise<Timing[]> {
  const samples = contenders.map((): number[] => []);
  for (let round = -WARM_UP_ROUNDS; round < rounds; round++) {
    for (const [at, contender] of contenders.entries()) {
      await new Promise((resume) => setTimeout(resume));
      const taken = [await contender()].flat();
      if (round >= 0) samples[at].push(...taken);
    }
  }
  return samples.map(timingOf);
}

/** Runs `measure` with a parent in the tree, and frees the parent afterwards. */
export function under<T>(parent: Node, measure: (parent: Node) => T): T {
  Engine.getSceneTree().root.addChild(parent);
  const result = measure(parent);
  parent.free();
  // Each sprite leaves a call in the engine's queue, which only a frame empties.
  engine.step();
  return result;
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
