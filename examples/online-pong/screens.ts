import {
  Button$,
  ColorRect$,
  ForEach,
  HBoxContainer$,
  Label$,
  LineEdit$,
  VBoxContainer$,
  component,
  state,
} from "gdview";
import type { Signal } from "gdview";
import { connectionStatus, joinServer, localPeer, type ReplicatedStore } from "gdview/multiplayer";
import { COURT } from "./court.js";
import { GOOD, NIGHT } from "./look.js";
import type { Lobby, LobbyEvent } from "./rules.js";

const Centred = (look: string) => Label$().themeTypeVariation(look).horizontalAlignment("center");

const NOTES = {
  offline: "Start a server with: gdview serve examples/online-pong",
  connecting: "Connecting…",
  connected: "",
  disconnected: "No server answers there. Is gdview serve running?",
};

export const JoinScreen = component("JoinScreen", (name: Signal<string>) => {
  // Only a browser has a location.
  const named = globalThis.location && new URLSearchParams(location.search).get("server");
  const address = state(named || "ws://127.0.0.1:9080");
  const canJoin = () => /^wss?:\/\/[^\s/]\S*$/.test(address.value);
  const join = () => canJoin() && joinServer(address.value);

  return ColorRect$(
    VBoxContainer$(
      Centred("Heading").text("Online Pong"),
      LineEdit$("Name")
        .text(name)
        .placeholderText("Your name")
        .maxLength(12)
        .onReady((field) => field.grabFocus())
        .onSignal("textSubmitted", join),
      LineEdit$("Address").text(address).onSignal("textSubmitted", join),
      Button$()
        .text("Join")
        .disabled(() => !canJoin())
        .onSignal("pressed", join),
      Centred("Faint").text(() => NOTES[connectionStatus.value]),
    )
      .minSize([400, 0])
      .spacing(10)
      .anchors("center"),
  )
    .color(NIGHT)
    .anchors("fullRect");
});

export const LobbyScreen = component("LobbyScreen", (lobby: ReplicatedStore<Lobby, LobbyEvent>) => {
  const isReady = () => lobby.value.players.some((player) => player.id === localPeer.value && player.isReady);

  return VBoxContainer$(
    Centred("Heading").text(() => lobby.value.news || "Lobby"),
    Centred("Faint").text("The first two who are ready play. Up and Down move."),
    Button$("Ready")
      .text(() => (isReady() ? "Not yet" : "Ready"))
      .minSize([140, 0])
      .sizeH("shrinkCenter")
      .onSignal("pressed", () => lobby.commit({ type: "ready" })),
  )
    .alignment("center")
    .spacing(14)
    .size(COURT);
});

export const PlayerList = component("PlayerList", (lobby: ReplicatedStore<Lobby, LobbyEvent>) =>
  VBoxContainer$(
    Label$()
      .text(() => `Players: ${lobby.value.players.length}`)
      .themeTypeVariation("Faint"),
    ForEach(
      lobby.state(({ players }) => players.slice(0, 4)),
      (player) =>
        HBoxContainer$(
          "Player",
          Label$()
            .text(() => player.value.name)
            .sizeH("expandFill"),
          Label$()
            .text(() => (player.value.isReady ? "ready" : ""))
            .fontColor(GOOD),
        ),
    ),
  ).spacing(0),
);
