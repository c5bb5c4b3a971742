import type { PeerReducer } from "gdview/multiplayer";
import * as v from "valibot";

const WINNING_SCORE = 5;

export interface Player {
  readonly id: number;
  readonly name: string;
  readonly isReady: boolean;
}

export interface Lobby {
  readonly players: readonly Player[];
  /** The two who play, left first. It is empty between matches. */
  readonly match: readonly { readonly id: number; readonly score: number }[];
  readonly news: string;
}

export const line = (longest: number) => v.pipe(v.string(), v.trim(), v.nonEmpty(), v.maxLength(longest));

/** All that a client may ask for. It cannot award itself a point, since that is not here. */
export const Request = v.variant("type", [
  v.object({ type: v.literal("join"), name: line(12) }),
  v.object({ type: v.literal("ready") }),
]);

export type LobbyEvent =
  v.InferOutput<typeof Request> | { type: "point"; side: number } | { type: "present"; peers: readonly number[] };

export const emptyLobby: Lobby = { players: [], match: [], news: "" };

export const nameOf = ({ players }: Lobby, peer: number) =>
  players.find(({ id }) => id === peer)?.name ?? `Guest ${peer}`;

export const rules: PeerReducer<Lobby, LobbyEvent> = (lobby, event, sender) => {
  const player = lobby.players.find(({ id }) => id === sender);
  switch (event.type) {
    case "join":
      if (!player) lobby.players.push({ id: sender, name: event.name, isReady: false });
      break;
    case "ready":
      if (player) player.isReady = !player.isReady;
      break;
    case "point": {
      const scorer = lobby.match[event.side];
      if (++scorer.score < WINNING_SCORE) break;
      lobby.news = `${nameOf(lobby, scorer.id)} wins!`;
      lobby.match = [];
      break;
    }
    case "present": {
      const deserter = lobby.match.find(({ id }) => !event.peers.includes(id));
      if (deserter) [lobby.news, lobby.match] = [`${nameOf(lobby, deserter.id)} has left`, []];
      lobby.players = lobby.players.filter(({ id }) => event.peers.includes(id));
    }
  }

  const pair = lobby.players.filter(({ isReady }) => isReady).slice(0, 2);
  if (lobby.match.length > 0 || pair.length < 2) return;
  lobby.match = pair.map(({ id }) => ({ id, score: 0 }));
  for (const starter of pair) starter.isReady = false;
};
