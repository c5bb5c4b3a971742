import { Label, Vector2, pushError } from "gdview/godot";
import { disconnectPeer, goOffline, joinServer } from "gdview/multiplayer";
import { renderPeers } from "gdview/testing";
import { afterAll, expect, test } from "vitest";
import { memory } from "./fixtures/counter.js";

const GAME = "test/multiplayer/fixtures/counter.ts";
const { server, clients, frames, until, close } = await renderPeers(GAME, { delay: 0.1 });
const [client] = clients;
afterAll(close);

const textsOf = (name) =>
  Promise.all([server, client].map((peer) => peer.run((app, name) => app.find(name, Label).text, name)));
const pressAdd = (peer) => peer.run((app) => app.click(app.findByText("Add")));

test("a message takes the delay each way, and peers share no memory", async () => {
  expect(await textsOf("Status")).toEqual(["dedicated 1 connected [2]", "player 2 connected [1]"]);
  await pressAdd(client);
  await frames(6);
  expect(await textsOf("Count")).toEqual(["0", "0"]);
  await frames(1);
  expect(await textsOf("Count")).toEqual(["1", "0"]);
  await frames(7);
  expect(await textsOf("Count")).toEqual(["1", "1"]);
  expect([await server.run(() => memory.presses), await client.run(() => memory.presses), memory.presses]).toEqual([
    0, 1, 0,
  ]);
});

test("cutting the link stops replication, and a client that comes back catches up", async () => {
  await pressAdd(server);
  client.disconnect();
  await frames(30);
  await pressAdd(client);
  await pressAdd(server);
  await frames(30);
  expect(await textsOf("Count")).toEqual(["3", "1"]);
  expect(await textsOf("Status")).toEqual(["dedicated 1 connected []", "player 0 disconnected []"]);
  await client.reconnect();
  expect([client.id, await textsOf("Count")]).toEqual([3, ["3", "3"]]);
});

test("a game leaves, joins and is sent away", async () => {
  await client.run(() => goOffline());
  await frames(8);
  expect(await textsOf("Status")).toEqual(["dedicated 1 connected []", "player 1 offline []"]);
  await client.run(() => joinServer("ws://127.0.0.1:9080"));
  expect((await textsOf("Status"))[1]).toBe("player 0 connecting []");
  await until(() => client.id === 4);
  await server.run(() => disconnectPeer(4));
  await frames(8);
  expect(await textsOf("Status")).toEqual(["dedicated 1 connected []", "player 0 disconnected []"]);
  await expect(client.run(() => joinServer("127.0.0.1"))).rejects.toThrow("an address such as");
  await expect(server.run(() => joinServer("ws://127.0.0.1:9080"))).rejects.toThrow("This is the server");
});

test("run takes and gives plain data, and errors name their peer", async () => {
  const outer = 1;
  expect(await server.run((_, x) => ({ at: Vector2(x, 2) }), 5)).toEqual({ at: { x: 5, y: 2 } });
  await expect(server.run(() => outer)).rejects.toThrow('In the server: "outer" is not known in this peer.');
  await expect(server.run((app) => app.find("Count"))).rejects.toThrow("plain data only, not a Label");
  await client.run(() => pushError("lost"));
  await expect(frames()).rejects.toThrow(/^In clients\[0\]: .*lost/);
  await expect(renderPeers("no/such.ts")).rejects.toThrow("does not exist");
  await expect(renderPeers(GAME, { delay: -1 })).rejects.toThrow("delay is a number of seconds");
});
