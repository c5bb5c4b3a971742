import { createServer } from "vite";
import { STOPPED_CODE, STOP_GRACE_MS } from "../stopping.js";
import { viteConfigFor } from "./vite-config.js";

export interface DevOptions {
  port?: unknown;
  host?: string | boolean;
  open?: boolean;
  target?: string;
  /** What follows `--` on the command line, which goes to Godot. */
  "--"?: string[];
}

function portOf(given: unknown): number | undefined {
  if (given === undefined) return undefined;
  if (typeof given === "number" && Number.isInteger(given) && given >= 0 && given <= 65535) return given;
  throw new Error(`--port must be a whole number from 0 to 65535, not "${given}".`);
}

export async function dev(folder: string, options: DevOptions): Promise<void> {
  const { target = "web" } = options;
  if (target !== "web" && target !== "godot") throw new Error(`--target must be web or godot, not "${target}".`);
  if (target === "godot") {
    const misplaced = (["port", "host", "open"] as const).find((name) => options[name] !== undefined);
    if (misplaced) throw new Error(`--${misplaced} does not apply to the godot target.`);
    const { developInGodot } = await import("../native/dev.js");
    return void (process.exitCode = await developInGodot(folder, options["--"] ?? []));
  }
  const port = portOf(options.port);
  const server = await createServer({
    ...(await viteConfigFor(folder, "serve")),
    server: { port, strictPort: port ? true : undefined, host: options.host, open: options.open },
  });
  // Vite closes on SIGTERM, but first waits for every plugin and request, however long they take.
  process.once("SIGTERM", () => setTimeout(() => process.exit(STOPPED_CODE), STOP_GRACE_MS));
  await server.listen();
  server.printUrls();
  server.bindCLIShortcuts({ print: true });
}
