import { reportError } from "../../common/report.js";

let caught: Error[] | undefined;
let last: Error | undefined;

/** Called by a host for each error that the engine prints. */
export function reportEngineError(error: Error): void {
  last = error;
  if (caught) caught.push(error);
  else reportError(error);
}

/** The last error that the engine printed, once. For where the engine carries on after a failure and tells no more. */
export function takeLastEngineError(): Error | undefined {
  const error = last;
  last = undefined;
  return error;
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
