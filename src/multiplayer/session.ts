// The game's own connection, as signals.
import { application } from "../common/application.js";
import { describe } from "../common/describe.js";
import { MultiplayerPeer, OfflineMultiplayerPeer, SceneMultiplayer, WebSocketMultiplayerPeer } from "../godot/index.js";
import { isEngineRunning, sceneTree } from "../godot/internal.js";
import { ManagedSignal, batch, untracked, type ReadonlySignal } from "../reactive/index.js";
import { SERVER } from "./limits.js";
import { networkOf, type ConnectionStatus, type Network } from "./network.js";

/** A tab in the background reads nothing, and the engine drops what does not fit. */
const [BUFFER_BYTES, BUFFER_PACKETS] = [8 * 1024 * 1024, 32_768];

/** What a launcher decides. */
interface Launch {
  isDedicated: boolean;
  /** Takes the place of a WebSocket. */
  dial?: () => MultiplayerPeer;
}

export const launch = (): Launch => ({ isDedicated: false });

const session = (): { network?: Network } => ({});

function mainNetwork(): Network {
  const part = application.part(session);
  if (part.network) return part.network;
  const network = (part.network = untracked(() => networkOf(sceneTree().getMultiplayer())));
  function onChange(): void {
    peerIds.update(network.peers);
    ownId.update(network.localId);
    status.update(network.status);
    serving.update(network.localId === SERVER);
  }
  network.listeners.add({ onChange });
  batch(onChange);
  return network;
}

/** Following the engine costs a few calls a frame, so it starts at the first read. */
class SessionSignal<T> extends ManagedSignal<T> {
  override get value(): T {
    if (isEngineRunning()) mainNetwork();
    return super.value;
  }

  override set value(value: T) {
    super.value = value;
  }
}

const peerIds = /* @__PURE__ */ new SessionSignal<readonly number[]>([]);
const ownId = /* @__PURE__ */ new SessionSignal(SERVER);
const status = /* @__PURE__ */ new SessionSignal<ConnectionStatus>("offline");
const serving = /* @__PURE__ */ new SessionSignal(true);

/** The ids of the other peers, lowest first. On a client, the server is among them as 1. */
export const peers: ReadonlySignal<readonly number[]> = peerIds;

/** This peer's id. It is 1 on the server and in a game that plays alone, and 0 while connecting or disconnected. */
export const localPeer: ReadonlySignal<number> = ownId;

/** "offline", "connecting", "connected" or "disconnected". A server that is listening is "connected". */
export const connectionStatus: ReadonlySignal<ConnectionStatus> = status;

/** Whether this peer is the server. A game that plays alone is its own server. */
export const isServer: ReadonlySignal<boolean> = serving;

/** Whether the game runs with no player of its own: under `gdview serve`, or as the server of `renderPeers`. */
export function isDedicatedServer(): boolean {
  return application.part(launch).isDedicated;
}

/** Plays over any `MultiplayerPeer` of the engine, such as ENet's or WebRTC's, and closes the one before it. */
export function usePeer(peer: MultiplayerPeer): void {
  if (!(peer instanceof MultiplayerPeer))
    throw new TypeError(`usePeer needs a MultiplayerPeer, not ${describe(peer)}.`);
  if (peer.getConnectionStatus() === MultiplayerPeer.ConnectionStatus.disconnected)
    throw new Error("usePeer needs a peer that is connecting or connected. Create its client or its server first.");
  const network = mainNetwork();
  const before = network.api.multiplayerPeer;
  network.api.multiplayerPeer = peer;
  if (before !== peer) before?.close();
  network.refresh();
}

function webSocketTo(url: string): MultiplayerPeer {
  const peer = new WebSocketMultiplayerPeer();
  peer.inboundBufferSize = peer.outboundBufferSize = BUFFER_BYTES;
  peer.maxQueuedPackets = BUFFER_PACKETS;
  if (peer.createClient(url) === 0) return peer;
  throw new Error(`joinServer cannot open ${url}. A page on https needs wss://, and a test needs renderPeers.`);
}

/** Starts to connect to a server, such as `gdview serve` at "ws://127.0.0.1:9080". `connectionStatus` tells how it goes. */
export function joinServer(url: string): void {
  if (typeof url !== "string" || !/^wss?:\/\/[^\s/]+\S*$/.test(url))
    throw new TypeError(`joinServer needs an address such as "ws://127.0.0.1:9080", not ${describe(url)}.`);
  if (isDedicatedServer()) throw new Error("This is the server, so it joins none. Ask isDedicatedServer() first.");
  usePeer(application.part(launch).dial?.() ?? webSocketTo(url));
}

/** Closes the connection. The game then plays alone, with the state that it has. */
export function goOffline(): void {
  usePeer(new OfflineMultiplayerPeer());
}

/** On the server, closes a client's connection. One that has gone already is passed over. */
export function disconnectPeer(peer: number): void {
  const network = mainNetwork();
  if (network.localId !== SERVER) throw new Error("Only the server can disconnect a peer. A client has goOffline().");
  if (!network.peers.includes(peer)) return;
  if (network.api instanceof SceneMultiplayer) network.api.disconnectPeer(peer);
  else network.api.multiplayerPeer?.disconnectPeer(peer);
  network.refresh();
}
