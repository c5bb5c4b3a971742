/** What one version of a game is made of. Paths are relative to the worker. */
export interface WorkerPlan {
  readonly version: string;
  /** Each file with its SHA-256. A page has the version instead, since some hosts add to the HTML that they serve. */
  readonly files: Readonly<Record<string, string>>;
  /** The files that are stored only once the game has asked for them. */
  readonly onDemand: readonly string[];
}

interface WorkerEvent {
  readonly request: Request;
  readonly data?: { type?: string; version?: string };
  readonly ports: readonly MessagePort[];
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

/** As much of `ServiceWorkerGlobalScope` as is used. TypeScript cannot have its types beside the DOM's. */
interface WorkerScope {
  readonly registration: ServiceWorkerRegistration;
  readonly clients: {
    claim(): Promise<void>;
    matchAll(options: { includeUncontrolled: boolean }): Promise<{ url: string }[]>;
  };
  skipWaiting(): Promise<void>;
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void;
}

/**
 * The service worker. Its text is written into the build, so it may use nothing from outside itself.
 *
 * Files are stored under their path and hash, and checked first. So a worker can serve only its own version, an update
 * downloads only what has changed, and one that meets a half-uploaded site fails and leaves the old version whole.
 */
function serve(worker: WorkerScope, { version, files, onDemand }: WorkerPlan): void {
  const { scope } = worker.registration;
  const open = (): Promise<Cache> => caches.open(`gdview ${scope}`);
  const urlOf = (name: string): string => scope + name.split("/").map(encodeURIComponent).join("/");
  const keyOf = (name: string): string => new URL(`${urlOf(name)}?${files[name]}`).href;

  function nameOf(url: string): string | undefined {
    if (!url.startsWith(scope)) return undefined;
    try {
      const path = decodeURIComponent(url.slice(scope.length).split(/[?#]/)[0]);
      return [path, `${path}index.html`].find((name) => Object.hasOwn(files, name));
    } catch {
      return undefined;
    }
  }

  async function isRight(name: string, bytes: ArrayBuffer): Promise<boolean> {
    if (files[name] === version) return new TextDecoder().decode(bytes).includes(version);
    const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
    return Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("") === files[name];
  }

  /** A fresh response, since a page may not be answered with one that was redirected. */
  async function checked(name: string, response: Response): Promise<Response | undefined> {
    const bytes = await response.arrayBuffer();
    if (!response.ok || !(await isRight(name, bytes))) return undefined;
    const headers = new Headers(response.headers);
    for (const header of ["content-encoding", "content-length", "vary"]) headers.delete(header);
    return new Response(bytes, { headers });
  }

  /** The browser's own cache has the engine that the page has just loaded, but may also have an old page. */
  async function download(name: string): Promise<Response> {
    for (const cache of ["default", "reload"] as const) {
      const response = await checked(name, await fetch(urlOf(name), { cache }));
      if (response) return response;
    }
    throw new Error(`The server's ${name} is not that of version ${version}.`);
  }

  async function storeAll(): Promise<void> {
    const cache = await open();
    const names = Object.keys(files).filter((name) => !onDemand.includes(name));
    async function work(): Promise<void> {
      for (let name; (name = names.pop());) {
        if (!(await cache.match(keyOf(name)))) await cache.put(keyOf(name), await download(name));
      }
    }
    await Promise.all([work(), work(), work()]);
  }

  async function removeOld(): Promise<void> {
    const cache = await open();
    const own = new Set(Object.keys(files).map(keyOf));
    for (const request of await cache.keys()) {
      // What a still newer version has stored looks no different from what is old.
      if (worker.registration.installing || worker.registration.waiting) return;
      if (!own.has(request.url)) await cache.delete(request);
    }
  }

  async function answer(name: string, event: WorkerEvent): Promise<Response> {
    const cache = await open();
    const stored = await cache.match(keyOf(name));
    if (stored) return stored;
    // A pack's name holds its hash and the game checks it, so it can stream, for the progress bar's sake.
    const isPack = onDemand.includes(name);
    const response = await (isPack ? fetch(event.request) : download(name));
    const storing = checked(name, response.clone()).then((copy) => copy && cache.put(keyOf(name), copy));
    event.waitUntil(storing.catch(() => {}));
    return response;
  }

  async function takeOver(port: MessagePort): Promise<void> {
    const pages = await worker.clients.matchAll({ includeUncontrolled: true });
    const isAlone = pages.filter(({ url }) => nameOf(url)).length <= 1;
    port.postMessage(isAlone);
    if (isAlone) await worker.skipWaiting();
  }

  worker.addEventListener("install", (event) => event.waitUntil(storeAll()));
  worker.addEventListener("activate", (event) => event.waitUntil(removeOld()));
  worker.addEventListener("fetch", (event) => {
    const name = event.request.method === "GET" ? nameOf(event.request.url) : undefined;
    if (name) event.respondWith(answer(name, event));
  });
  worker.addEventListener("message", (event) => {
    if (event.data?.type === "take-over") event.waitUntil(takeOver(event.ports[0]));
    if (event.data?.type === "claim" && event.data.version === version) event.waitUntil(worker.clients.claim());
  });
}

export const workerSource = (plan: WorkerPlan): string => `(${serve})(self, ${JSON.stringify(plan)});\n`;
