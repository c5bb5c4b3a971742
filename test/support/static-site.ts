import { existsSync, readFileSync } from "node:fs";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".png": "image/png", ".txt": "text/plain" };

/** A plain host on a loopback port, which serves `site.folder` under a sub-path. `site.meddle` may answer in its place. */
export async function serveFolder(folder: string) {
  const server = createServer((request, response) => {
    const found = /^\/games\/42\/([\w./-]*)$/.exec(request.url ?? "")?.[1];
    if (found === undefined) return response.writeHead(404).end();
    const name = found || "index.html";
    const file = path.join(site.folder, name);
    site.requests.push(name);
    if (!existsSync(file)) return response.writeHead(404).end();
    const bytes = readFileSync(file);
    if (site.meddle?.(name, bytes, response)) return;
    response.writeHead(200, { "content-type": TYPES[path.extname(file)] ?? "application/octet-stream" }).end(bytes);
  });
  const listen = (port: number) => new Promise<void>((resolve) => server.listen(port, "127.0.0.1", resolve));
  await listen(0);
  const { port } = server.address() as AddressInfo;
  const site = {
    folder,
    url: `http://127.0.0.1:${port}/games/42/`,
    requests: [] as string[],
    meddle: undefined as ((name: string, bytes: Buffer, response: ServerResponse) => unknown) | undefined,
    start: () => listen(port),
    stop: () => new Promise((resolve) => server.close(resolve).closeAllConnections()),
  };
  return site;
}
