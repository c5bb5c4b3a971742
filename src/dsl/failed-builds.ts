// A row or branch whose build threw is tried again when what it was built from changes.
import { Scope, computed, follow, read, untracked, type Source } from "../reactive/index.js";

let suspects: Source<unknown>[] | undefined;

/** Notes a source whose first use has thrown. A new value of it may mend the build. */
export function blame(source: Source<unknown>): void {
  suspects?.push(source);
}

/** Runs a build, and collects in `into` the sources that are blamed meanwhile. */
export function collectSuspects(into: Source<unknown>[], build: () => void): void {
  const outer = suspects;
  suspects = into;
  try {
    build();
  } finally {
    suspects = outer;
  }
}

function outcomeOf(source: Source<unknown>): unknown {
  try {
    return read(source);
  } catch (error) {
    return error;
  }
}

/** Calls `retry` once, when one of the sources changes, unless `scope` ends first. */
export function retryOnChange(scope: Scope, sources: readonly Source<unknown>[], retry: () => void): void {
  const outcomes = computed(() => sources.map(outcomeOf));
  const before = outcomes.peek();
  follow(scope, () => {
    if (outcomes.value.every((outcome, at) => Object.is(outcome, before[at]))) return;
    scope.end();
    untracked(retry);
  });
}
