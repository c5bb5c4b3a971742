// The state and stores that the game's own code has declared, for the inspector to show.
import type { Scope } from "../../reactive/index.js";

export interface DeclaredState {
  readonly name: string;
  /** The file, for one that a module's top level made. */
  readonly file: string | undefined;
  read(): unknown;
  readonly write?: (value: unknown) => void;
}

/** By owner, oldest first. */
export const declaredStates = new Map<Scope, DeclaredState[]>();

export function noteState(scope: Scope, declared: DeclaredState): void {
  const known = declaredStates.get(scope);
  if (known) return void known.push(declared);
  declaredStates.set(scope, [declared]);
  scope.onEnd(() => declaredStates.delete(scope));
}
