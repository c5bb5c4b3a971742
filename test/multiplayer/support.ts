// Peers inside one engine, each a branch with a MultiplayerAPI of its own. They are quick, where renderPeers is apart.
import { mount } from "gdview";
import { Engine, Node, SceneMultiplayer } from "gdview/godot";
import { render } from "gdview/testing";
import { LinkPeer } from "../../src/multiplayer/internal.js";

let branches = 0;

/** `view` gets its peer, on which it leaves what the test needs, and the index of that, which is 0 for the server. */
export async function network(view, clientCount = 1) {
  const app = await render(null);
  const server = new LinkPeer("server");
  const all = [];

  function add(peer) {
    const [root, api] = [new Node(), new SceneMultiplayer()];
    root.name = `Peer${++branches}`;
    app.root.addChild(root);
    Engine.getSceneTree().setMultiplayer(api, root.getPath());
    api.multiplayerPeer = peer;
    const made = { root, api, peer, received: [], isLossy: false, find: (path) => root.getNode(path) };
    all.push(made);
    return made;
  }

  async function join() {
    const client = add(new LinkPeer("client"));
    const own = client.peer.addLink({ send: (bytes) => far.receive(bytes), close: () => far.closed() });
    const send = (bytes) => void (client.isLossy || (client.received.push(bytes), own.receive(bytes)));
    const far = server.addLink({ send, close: own.closed });
    Object.assign(client, { id: far.id, sendRaw: far.receive });
    await app.frames(1);
    mount(() => view(client, all.length - 1), client.root);
    await app.frames(6);
    return client;
  }

  const host = Object.assign(add(server), { id: 1 });
  mount(() => view(host, 0), host.root);
  for (let left = clientCount; left > 0; left--) await join();

  /** Runs frames, and gives the errors that were reported in them. */
  async function errorsIn(count = 3) {
    const errors = [];
    while (count-- > 0) await app.frames(1).catch((error) => errors.push(...(error.errors ?? [error])));
    return errors;
  }
  return { app, server: host, clients: all.slice(1), join, errorsIn, frames: (count = 4) => app.frames(count) };
}

export const bytesIn = (peer) => peer.received.splice(0).reduce((sum, bytes) => sum + bytes.length, 0);

export function pathsUnder(root, node = root) {
  return node.getChildren().flatMap((child) => [root.getPathTo(child), ...pathsUnder(root, child)]);
}
