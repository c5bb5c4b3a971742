import { existsSync } from "node:fs";
import path from "node:path";
import { normalizePath, type Plugin } from "vite";
import type { PluginContext, ServedGame } from "./context.js";
import { route } from "./route.js";

const DEFAULT_PAGE = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <meta name="color-scheme" content="dark" />
    <title>Loading…</title>
    <link rel="icon" href="data:," />
  </head>
  <body>
    <noscript>This game needs JavaScript.</noscript>
  </body>
</html>
`;

const pageFile = (game: ServedGame): string => normalizePath(path.join(game.folder, "index.html"));

/** Gives each game a page, unless it has an `index.html`, and adds the script that starts it. */
export function pagePlugin(context: PluginContext): Plugin {
  const gameAt = (file: string): ServedGame | undefined =>
    context.games.find((game) => pageFile(game) === normalizePath(file));
  const isGenerated = (file: string): boolean => gameAt(file) !== undefined && !existsSync(file);

  return {
    name: "gdview:page",
    enforce: "pre",
    resolveId: { filter: { id: /index\.html$/ }, handler: (id) => (isGenerated(id) ? normalizePath(id) : undefined) },
    load: { filter: { id: /index\.html$/ }, handler: (id) => (isGenerated(id) ? DEFAULT_PAGE : undefined) },
    transformIndexHtml: {
      order: "pre",
      handler(_html, { filename, path: url }) {
        const game = gameAt(filename) ?? context.games.find(({ page }) => url === `/${page}`);
        return game && [{ tag: "script", attrs: { type: "module", src: game.entryId }, injectTo: "body" }];
      },
    },
    configureServer(server) {
      route(server, async (pathname) => {
        const game = context.games.find(({ page }) => page === pathname || page === `${pathname}index.html`);
        if (!game || !isGenerated(pageFile(game))) return undefined;
        return { type: "text/html", body: await server.transformIndexHtml(`/${game.page}`, DEFAULT_PAGE) };
      });
    },
  };
}
