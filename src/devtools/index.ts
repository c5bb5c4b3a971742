// The page's side of `gdview dev`. It loads before the library, so that it can show why that or the game does not.
import type { ViteHotContext } from "vite/types/hot.js";
import { logError, onError, toError } from "../common/report.js";
import type { Session } from "../platforms/web/internal.js";
import { Problems } from "./problems.js";

export interface DevOptions {
  hot: ViteHotContext;
  /** Vite's base path. */
  base: string;
  /** Tells this game's assets from those of the server's other games. */
  assetsRoute: string;
}

type ImportGame = () => Promise<{ default?: unknown }>;

/** Deep enough to reach the game's own code from inside the library. */
const STACK_DEPTH = 60;

function watchErrors(problems: Problems): void {
  Error.stackTraceLimit = STACK_DEPTH;
  onError((error) => (logError(error), problems.report(error)));
  addEventListener("error", ({ error }) => error && problems.report(toError(error)));
  addEventListener("unhandledrejection", ({ reason }) => problems.report(toError(reason)));
}

/** Starts a game with swapping, the error overlay and the inspector. */
export async function develop(
  importGame: ImportGame,
  start: (importGame: ImportGame) => Promise<Session | undefined>,
  options: DevOptions,
): Promise<Session | undefined> {
  const problems = new Problems(options.hot);
  watchErrors(problems);
  // Until the game runs there is nothing to keep.
  const reload = (): void => location.reload();
  const early = ["gdview:saved", "gdview:assets"];
  for (const event of early) options.hot.on(event, reload);

  const loading = import("./live-game.js").then(({ LiveGame }) => new LiveGame(options, problems));
  const session = await start(async () => {
    const [live, module] = await Promise.all([loading, importGame()]);
    return { default: live.adopt(module) };
  });
  if (!session) return undefined;
  (await loading).follow(session);
  for (const event of early) options.hot.off(event, reload);
  return session;
}
