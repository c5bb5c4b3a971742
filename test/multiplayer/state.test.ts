import fc from "fast-check";
import { ForEach, GNode, If, Label$, Node$, Node2D$, Vector2, component, state } from "gdview";
import { Node2D } from "gdview/godot";
import { replicated, replicatedStore } from "gdview/multiplayer";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { applyEdits, editsBetween } from "../../src/multiplayer/state/changes.js";
import { Kind, numbered, pack } from "../../src/multiplayer/state/packets.js";
import { bytesIn, network, pathsUnder } from "./support.js";

const holding = (initial, options) => (peer) => ((peer.held = replicated("held", initial, options)), Node$("Game"));

describe("replicated", () => {
  test("every peer's views follow the authority, late joiners too, and no other peer may write", async () => {
    class Board extends Node2D {
      score = replicated(this, "score", 0);
    }
    const { server, clients, join, frames } = await network((peer) => {
      peer.ball = replicated("ball", Vector2.zero);
      return Node2D$("Game", GNode(Board)).position(peer.ball);
    });
    server.ball.value = Vector2(3, 4);
    server.find("Game/Board").score.value = 2;
    await frames();
    for (const peer of [clients[0], await join()])
      expect([peer.find("Game").position, peer.find("Game/Board").score.value]).toEqual([Vector2(3, 4), 2]);
    expect(() => (clients[0].ball.value = Vector2.one)).toThrow('replicated "ball": only the authority, peer 1, may');
    expect(() => (server.ball.value = new Set())).toThrow("a Set cannot travel between peers");
  });

  test("only changes are sent, once a frame, and what did not change keeps its identity", async () => {
    const items = Array.from({ length: 500 }, (_, id) => ({ id, name: `item ${id}`, hp: 10 }));
    const { server, clients, frames } = await network(holding([]));
    const [client] = clients;
    async function costOf(change) {
      bytesIn(client);
      change(server.held);
      await frames();
      expect(client.held.value).toEqual(server.held.value);
      return bytesIn(client);
    }
    expect(await costOf((held) => (held.value = items))).toBeGreaterThan(20_000);
    const kept = client.held.value[100];
    expect(await costOf(() => {})).toBe(0);
    expect(await costOf((held) => (held.value = structuredClone(held.value)))).toBe(0);
    for (const change of [
      (list) => list.with(250, { ...list[250], hp: 9 }),
      (list) => [...list.slice(1), { id: 500 }],
      (list) => [list.at(-1), ...list.slice(0, -1)],
    ])
      expect(await costOf((held) => (held.value = change(held.value)))).toBeLessThan(200);
    expect(client.held.value).toContain(kept);
    expect(
      await costOf((held) => items.forEach((_, hp) => (held.value = held.value.with(0, { id: 500, hp })))),
    ).toBeLessThan(200);
    expect(() => server.held.value.push(1)).toThrow("not extensible");
  });

  test("edits turn any value into any other", () => {
    const leaf = fc.constantFrom(0, 1, "a", "b", "c", null, true);
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        leaf,
        fc.array(tie("value"), { maxLength: 6 }),
        fc.array(fc.record({ id: fc.nat(4), hp: leaf }, { noNullPrototype: true })),
        fc.dictionary(fc.constantFrom("x", "y", "2", "1", "constructor"), tie("value"), { noNullPrototype: true }),
      ),
    }));
    const property = fc.property(value, value, (before, after) => {
      const text = JSON.stringify(before);
      expect(JSON.stringify(applyEdits(before, editsBetween(before, after)))).toBe(JSON.stringify(after));
      expect(JSON.stringify(before)).toBe(text);
    });
    fc.assert(property, { seed: 1, numRuns: 3000 });
    expect(applyEdits({ a: 1, b: 2 }, editsBetween({ a: 1, b: 2 }, { a: undefined, b: 2 }))).toStrictEqual({ b: 2 });
    expect(applyEdits(1, editsBetween(1, undefined))).toBeUndefined();
  });

  test("a ForEach gives the same paths on every peer, whatever each has seen", async () => {
    const Ship = component("Ship", () => Node2D$(Label$("Tag")));
    const { server, clients, join, frames } = await network((peer) => {
      const list = (peer.list = replicated("list", [{ id: 1 }, { id: 2 }]));
      const lines = (peer.lines = replicated("lines", ["a/b", "a/b", { no: "id" }]));
      return Node$(
        Node$(ForEach(list, () => Ship())),
        Node$(ForEach(list, (item) => [Node$("Row"), Node$(`Player${item.value.id}`)])),
        Node$(
          "Lines",
          ForEach(lines, () => Label$()),
        ),
      );
    });
    server.list.value = [{ id: 3 }, { id: 2 }];
    server.lines.value = server.lines.value.slice(1);
    await frames();
    const expected = [
      ...["", "/Node", "/Node/Ship_3", "/Node/Ship_3/Tag", "/Node/Ship_2", "/Node/Ship_2/Tag"],
      ...["/Node2", "/Node2/Row_3", "/Node2/Player3", "/Node2/Row_2", "/Node2/Player2"],
      ...["/Lines", "/Lines/Label_a~2fb", "/Lines/Label_#1"],
    ].map((path) => `Node${path}`);
    for (const peer of [server, clients[0], await join()]) expect(pathsUnder(peer.root)).toEqual(expected);
  });

  test("a client that is a row's authority writes its state, and the authority can pass on", async () => {
    const { server, clients, join, frames } = await network((peer) => {
      const seats = (peer.seats = replicated("seats", []));
      const isShown = (peer.isShown = state(false));
      const Paddle = component(() => ((peer.y = replicated("y", 0)), Node2D$()));
      const ids = () => seats.value.map((seat) => seat.id);
      return Node$(
        ForEach(ids, (_, at) => Node$(If(isShown, () => Paddle())).authority(() => seats.value[at.value].owner)),
      );
    }, 2);
    const [ann, bob] = clients;
    server.seats.value = [{ id: "left", owner: ann.id }];
    await frames();
    ann.isShown.value = true;
    ann.y.value = 5;
    await frames();
    const late = await join();
    for (const peer of [server, bob, late]) peer.isShown.value = true;
    expect([server, bob, late].map((peer) => peer.y.value)).toEqual([5, 5, 5]);
    expect(() => server.y.value++).toThrow(`only the authority, peer ${ann.id}`);

    server.seats.value = [{ id: "left", owner: bob.id }];
    await frames();
    bob.y.value++;
    await frames();
    expect([server, ann, late].map((peer) => peer.y.value)).toEqual([6, 6, 6]);
  });

  test("a peer that has lost a packet gets everything again", async () => {
    const { server, clients, frames } = await network(holding({ a: 0, b: 0 }));
    clients[0].isLossy = true;
    server.held.value = { a: 1, b: 0 };
    await frames();
    clients[0].isLossy = false;
    server.held.value = { a: 1, b: 1 };
    await frames(70);
    expect(clients[0].held.value).toEqual({ a: 1, b: 1 });
  });

  test("a peer without replicated state, such as a GDScript's, is sent none", async () => {
    const { server, clients, frames } = await network((peer, index) => (index === 0 ? holding(0)(peer) : Node$()));
    bytesIn(clients[0]);
    server.held.value++;
    await frames();
    expect(bytesIn(clients[0])).toBe(0);
  });

  test("a change without the right, past its schema or its limits, or with an object in it, is dropped", async () => {
    const { server, clients, errorsIn } = await network((peer, index) => {
      if (index > 0) return Node$();
      const Own = component(() => ((peer.own = replicated("own", 0, { schema: v.number() })), Node$("Own")));
      return Node$("Top", component(() => holding(0)(peer))(), Own().authority(2));
    });
    async function reasonsOf(entries) {
      clients[0].api.sendBytes(numbered(pack(Kind.whole, entries), 1), 1);
      return (await errorsIn()).map((error) => error.reason);
    }
    const setting = (key, value, id = 1) => [id, [[[], value]], key];
    expect(await reasonsOf([setting("Top/Game:held", 9)])).toEqual(["right"]);
    expect(await reasonsOf([setting("Top/Own:own", "9")])).toEqual(["schema"]);
    expect(await reasonsOf([setting("Top/Own:own", [clients[0].root])])).toEqual(["data"]);
    expect(await reasonsOf([setting("Top/Own:own", "x".repeat(70_000))])).toEqual(["size"]);
    const many = Array.from({ length: 12_000 }, (_, id) => setting(`No/Such/Node/${id}:x`, 0, id));
    expect(await reasonsOf(many)).toEqual(["size"]);
    for (const edit of [[["__proto__", "x"], 1], [["constructor", "prototype", "x"], 1], [[5], 1], [[], [], -1, 0], 7])
      expect(await reasonsOf([[1, [[[], {}], edit], "Top/Own:own"]])).toEqual(["data"]);
    expect([server.held.value, server.own.value, {}.x]).toEqual([0, 0, undefined]);
    expect(await reasonsOf([setting("Top/Own:own", 9)])).toEqual([]);
    expect(server.own.value).toBe(9);
  });
});

