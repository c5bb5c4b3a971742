// `gdview serve`: a game, headless, as a dedicated server.
import { existsSync } from "node:fs";
import { KIT, bundleForNode, type ServedGame, type startServing } from "../../testing/internal.js";
import { findProject, type Project } from "../project.js";
import { keepTime } from "./clock.js";
import { listen, type SocketOptions } from "./sockets.js";

export interface ServeOptions {
  port?: unknown;
  host?: unknown;
  maxClients?: unknown;
}

function wholeNumber(option: string, given: unknown, least: number, most: number): number {
  if (typeof given === "number" && Number.isInteger(given) && given >= least && given <= most) return given;
  throw new Error(`${option} must be a whole number from ${least} to ${most}, not "${given}".`);
}

export function socketOptions({ port = 9080, host = "127.0.0.1", maxClients = 64 }: ServeOptions): SocketOptions {
  // An empty host would mean every address, and the command line reads it as 0.
  if (host !== true && (typeof host !== "string" || host.trim() === ""))
    throw new Error(`--host must be an address, not "${host}". With none after it, it means all of them.`);
  return {
    host: host === true ? "0.0.0.0" : host,
    port: wholeNumber("--port", port, 0, 65535),
    maxClients: wholeNumber("--max-clients", maxClients, 1, 4096),
  };
}

async function start({ folder, main, assets, isGodotProject }: Project): Promise<ServedGame> {
  const game = isGodotProject ? "" : `export * as game from ${JSON.stringify(main)};`;
  const bundle = await bundleForNode(`export { startServing } from "${KIT}"; ${game}`, folder);
  const loaded: { startServing: typeof startServing; game: object } = await import(bundle.url).finally(bundle.remove);
  if (isGodotProject) return loaded.startServing({ project: folder });
  return loaded.startServing({ module: loaded.game, assets: existsSync(assets) ? assets : undefined });
}

export async function serve(folder: string, options: ServeOptions): Promise<void> {
  const address = socketOptions(options);
  const game = await start(findProject(folder));
  const sockets = await listen(game.addLink, address);
  let isStopped = false;
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => (isStopped = true));
  console.log(`The server is listening on ${sockets.url}`);
  await keepTime(game.step, () => !isStopped && game.exitCode === undefined);
  await sockets.close();
  game.close();
  // The game's own timers would keep the process alive.
  process.exit(game.exitCode ?? 0);
}
