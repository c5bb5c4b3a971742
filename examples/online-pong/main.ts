import { ColorRect$, Control$, If, component, defineGame, effect, state } from "gdview";
import { connectionStatus, isServer, peers, replicatedStore } from "gdview/multiplayer";
import { Chat } from "./chat.js";
import { Court, actions } from "./court.js";
import { NIGHT, PANEL, theme } from "./look.js";
import { Request, emptyLobby, nameOf, rules } from "./rules.js";
import { JoinScreen, LobbyScreen, PlayerList } from "./screens.js";

/** The server and the clients all run this. */
const Pong = component("Pong", () => {
  const name = state("");
  const lobby = replicatedStore("lobby", emptyLobby, rules, { schema: Request, rate: 10 });
  const isConnected = () => connectionStatus.value === "connected";

  effect(() => {
    if (isServer.value) lobby.commit({ type: "present", peers: peers.value });
    else if (isConnected()) lobby.commit({ type: "join", name: name.peek().trim() || "Player" });
  });

  return Control$(
    If(() => isConnected() && lobby.value.match.length > 0, Court(lobby))
      .Else(LobbyScreen(lobby))
      .mode("destroy"),
    ColorRect$().color(PANEL).position([500, 0]).size([220, 360]),
    PlayerList(lobby).position([512, 10]).size([196, 0]),
    Chat((peer) => nameOf(lobby.value, peer))
      .position([512, 120])
      .size([196, 228]),
    If(() => !isConnected(), JoinScreen(name)),
  )
    .anchors("fullRect")
    .theme(theme);
});

export default defineGame({ title: "Online Pong", size: [720, 360], background: NIGHT, actions, root: Pong });
