import path from "node:path";
import type { InlineConfig, Plugin, ResolvedConfig, ViteDevServer } from "vite";
import { ProjectTypes, type Part } from "../types/project-types.js";
import type { PluginContext } from "./context.js";

/** Long enough for a burst of saves to end, and for a hot swap to go first. */
const QUIET_MS = 150;

/** What is needed of a project's configuration to load its modules. */
export function moduleSettings({ resolve, define }: ResolvedConfig): InlineConfig {
  return { resolve: { alias: resolve.alias, tsconfigPaths: resolve.tsconfigPaths }, define };
}

/** Refreshes as files change, one run at a time. Returns a function that stops, and waits for a run under way. */
function follow(server: ViteDevServer, types: ProjectTypes): () => Promise<void> {
  const stale = new Set<Part>();
  let timer: NodeJS.Timeout | undefined;
  let running = types.refresh();

  function flush(): void {
    const parts = [...stale];
    stale.clear();
    running = running.then(() => types.refresh(parts));
  }
  function onChange(_event: string, file: string): void {
    const parts = types.affectedBy(path.resolve(file));
    if (parts.length === 0) return;
    for (const part of parts) stale.add(part);
    clearTimeout(timer);
    timer = setTimeout(flush, QUIET_MS);
  }
  server.watcher.on("all", onChange);
  return () => {
    server.watcher.off("all", onChange);
    clearTimeout(timer);
    return running;
  };
}

/** Runs `gdview types` for each game: before a build, and while the server runs. */
export function typesPlugin(context: PluginContext): Plugin {
  let config: ResolvedConfig;
  const stops: (() => Promise<void>)[] = [];
  const projects = (): ProjectTypes[] => context.games.map((game) => new ProjectTypes(game, moduleSettings(config)));

  return {
    name: "gdview:types",
    configResolved: (resolved) => void (config = resolved),
    configureServer(server) {
      // A test run must not repair the file that `--check` is to find stale.
      if (config.mode === "test") return;
      server.watcher.add(context.games.map((game) => game.assets));
      stops.push(...projects().map((types) => follow(server, types)));
    },
    async buildStart() {
      if (config.command === "build") for (const types of projects()) await types.refresh();
    },
    closeBundle: async () => void (await Promise.all(stops.splice(0).map((stop) => stop()))),
  };
}
