// For the benchmark, which steps frames without awaiting them.
export { bootEngine } from "./engine.js";
