import { application } from "../common/application.js";
import { Engine, OfflineMultiplayerPeer, SceneMultiplayer } from "../godot/index.js";
import type { MultiplayerAPI, MultiplayerPeer } from "../godot/index.js";
import { calledAt, sceneTree } from "../godot/internal.js";
import { batch, untracked } from "../reactive/index.js";
import { seal } from "./data.js";
import { SERVER } from "./limits.js";
import { nameSharedRows } from "./names.js";
import { Rates } from "./rates.js";

/** "offline" is a game that plays alone. "disconnected" follows a connection that failed or was lost. */
export type ConnectionStatus = "offline" | "connecting" | "connected" | "disconnected";

export interface NetworkListener {
  /** The status or the peers have changed. */
  onChange(came: readonly number[], left: readonly number[]): void;
  /** Once a frame, and before each call that is sent. */
  flush?(): void;
}

const STATUSES = ["disconnected", "connecting", "connected"] as const;
const DEFERRED = 1;
const SECONDS_BETWEEN_AUDITS = 0.5;

/** Follows one `MultiplayerAPI` of the engine, whoever sets its peer. */
export class Network {
  readonly api: MultiplayerAPI;
  readonly rates = new Rates();
  readonly listeners = new Set<NetworkListener>();
  /** The engine tells of no change of authority, so these look from time to time. */
  readonly audited = new Set<{ refresh(): void }>();
  status: ConnectionStatus = "offline";
  localId = SERVER;
  peers: readonly number[] = [];
  /** Seconds of physics steps, which keep pace with the clock in a game and with the frames in a test. */
  time = 0;
  #peer: MultiplayerPeer | null = null;
  #steps = Number(Engine.getPhysicsFrames());
  #auditedAt = 0;

  constructor(api: MultiplayerAPI) {
    this.api = api;
    nameSharedRows();
    seal(this.peers);
    for (const signal of ["peer_connected", "peer_disconnected"]) api.connect(signal, () => this.refresh());
    // Deferred, so that what the frame's handlers write leaves in the same frame.
    const onFrame = calledAt("quiet", () => this.#onFrame());
    sceneTree().connect("process_frame", onFrame, DEFERRED);
    this.refresh();
  }

  refresh(): void {
    const peer = this.api.multiplayerPeer;
    const status = this.#statusOf(peer);
    const ids = status === "connected" ? [...this.api.getPeers().sort()] : [];
    const kept = peer === this.#peer ? this.peers : [];
    const arePeersSame = ids.length === this.peers.length && ids.every((id, at) => id === kept[at]);
    if (arePeersSame && peer === this.#peer && status === this.status) return;

    const left = this.peers.filter((id) => !kept.includes(id) || !ids.includes(id));
    const came = ids.filter((id) => !kept.includes(id));
    for (const id of left) this.rates.forget(id);
    if (!arePeersSame) seal((this.peers = ids));
    this.#peer = peer;
    this.status = status;
    this.localId = status === "connected" ? this.api.getUniqueId() : status === "offline" ? SERVER : 0;
    batch(() => untracked(() => this.listeners.forEach((listener) => listener.onChange(came, left))));
  }

  flush(): void {
    for (const listener of this.listeners) listener.flush?.();
  }

  #statusOf(peer: MultiplayerPeer | null): ConnectionStatus {
    if (!peer || peer instanceof OfflineMultiplayerPeer) return "offline";
    const status = STATUSES[peer.getConnectionStatus()];
    const { api } = this;
    const isWaiting = this.status !== "connected" && api instanceof SceneMultiplayer;
    return status === "connected" && isWaiting && api.getAuthenticatingPeers().includes(SERVER) ? "connecting" : status;
  }

  #onFrame(): void {
    const steps = Number(Engine.getPhysicsFrames());
    this.time += (steps - this.#steps) / Engine.physicsTicksPerSecond;
    this.#steps = steps;
    this.refresh();
    if (this.status !== "connected") return;
    if (this.time - this.#auditedAt >= SECONDS_BETWEEN_AUDITS) {
      this.#auditedAt = this.time;
      batch(() => this.audited.forEach((member) => member.refresh()));
    }
    this.flush();
  }
}

const networks = (): Map<MultiplayerAPI, Network> => new Map();

export function networkOf(api: MultiplayerAPI | null): Network {
  if (!api) throw new Error("The scene tree has no MultiplayerAPI.");
  const known = application.part(networks);
  let network = known.get(api);
  if (!network) known.set(api, (network = new Network(api)));
  return network;
}
