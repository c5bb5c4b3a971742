import { bootEngine } from "../../src/testing/engine.js";

export async function boot(): Promise<() => void> {
  return (await bootEngine()).step;
}
