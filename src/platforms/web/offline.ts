// The page's side of an offline build. The worker is src/tooling/offline/worker.ts.
import { toError, warn } from "../../common/report.js";

/** A worker that does not answer must not keep the game from starting. */
const PATIENCE_MS = 3000;

/** Lets a version that has been downloaded take over, if no other tab plays the old one. Then the page reloads. */
async function takeUpdate(workers: ServiceWorkerContainer, scope: string): Promise<boolean> {
  const registration = await workers.getRegistration(scope);
  const waiting = registration?.scope === scope && workers.controller ? registration.waiting : undefined;
  if (!waiting) return false;
  return new Promise((resolve) => {
    // This holds after the patience has run out, too: the old page must not run on the new files.
    workers.addEventListener("controllerchange", () => (location.reload(), resolve(true)));
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = ({ data: isTakingOver }) => isTakingOver || resolve(false);
    waiting.postMessage({ type: "take-over" }, [port2]);
    setTimeout(resolve, PATIENCE_MS, false);
  });
}

/** Browsers keep a worker whose file has gone, and players would never get past the last offline build. */
async function leaveIfWithdrawn(registration: ServiceWorkerRegistration, url: URL): Promise<void> {
  const response = navigator.onLine ? await fetch(url, { cache: "no-store" }).catch(() => undefined) : undefined;
  const isPage = response?.ok && response.headers.get("content-type")?.includes("html");
  if (response?.status !== 404 && !isPage) return;
  await registration.unregister();
  await caches.delete(`gdview ${registration.scope}`);
}

async function install(workers: ServiceWorkerContainer, url: URL): Promise<void> {
  const { dataset } = document.documentElement;
  const version = document.querySelector<HTMLMetaElement>("meta[name=gdview-version]")?.content;
  const registration = await workers.register(url);

  function follow(): void {
    const { active, installing, waiting } = registration;
    if (waiting && active) dataset.gdviewOffline = "update";
    else if (active) dataset.gdviewOffline = "ready";
    // On a first visit, the packs that this page goes on to load are to be kept too.
    if (!workers.controller) active?.postMessage({ type: "claim", version });
    for (const worker of [installing, waiting]) if (worker) worker.onstatechange = onChange;
  }
  function onChange({ target }: Event): void {
    if ((target as ServiceWorker).state === "redundant" && !registration.active) {
      warn(
        "The game was not stored for offline play. A file is missing on the server or changed by it, or space is short.",
      );
    }
    follow();
  }
  registration.onupdatefound = follow;
  follow();
  if (registration.active) await registration.update().catch(() => leaveIfWithdrawn(registration, url));
}

/**
 * Starts the game, and then has it stored, so that the two do not compete for the connection.
 * `<html data-gdview-offline>` reads "ready" once it is stored, and "update" once a newer version is.
 */
export async function playOffline<T>(workerUrl: string, start: () => Promise<T>): Promise<T | undefined> {
  const url = new URL(workerUrl, document.baseURI);
  let workers: ServiceWorkerContainer | undefined;
  try {
    workers = navigator.serviceWorker;
    if (workers && (await takeUpdate(workers, new URL(".", url).href))) return undefined;
  } catch {
    // A sandboxed frame or a private window may refuse workers. The game still plays.
    workers = undefined;
  }
  // A version that fails to start needs its update most of all.
  const session = await start();
  const refusal = "The game cannot be stored for offline play";
  if (!workers) warn(`${refusal}. Browsers allow that only over HTTPS and on localhost, and not in every window.`);
  else install(workers, url).catch((error) => warn(`${refusal}. ${toError(error).message}`));
  return session;
}
