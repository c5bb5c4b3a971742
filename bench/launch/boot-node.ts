import { bootEngine } from "../../src/testing/internal.js";

export async function boot(): Promise<() => void> {
  return (await bootEngine({ isLasting: true })).step;
}
