// The entry point "gdview/multiplayer".
export type {} from "./authority.js";
export { rpc, type Rpc, type RpcOptions } from "./calls/rpc.js";
export { DroppedMessage, type DropReason } from "./dropped.js";
export type { ConnectionStatus } from "./network.js";
export type { Schema } from "./schema.js";
export {
  connectionStatus,
  disconnectPeer,
  goOffline,
  isDedicatedServer,
  isServer,
  joinServer,
  localPeer,
  peers,
  usePeer,
} from "./session.js";
export { replicated, type ReplicatedOptions } from "./state/replicated.js";
export {
  replicatedStore,
  type PeerReducer,
  type ReplicatedStore,
  type ReplicatedStoreOptions,
} from "./state/replicated-store.js";
