// Counts each owner's unfinished async functions against the waits that they stand at, to check the guess of `resume.ts`.

type Counted = { readonly ended: boolean } | undefined;

const NOBODY = { ended: false };

/** Async functions less waits. */
const balances = /* @__PURE__ */ new WeakMap<object, number>();
const finished = /* @__PURE__ */ new WeakMap<object, number>();
/** The owners with a function that awaits some other promise, and so may resume at any time. */
const adrift = /* @__PURE__ */ new Set<NonNullable<Counted>>();

/** Ended owners are dropped this seldom, so that a promise that never settles holds none for good. */
let nextSweep = 64;

function sweep(): void {
  for (const owner of adrift) if (owner.ended) adrift.delete(owner);
  nextSweep = 64 + 2 * adrift.size;
}

function count(owner: Counted, change: number): void {
  const key = owner ?? NOBODY;
  const balance = (balances.get(key) ?? 0) + change;
  balances.set(key, balance);
  if (balance <= 0) adrift.delete(key);
  else if (adrift.add(key).size > nextSweep) sweep();
}

/** Counts `work` as a function of `owner` until it settles. The result settles alike. */
export function countCoroutine<T>(owner: Counted, work: Promise<T>): Promise<T> {
  function finish(): void {
    count(owner, -1);
    finished.set(owner ?? NOBODY, finishedCount(owner) + 1);
  }
  count(owner, 1);
  return work.then(
    (value) => (finish(), value),
    (error: unknown) => {
      finish();
      throw error;
    },
  );
}

export function finishedCount(owner: Counted): number {
  return finished.get(owner ?? NOBODY) ?? 0;
}

export function countWait(owner: Counted, change: 1 | -1): void {
  count(owner, -change);
}

/** Whether `owner` has more waits than functions to stand at them, while another's function could have made one. */
export function mayHoldAnothersWait(owner: Counted): boolean {
  if ((balances.get(owner ?? NOBODY) ?? 0) >= 0) return false;
  for (const other of adrift) if (!other.ended) return true;
  return false;
}
