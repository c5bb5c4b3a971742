import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

/** What the page is to show. Paths are absolute. */
export interface Subject {
  readonly file: string;
  readonly name: string;
  readonly props: unknown;
  readonly assets: string | undefined;
  /** For a view. A game has its own. */
  readonly size: readonly [number, number];
  readonly background: string;
}

/** A game that shows the subject, as `render` would, and tells its size. */
function mainModule({ file, name, props, size, background }: Subject): string {
  const given = JSON.stringify({ file, name, props, size, background });
  return `import { Control$, defineGame } from "gdview";
import * as exported from ${JSON.stringify(file.replaceAll("\\", "/"))};
const { file, name, props, size, background } = JSON.parse(${JSON.stringify(given)});
const subject = exported[name];
if (subject === undefined)
  throw new Error(\`\${file} has no export "\${name}". It has: \${Object.keys(exported).join(", ") || "none"}.\`);
const root = () =>
  Control$("App", typeof subject === "function" ? subject(props) : subject).anchors("fullRect").mouseFilter("ignore");
const game = Object.hasOwn(Object(subject), "settings") ? subject : defineGame({ root, size, background });
globalThis.gameSize = { width: game.size.x, height: game.size.y };
export default game;
`;
}

/** Serves the subject on a free loopback port. `onError` hears of modules that do not compile. */
export async function serve(
  subject: Subject,
  onError: (message: string) => void,
): Promise<{ url: string; close(): Promise<void> }> {
  const [{ createLogger, createServer }, { gdview }] = await Promise.all([import("vite"), import("gdview/vite")]);
  const root = realpathSync(mkdtempSync(path.join(tmpdir(), "gdview-screenshot-")));
  const remove = (): void => rmSync(root, { recursive: true, force: true, maxRetries: 3 });
  let server: Awaited<ReturnType<typeof createServer>> | undefined;
  const close = async (): Promise<void> => server?.close().finally(remove) ?? remove();
  try {
    writeFileSync(path.join(root, "main.js"), mainModule(subject));
    server = await createServer({
      root,
      mode: "test",
      configFile: false,
      cacheDir: path.join(root, "cache"),
      customLogger: { ...createLogger("silent"), error: onError },
      plugins: gdview({ assets: subject.assets }),
      server: { host: "127.0.0.1", port: 0, watch: null, hmr: false },
    });
    await server.listen();
    return { url: server.resolvedUrls?.local[0] ?? "", close };
  } catch (error) {
    await close();
    throw error;
  }
}
