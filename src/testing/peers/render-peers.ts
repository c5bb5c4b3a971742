import path from "node:path";
import { fileURLToPath } from "node:url";
import { describe } from "../../common/describe.js";
import { checkOptions } from "../../common/options.js";
import type { App } from "../app.js";
import { throwAll } from "../frames.js";
import type { Size } from "../stage.js";
import { KIT, assertModule, bundleForNode, type Bundle } from "./bundle.js";
import { PeerThread } from "./thread.js";
import { Wire } from "./wire.js";

/** The clients and the network that `renderPeers` starts with. */
export interface RenderPeersOptions {
  /** How many clients there are at the start. The default is 1. */
  clients?: number;
  /** The seconds that a message takes between the server and a client, each way. The default is 0. */
  delay?: number;
  /** Whether the kit connects each client whose game has not. With false, only the game's `joinServer` does. */
  join?: boolean;
  /** The folder that appears as `res://`. Without it, `res://` is empty. */
  assets?: string | URL;
  /** The window's size. The default is the game's own. */
  size?: Size;
}

/** One running copy of the game. */
export interface TestPeer {
  /** Its `localPeer`: 1 for the server, and from 2 up for clients, in the order that they connect. */
  readonly id: number;
  /**
   * Runs a function in the peer's own thread. It can use the exports of gdview and of the game's module, but no
   * variable around it, so it takes and gives plain data.
   */
  run<Result, Args extends unknown[]>(
    work: (app: App, ...args: Args) => Result,
    ...args: Args
  ): Promise<Awaited<Result>>;
}

/** A client of the test, whose connection can be dropped and made again. */
export interface TestClient extends TestPeer {
  /** Drops its connection. What was on its way is lost, and both ends notice in the next frame. */
  disconnect(): void;
  /** Connects it again, under a new id, and runs frames until it has the server's state. */
  reconnect(): Promise<void>;
}

/** A server and its clients, which run their frames together. */
export interface TestPeers {
  readonly server: TestPeer;
  readonly clients: readonly TestClient[];
  /** Runs frames of 1/60 s on every peer, and carries their messages. It rejects with any error that a peer reports. */
  frames(count?: number): Promise<void>;
  /** Runs frames until the condition is truthy, and gives its value. Rejects after `frames` of them (600). */
  until<T>(condition: () => T, options?: { frames?: number }): Promise<NonNullable<Awaited<T>>>;
  /** Starts one more client, which joins late. */
  addClient(): Promise<TestClient>;
  /** Ends every peer. A later `renderPeers` does so too. */
  close(): Promise<void>;
}

/** Enough for a link to open, and for every peer to ask for the others' state and get it. */
const JOINING_FRAMES = 10;
const MOST_CLIENTS = 32;

const pathOf = (given: string | URL): string => (given instanceof URL ? fileURLToPath(given) : path.resolve(given));

function entryFor(main: string): string {
  return `
    import { parentPort } from "node:worker_threads";
    import * as godot from "gdview/godot";
    import * as gdview from "gdview";
    import * as multiplayer from "gdview/multiplayer";
    import { runPeer } from "${KIT}";
    import * as game from ${JSON.stringify(main)};
    runPeer(parentPort, game, [godot, gdview, multiplayer]);`;
}

function handleOf(thread: PeerThread): TestPeer {
  return {
    get id() {
      return thread.id;
    },
    async run(work, ...args) {
      if (typeof work !== "function") throw new TypeError(`run() takes a function, not ${describe(work)}.`);
      return (await thread.ask({ type: "run", source: String(work), args })) as never;
    },
  };
}

/** Every peer finishes its part before any error is thrown. */
async function allOf(work: Promise<unknown>[]): Promise<void> {
  const outcomes = await Promise.allSettled(work);
  throwAll(outcomes.flatMap((outcome) => (outcome.status === "rejected" ? [outcome.reason] : [])));
}

let closeCurrent: (() => Promise<void>) | undefined;

