import path from "node:path";
import type MagicString from "magic-string";
import { normalizePath, type Plugin, type ResolvedConfig, type Rolldown } from "vite";
import { isInside } from "../../../engine-files/index.js";
import { libraryFile } from "../../library.js";
import type { PluginContext } from "../context.js";
import { MAY_CONTINUE, hookPackage } from "./continuations.js";
import { rewriteModule } from "./rewrite.js";

const LIBRARY = path.dirname(libraryFile("index"));

const SCRIPT = /\.[cm]?[jt]sx?$/;

/** The dev server adds a version to the name, and may serve a bundled copy from a cache in any folder. */
const PACKAGE_SCRIPT = /\/node_modules\/.*\.m?js$|\.m?js\?v=\w+$/;

export function isPackageCode(file: string): boolean {
  return PACKAGE_SCRIPT.test(file) && !isInside(LIBRARY, file);
}

export function transformed(text: MagicString | undefined, id: string): Rolldown.TransformResult {
  return text && { code: text.toString(), map: text.generateMap({ hires: "boundary", source: id }) };
}

export function isGameCode(file: string): boolean {
  return SCRIPT.test(file) && !/^\0|\.d\.ts$|^\/@gdview\/|\/node_modules\//.test(file) && !isInside(LIBRARY, file);
}

/** Whether saves reach a page. They do not in a build, under a test runner, or with watching turned off. */
export function isLive({ command, server, plugins }: Pick<ResolvedConfig, "command" | "server" | "plugins">): boolean {
  if (command !== "serve" || server.watch === null || server.hmr === false) return false;
  return !plugins.some(({ name }) => name.startsWith("vitest"));
}

/** Rewrites the game's own modules, after Vite has made JavaScript of them. */
export function transformPlugin(context?: PluginContext): Plugin {
  return {
    name: "gdview:components",
    transform: {
      filter: { id: [SCRIPT, PACKAGE_SCRIPT] },
      handler(code, id) {
        if (isPackageCode(id)) return transformed(hookPackage(code), id);
        const isHot = context && this.environment.config.consumer === "client" && isLive(this.environment.config);
        if (!isGameCode(id) || !(isHot || code.includes("component") || MAY_CONTINUE.test(code))) return undefined;
        const isMain = context?.games.some(({ main }) => main && normalizePath(main) === id) === true;
        let text;
        try {
          text = rewriteModule(code, isHot ? { runtime: libraryFile("devtools/hot/index"), isMain } : undefined);
        } catch (error) {
          // Vite reports a syntax error with its line.
          if (Object(error).code === "PARSE_ERROR" && !isHot) return undefined;
          throw error;
        }
        return transformed(text, id);
      },
    },
  };
}
