// What one peer may make another do. docs/multiplayer.md states each of these.
export const SERVER = 1;

const KIB = 1024;

/** How deep arrays and objects may nest. */
export const DEEPEST = 32;
/** Bytes in the arguments of one call, or in one event. */
export const LARGEST_CALL = 64 * KIB;
/** Messages a second from one client, for each call, for each store, and for all its state together. */
export const DEFAULT_RATE = 600;
/** Bytes of replicated state that one client may have others hold, and in one packet of it. */
export const LARGEST_CLIENT_STATE = 1024 * KIB;

/** Bytes in one replicated value. */
export const largestValueOf = (authority: number): number => (authority === SERVER ? 1024 * KIB : 64 * KIB);