async function open(
  bundle: Bundle,
  { clients: count = 1, delay = 0, join = true, ...rest }: RenderPeersOptions,
): Promise<TestPeers> {
  const options = { assets: rest.assets && pathOf(rest.assets), size: rest.size };
  const lag = Math.round(delay * 60);
  const seats = new Map<string, { thread: PeerThread; wire: Wire }>();
  const clients: TestClient[] = [];
  const server = new PeerThread("the server", bundle.url, (event) =>
    seats.get(event.link.split("/")[0])?.wire.put("toClient", event),
  );

  async function close(): Promise<void> {
    process.off("exit", bundle.remove);
    await Promise.all([server, ...Array.from(seats.values(), ({ thread }) => thread)].map((thread) => thread.close()));
    bundle.remove();
  }
  closeCurrent = close;
  process.on("exit", bundle.remove);

  async function frames(count = 1): Promise<void> {
    if (!Number.isInteger(count) || count < 0)
      throw new RangeError(`A number of frames must be a whole number, 0 or more, not ${describe(count)}.`);
    for (let left = count; left > 0; left--) {
      const all = [...seats.values()];
      const serving = server.ask({ type: "step", events: all.flatMap(({ wire }) => wire.take("toServer")) });
      await allOf([
        serving,
        ...all.map(({ thread, wire }) => thread.ask({ type: "step", events: wire.take("toClient") })),
      ]);
    }
  }

  /** Joining has no delay, so that it takes the same few frames in every test. */
  async function connect(joining: { thread: PeerThread; wire: Wire }[], shouldJoin: boolean): Promise<void> {
    for (const { wire } of joining) wire.lag = 0;
    try {
      if (shouldJoin) await allOf(joining.map(({ thread }) => thread.ask({ type: "join" })));
      await frames(JOINING_FRAMES);
    } finally {
      for (const { wire } of joining) wire.lag = lag;
    }
  }

  async function addClients(added: number, alongside?: Promise<unknown>): Promise<void> {
    const started = Array.from({ length: added }, () => {
      const [name, wire] = [`clients[${clients.length}]`, new Wire()];
      const seat = { wire, thread: new PeerThread(name, bundle.url, (event) => wire.put("toServer", event)) };
      seats.set(name, seat);
      const reconnect = async (): Promise<void> => (wire.cut(), await frames(1), connect([seat], true));
      clients.push(Object.assign(handleOf(seat.thread), { disconnect: () => wire.cut(), reconnect }));
      return seat;
    });
    const starting = started.map(({ thread }) =>
      thread.ask({ type: "start", name: thread.name, isServer: false, options }),
    );
    await allOf(alongside ? [alongside, ...starting] : starting);
    await connect(started, join);
  }

  try {
    await addClients(count, server.ask({ type: "start", name: server.name, isServer: true, options }));
  } catch (error) {
    await close();
    throw error;
  }
  return {
    server: handleOf(server),
    clients,
    frames,
    async until(condition, { frames: most = 600 } = {}) {
      for (let left = most; ; left--) {
        const value = await condition();
        if (value) return value;
        if (!(left > 0)) throw new Error(`After ${most} frames this is still not true: ${condition}`);
        await frames(1);
      }
    },
    addClient: async () => (await addClients(1), clients[clients.length - 1]),
    close,
  };
}

/**
 * Runs a game as a dedicated server and as its clients, each with an engine and a copy of every module to itself.
 * `module` is the path of the file whose default export is the game.
 * @example
 * const { server, clients, frames } = await renderPeers("src/main.ts", { clients: 2, delay: 0.1 });
 * await clients[0].run((app) => app.click(app.findByText("Ready")));
 * await frames(30);
 * const text = await server.run((app) => app.find("Score", Label).text);
 */
export async function renderPeers(module: string | URL, options: RenderPeersOptions = {}): Promise<TestPeers> {
  if (typeof module !== "string" && !(module instanceof URL))
    throw new TypeError(`renderPeers() takes the path of a game's module, not ${describe(module)}.`);
  const { clients = 1, delay = 0 } = checkOptions(
    options,
    ["clients", "delay", "join", "assets", "size"],
    "renderPeers",
  );
  if (!Number.isInteger(clients) || clients < 0 || clients > MOST_CLIENTS)
    throw new RangeError(`renderPeers: clients is a whole number from 0 to ${MOST_CLIENTS}, not ${describe(clients)}.`);
  if (!Number.isFinite(delay) || delay < 0)
    throw new RangeError(`renderPeers: delay is a number of seconds, 0 or more, not ${describe(delay)}.`);
  const main = pathOf(module);
  assertModule(main);
  await closeCurrent?.();
  return open(await bundleForNode(entryFor(main), path.dirname(main)), options);
}
