// For the benchmark, which steps frames without awaiting them.
export { bootEngine } from "./engine.js";
// For `gdview serve`, and for the threads of `renderPeers`.
export { KIT, bundleForNode } from "./peers/bundle.js";
export { startServing, type ServedGame } from "./peers/serving.js";
export { runPeer } from "./peers/worker.js";
