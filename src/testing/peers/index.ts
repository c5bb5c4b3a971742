export {
  renderPeers,
  type RenderPeersOptions,
  type TestClient,
  type TestPeer,
  type TestPeers,
} from "./render-peers.js";
