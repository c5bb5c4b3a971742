import { application } from "../../common/application.js";
import { whenEngineRuns } from "../../godot/internal.js";
import { usePeer } from "../../multiplayer/index.js";
import { LinkPeer, launch } from "../../multiplayer/internal.js";
import type { App } from "../app.js";

export interface Dedicated {
  readonly app: App;
  readonly peer: LinkPeer;
}

/** Starts a game that is a dedicated server from its first line. `open` renders it. */
export async function startDedicated(open: () => Promise<App>): Promise<Dedicated> {
  let peer: LinkPeer | undefined;
  whenEngineRuns(() => {
    application.part(launch).isDedicated = true;
    usePeer((peer = new LinkPeer("server")));
  });
  const app = await open();
  return { app, peer: peer as LinkPeer };
}