describe("replicatedStore", () => {
  const withStore = (peer) => {
    peer.reduced = 0;
    function reducer(draft, event, sender) {
      peer.reduced++;
      draft.seats.push({ id: sender, name: event.name });
      if (event.name === "rude") throw new Error("no such name.");
      if (event.name === "node") draft.node = peer.root;
    }
    const schema = v.object({ name: v.string() });
    const store = (peer.store = replicatedStore("lobby", { seats: [] }, reducer, { schema, rate: 5 }));
    return Node$(
      "Lobby",
      ForEach(
        store.state(({ seats }) => seats),
        (seat) => Label$().text(() => seat.value.name),
        { key: (seat) => seat.name },
      ),
    );
  };

  test("clients send events, and only the authority's reducer runs", async () => {
    const { server, clients, join, frames } = await network(withStore);
    server.store.commit({ name: "host" });
    clients[0].store.commit({ name: "Ann", id: 1 });
    expect(clients[0].store.value.seats).toEqual([]);
    await frames();
    const late = await join();
    expect(late.store.value.seats).toEqual([
      { id: 1, name: "host" },
      { id: 2, name: "Ann" },
    ]);
    expect([server, clients[0], late].map((peer) => peer.find("Lobby/Label_Ann").text)).toEqual(["Ann", "Ann", "Ann"]);
    expect([server.reduced, clients[0].reduced, late.reduced]).toEqual([2, 0, 0]);
  });

  test("an event that fails the schema, the reducer or the rate changes nothing", async () => {
    const { server, clients, errorsIn } = await network(withStore);
    for (const name of [5, "rude", "node", "a", "b", "c"]) clients[0].store.commit({ name });
    expect((await errorsIn()).map((error) => error.reason)).toEqual(["schema", "data", "data", "rate"]);
    for (const { store } of [server, clients[0]]) expect(store.value.seats.map(({ name }) => name)).toEqual(["a", "b"]);
  });
});
