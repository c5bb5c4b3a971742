import { reportError } from "../../common/report.js";

let caught: Error[] | undefined;

/** Called by a host for each error that the engine prints. */
export function reportEngineError(error: Error): void {
  if (caught) caught.push(error);
  else reportError(error);
}

/** Runs `work`, and returns what the engine printed meanwhile instead of reporting it. */
export function catchEngineErrors<T>(work: () => T): { result: T; errors: Error[] } {
  const outer = caught;
  const errors: Error[] = (caught = []);
  try {
    return { result: work(), errors };
  } finally {
    caught = outer;
  }
}
