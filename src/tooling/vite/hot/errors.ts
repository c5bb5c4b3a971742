import { readFileSync } from "node:fs";
import { SourceMap, type SourceMapPayload } from "node:module";
import path from "node:path";
import { normalizePath, type DevEnvironment, type Plugin } from "vite";
import type { Frame, LocateMessage, LocatedMessage, SourcePlace } from "../../../common/dev-messages.js";
import { decodeText } from "../../../common/text.js";
import { isGameCode } from "./transform.js";

const LINES_AROUND = 2;
const MOST_FRAMES = 200;

function placeIn(root: string, file: string, line: number, column: number): SourcePlace {
  const lines = decodeText(readFileSync(file), file).split(/\r?\n/);
  const excerpt = lines
    .map((text, at): [number, string] => [at + 1, text])
    .filter(([at]) => Math.abs(at - line) <= LINES_AROUND);
  return { file: normalizePath(path.relative(root, file)), line, column, excerpt };
}

/** Only modules that the server has already handed out are looked at, so a frame cannot name any other file. */
async function locate(environment: DevEnvironment, { url, line, column }: Frame): Promise<SourcePlace[]> {
  const { base, root } = environment.config;
  const module = environment.moduleGraph.urlToModuleMap.get(decodeURI(url.slice(base.length - 1).split("?")[0]));
  if (!module?.file || !isGameCode(module.file) || module.isSelfAccepting === undefined) return [];
  const { map } = module.transformResult ?? (await environment.transformRequest(module.url)) ?? {};
  if (!map?.mappings) return [placeIn(root, module.file, line, column)];
  const entry = new SourceMap(map as SourceMapPayload).findEntry(line - 1, column - 1);
  return "originalLine" in entry ? [placeIn(root, module.file, entry.originalLine + 1, entry.originalColumn + 1)] : [];
}

/** Serves the page's error overlay, which takes the place of Vite's. */
export function errorsPlugin(): Plugin {
  return {
    name: "gdview:errors",
    apply: "serve",
    // With its own overlay up, Vite reloads the page at the first good save, and the game's state would be lost.
    config: ({ server }) =>
      server?.hmr === false || server?.watch === null ? {} : { server: { hmr: { overlay: false } } },
    configureServer({ environments: { client: environment } }) {
      environment.hot.on("gdview:locate", async (message: LocateMessage, client) => {
        const frames = Array.isArray(message?.frames) ? message.frames.slice(0, MOST_FRAMES) : [];
        const found = await Promise.allSettled(frames.map(async (frame) => locate(environment, frame)));
        const places = found.flatMap((result) => (result.status === "fulfilled" ? result.value : []));
        client.send("gdview:located", { id: message?.id, places } satisfies LocatedMessage);
      });
    },
    hotUpdate({ type, file, modules }) {
      if (this.environment.name !== "client") return undefined;
      if (modules.length > 0 || (type === "create" && isGameCode(file))) this.environment.hot.send("gdview:saved", {});
      // Vite passes over a file that has never compiled, although its importers are waiting for it.
      const waiting = modules
        .filter((module) => module.isSelfAccepting === undefined)
        .flatMap((module) => [...module.importers]);
      return waiting.length > 0 ? [...modules, ...waiting] : undefined;
    },
  };
}
