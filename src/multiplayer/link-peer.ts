// A `MultiplayerPeer` over links that JavaScript holds. On each it speaks as `WebSocketMultiplayerPeer` does: the server
// first sends the client its id in four bytes, and every later message is one packet.
import { MultiplayerPeerExtension } from "../godot/index.js";
import { SERVER } from "./limits.js";

/** An ordered, reliable way to one other peer. */
export interface Link {
  send(message: Uint8Array): void;
  close(): void;
}

/** Where the owner of a link tells of what happens on it. The engine hears at its next poll. */
export interface LinkEnd {
  readonly id: number;
  receive(message: Uint8Array): void;
  closed(): void;
}

interface Packet {
  readonly from: number;
  readonly bytes: Uint8Array;
}

const [DISCONNECTED, CONNECTING, CONNECTED] = [0, 1, 2];
const RELIABLE = 2;
const ID_BYTES = 4;
const LARGEST_PACKET = 1 << 24;

export class LinkPeer extends MultiplayerPeerExtension {
  readonly #links = new Map<number, Link>();
  readonly #opened: number[] = [];
  readonly #closed = new Set<number>();
  #packets: Packet[] = [];
  #read = 0;
  #id: number;
  #lastId = SERVER;
  #status: number;
  #target = 0;

  constructor(role: "server" | "client" = "server") {
    super();
    this.#id = role === "server" ? SERVER : 0;
    this.#status = role === "server" ? CONNECTED : CONNECTING;
  }

  /** Takes a link to a new client, or a client's link to its server. Undefined if the game takes no more. */
  addLink(link: Link): LinkEnd | undefined {
    if (this.#status === DISCONNECTED || this.refuseNewConnections) return void link.close();
    const id = this.#id === SERVER ? ++this.#lastId : SERVER;
    this.#links.set(id, link);
    if (id !== SERVER) {
      link.send(new Uint8Array(Int32Array.of(id).buffer));
      this.#opened.push(id);
    }
    return {
      id,
      receive: (message) => this.#receive(id, message),
      closed: () => void (this.#links.delete(id) && this.#closed.add(id)),
    };
  }

  #receive(from: number, bytes: Uint8Array): void {
    // The engine takes an empty packet for a failure, and reads no more in that frame.
    if (!this.#links.has(from) || bytes.length === 0) return;
    if (this.#id !== 0) return void this.#packets.push({ from, bytes });
    this.#id = new DataView(bytes.buffer, bytes.byteOffset, ID_BYTES).getInt32(0, true);
    this.#opened.push(SERVER);
  }

  override _poll(): void {
    for (const id of this.#opened.splice(0)) {
      this.#status = CONNECTED;
      this.peerConnected.emit(id);
    }
    for (const id of this.#closed) {
      // The engine refuses the packets of a peer that has gone, so its last words come first.
      if (this.#packets.some(({ from }, at) => from === id && at >= this.#read)) continue;
      this.#closed.delete(id);
      if (id === SERVER) this.#status = DISCONNECTED;
      else this.peerDisconnected.emit(id);
    }
  }

  override _getAvailablePacketCount(): number {
    return this.#packets.length - this.#read;
  }

  override _getPacketPeer(): number {
    return this.#packets[this.#read]?.from ?? SERVER;
  }

  override _getPacketScript(): Uint8Array {
    const packet = this.#packets[this.#read++];
    if (this.#read >= this.#packets.length) [this.#packets, this.#read] = [[], 0];
    return packet?.bytes ?? new Uint8Array();
  }

  override _putPacketScript(bytes: Uint8Array): number {
    const target = this.#id === SERVER ? this.#target : SERVER;
    if (target > 0) this.#links.get(target)?.send(bytes);
    else for (const [id, link] of this.#links) if (id !== -target) link.send(bytes);
    return 0;
  }

  override _disconnectPeer(id: number): void {
    this.#packets = this.#packets.filter(({ from }, at) => from !== id && at >= this.#read);
    this.#read = 0;
    const link = this.#links.get(id);
    if (this.#links.delete(id)) this.#closed.add(id);
    link?.close();
  }

  override _close(): void {
    for (const id of [...this.#links.keys()]) this._disconnectPeer(id);
    this.#opened.length = 0;
    this.#status = DISCONNECTED;
  }

  override _setTargetPeer(id: number): void {
    this.#target = id;
  }

  override _getUniqueId(): number {
    return this.#id;
  }

  override _isServer(): boolean {
    return this.#id === SERVER;
  }

  override _getConnectionStatus(): number {
    return this.#status;
  }

  override _isServerRelaySupported(): boolean {
    return true;
  }

  override _getMaxPacketSize(): number {
    return LARGEST_PACKET;
  }

  // A link has one channel, and it is reliable.
  override _getPacketChannel(): number {
    return 0;
  }

  override _getPacketMode(): number {
    return RELIABLE;
  }

  override _getTransferChannel(): number {
    return 0;
  }

  override _getTransferMode(): number {
    return RELIABLE;
  }

  override _setTransferChannel(): void {}

  override _setTransferMode(): void {}
}
