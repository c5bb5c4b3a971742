// Replication travels in the engine's raw packets, so that it adds nothing to a node's calls, which GDScript must match.
import { bytesToVar, varToBytes } from "../../godot/index.js";
import { withoutUndefined } from "../data.js";
import { Refusal } from "../dropped.js";

/** "gdv". A game's own raw packets lack it. */
const MARK = [0x67, 0x64, 0x76];
const VERSION = 1;
const [VERSION_AT, KIND_AT, NUMBER_AT, HEAD] = [3, 4, 5, 7];

export const Kind = {
  /** Asks for the peer's state, and for its changes from then on. A peer that never says so is sent none. */
  hello: 0,
  /** Asks for all of it again, after a loss. */
  again: 1,
  /** Entries that take the place of all earlier ones. */
  whole: 2,
  changes: 3,
  /** The key of a store, and an event for it. */
  event: 4,
} as const;

export const nextNumber = (number: number): number => (number + 1) & 0xffff;

export function pack(kind: number, body: unknown = null): Uint8Array {
  const encoded = varToBytes(withoutUndefined(body));
  const packet = new Uint8Array(HEAD + encoded.length);
  packet.set([...MARK, VERSION, kind]);
  packet.set(encoded, HEAD);
  return packet;
}

/** Each peer's packets are numbered, so that it notices a loss. */
export function numbered(packet: Uint8Array, number: number): Uint8Array {
  packet.set([number >> 8, number & 0xff], NUMBER_AT);
  return packet;
}

export function isOurs(packet: Uint8Array): boolean {
  return packet.length > HEAD && MARK.every((byte, at) => packet[at] === byte);
}

export function unpack(packet: Uint8Array, most: number): { kind: number; number: number; body: unknown } {
  if (packet[VERSION_AT] !== VERSION) throw new Refusal("data", "that peer runs another version of gdview.");
  if (packet.length > most) throw new Refusal("size", `it holds ${packet.length} bytes, and the limit is ${most}.`);
  const number = (packet[NUMBER_AT] << 8) | packet[NUMBER_AT + 1];
  return { kind: packet[KIND_AT], number, body: bytesToVar(packet.subarray(HEAD)) };
}
