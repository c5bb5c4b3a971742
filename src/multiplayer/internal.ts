// What other folders may use, and games may not.
export { LinkPeer, type Link, type LinkEnd } from "./link-peer.js";
export { launch } from "./session.js";
