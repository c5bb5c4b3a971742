import { existsSync } from "node:fs";
import { mkdir, mkdtemp, readFile, rename, rm, stat, utimes, writeFile, chmod } from "node:fs/promises";
import path from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { collectFiles, ENGINE_FILE_NAMES, type EngineFiles, type EngineRelease } from "./release.js";
import { verifyHashes } from "./verify.js";

const HEARTBEAT_MS = 1000;
const STALE_MS = 15_000;
const RETRY_MS = 200;

export function cacheEntry(cache: string, release: EngineRelease): string {
  return path.join(cache, `godot-${release.version}-${release.sha256["index.wasm"].slice(0, 12)}`);
}

/** The verified files of a cache entry, or nothing where there is none. */
export async function readCache(entry: string, release: EngineRelease): Promise<EngineFiles | undefined> {
  if (!existsSync(entry)) return undefined;
  const remedy = "Delete that folder, and the engine is downloaded again.";
  const files = await collectFiles((name) =>
    readFile(path.join(entry, name)).catch((cause) => {
      throw new Error(`The engine file ${name} in ${entry} cannot be read (${cause.code}). ${remedy}`, { cause });
    }),
  );
  verifyHashes(files, release, entry, remedy);
  return files;
}

/** The entry appears whole or not at all. */
async function writeCache(entry: string, files: EngineFiles): Promise<void> {
  const draft = await mkdtemp(`${entry}.draft-`);
  try {
    await chmod(draft, 0o755);
    await Promise.all(ENGINE_FILE_NAMES.map((name) => writeFile(path.join(draft, name), files[name])));
    await rename(draft, entry);
  } catch (error) {
    // Another process may have been quicker.
    if (!existsSync(entry)) throw error;
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
}

/** Waits for the lock. One that its owner has stopped touching was left by a process that died. */
async function acquire(lock: string): Promise<void> {
  await mkdir(path.dirname(lock), { recursive: true });
  for (;;) {
    try {
      return await mkdir(lock);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
    }
    const held = await stat(lock).catch(() => undefined);
    if (held && Math.abs(Date.now() - held.mtimeMs) > STALE_MS) await rm(lock, { recursive: true, force: true });
    else await delay(RETRY_MS);
  }
}

/** Fills a cache entry. Of several processes that start together, such as test workers, only one downloads. */
export async function fillCache(entry: string, download: () => Promise<EngineFiles>): Promise<void> {
  const lock = `${entry}.lock`;
  await acquire(lock).catch((cause) => {
    const problem = `The engine cache ${path.dirname(entry)} cannot be written (${cause.code}).`;
    throw new Error(`${problem} Set GDVIEW_CACHE to a folder that can.`, { cause });
  });
  const heartbeat = setInterval(() => utimes(lock, new Date(), new Date()).catch(() => {}), HEARTBEAT_MS);
  try {
    if (!existsSync(entry)) await writeCache(entry, await download());
  } finally {
    clearInterval(heartbeat);
    await rm(lock, { recursive: true, force: true });
  }
}
