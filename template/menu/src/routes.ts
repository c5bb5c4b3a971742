import type { Progress } from "./saved.js";

/** Each screen, with what it needs. */
export type Route = { screen: "title" } | { screen: "options" } | { screen: "mine"; saved: Progress };
