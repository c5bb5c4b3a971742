import type { ViteDevServer } from "vite";

export interface Reply {
  type: string;
  body: string | Uint8Array;
  /** Lets the browser keep it for good. Only for a path that changes with the content. */
  immutable?: boolean;
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    // No route has a malformed name, and Vite answers it.
    return text;
  }
}

/** Answers the requests for which `answer` has a reply. It gets the path below Vite's base, with no leading slash. */
export function route(server: ViteDevServer, answer: (pathname: string) => Promise<Reply | undefined>): void {
  server.middlewares.use((request, response, next) => {
    const { base } = server.config;
    const [url] = (request.url ?? "").split("?");
    if (!url.startsWith(base)) return next();
    answer(decoded(url.slice(base.length))).then((reply) => {
      if (!reply) return next();
      response.writeHead(200, {
        ...server.config.server.headers,
        "content-type": reply.type,
        "content-length": Buffer.byteLength(reply.body),
        "cache-control": reply.immutable ? "max-age=31536000, immutable" : "no-cache",
      });
      response.end(reply.body);
    }, next);
  });
}
