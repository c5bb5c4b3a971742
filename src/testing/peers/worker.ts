// One peer of `renderPeers`, in a thread with an engine and a copy of every module to itself.
import type { MessagePort } from "node:worker_threads";
import { application } from "../../common/application.js";
import { describe } from "../../common/describe.js";
import { isPlainObject } from "../../common/plain.js";
import { toError } from "../../common/report.js";
import { gameOf } from "../../game/internal.js";
import { isValueType } from "../../godot/index.js";
import { EngineObject, isEngineRunning } from "../../godot/internal.js";
import { connectionStatus, localPeer, usePeer } from "../../multiplayer/index.js";
import { LinkPeer, launch, type Link, type LinkEnd } from "../../multiplayer/internal.js";
import type { App } from "../app.js";
import { bootEngine } from "../engine.js";
import { render } from "../render.js";
import { startDedicated } from "./dedicated.js";
import { compileIn } from "./evaluate.js";
import type { LinkEvent, Reply, Request } from "./messages.js";

/** A node would arrive as an empty shell. A vector arrives as its fields. */
function asPlain(value: unknown): unknown {
  if (value instanceof EngineObject || typeof value === "function")
    throw new TypeError(`run() gives plain data only, not ${describe(value)}. Return what you need of it.`);
  if (Array.isArray(value)) return value.map(asPlain);
  if (!isPlainObject(value) && !isValueType(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, asPlain(field)]));
}

/** Answers the kit. `game` is the game's module, and `libraries` are those whose exports `run` can use as well. */
export function runPeer(port: MessagePort, game: object, libraries: readonly object[]): void {
  const outbox: LinkEvent[] = [];
  const ends = new Map<string, LinkEnd | undefined>();
  let app: App;
  let server: LinkPeer | undefined;
  let ownName = "";
  let dialled = 0;

  const linkCalled = (link: string): Link => ({
    send: (bytes) => void outbox.push({ link, type: "data", bytes }),
    close: () => void outbox.push({ link, type: "close" }),
  });

  function dial(): LinkPeer {
    const [peer, link] = [new LinkPeer("client"), `${ownName}/${++dialled}`];
    outbox.push({ link, type: "open" });
    ends.set(link, peer.addLink(linkCalled(link)));
    return peer;
  }

  function deliver(event: LinkEvent): void {
    if (event.type === "open") ends.set(event.link, server?.addLink(linkCalled(event.link)));
    else if (event.type === "data") ends.get(event.link)?.receive(event.bytes);
    else ends.get(event.link)?.closed();
  }

  async function answer(request: Request): Promise<unknown> {
    switch (request.type) {
      case "start": {
        const open = (): Promise<App> => render(gameOf(game), request.options);
        ownName = request.name;
        await bootEngine({ isLasting: true });
        if (request.isServer) return void ({ app, peer: server } = await startDedicated(open));
        application.part(launch).dial = dial;
        return void (app = await open());
      }
      case "join":
        return /^connect/.test(connectionStatus.value) ? undefined : usePeer(dial());
      case "step":
        request.events.forEach(deliver);
        return app.frames(1);
      case "run":
        return structuredClone(asPlain(await compileIn([game, ...libraries], request.source)(app, ...request.args)));
    }
  }

  port.on("message", async (request: Request) => {
    const outcome = await answer(request).then(
      (result) => ({ result }),
      (thrown) => ({ error: { message: toError(thrown).message, stack: toError(thrown).stack } }),
    );
    const id = isEngineRunning() ? localPeer.value : 0;
    port.postMessage({ ...outcome, id, events: outbox.splice(0) } satisfies Reply);
  });
}
