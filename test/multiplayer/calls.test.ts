import { ForEach, GNode, Label$, Node$, Node2D$, Vector2, component, effect, state } from "gdview";
import { GDScript, Node2D, Resource, varToBytes } from "gdview/godot";
import { DroppedMessage, replicated, rpc } from "gdview/multiplayer";
import { render } from "gdview/testing";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { network } from "./support.js";

/** A component with one call, which notes what it gets. */
const withCall = (options) => (peer) => {
  peer.heard = [];
  peer.say = rpc("say", (...args) => peer.heard.push([peer.say.sender, ...args]), options);
  return Node$("Chat");
};

const reasons = (errors) => errors.map((error) => (error instanceof DroppedMessage ? error.reason : error.message));

describe("calls", () => {
  test("reach all or one, with their sender, and from client to client", async () => {
    const { server, clients, frames } = await network(withCall({ from: "anyPeer" }), 2);
    const [ann, bob] = clients;
    ann.say("all", Vector2(1, 2), { list: [1.5, null], absent: undefined }, undefined);
    await frames();
    bob.say.to(ann.id)("one");
    bob.say.to(99)("nobody");
    await frames();
    const toAll = [ann.id, "all", Vector2(1, 2), { list: [1.5, null] }];
    expect([server.heard, ann.heard, bob.heard]).toStrictEqual([[toAll], [[bob.id, "one"]], [toAll]]);
    expect(server.say.sender).toBe(0);
    expect(() => server.say.to(server.say.sender)).toThrow("to needs the id of a peer, from 1 up, not 0.");
  });

  test("run on the caller with callLocal, or when sent to it, and in a game that plays alone", async () => {
    const { server, clients, frames } = await network(withCall({ callLocal: true }));
    server.say("all");
    server.say.to(1)("me");
    await frames();
    expect(server.heard.flat()).toEqual([1, "all", 1, "me"]);
    expect(clients[0].heard).toEqual([[1, "all"]]);

    const [alone, quiet] = [{}, {}];
    await render([
      Node$(component(() => withCall({ callLocal: true })(alone))()),
      component(() => withCall({})(quiet))(),
    ]);
    for (const peer of [alone, quiet]) peer.say("hi");
    expect([alone.heard, quiet.heard]).toEqual([[[1, "hi"]], []]);
  });

  test("of a class and of a GDScript match by name, and carry their mode and channel", async () => {
    class Paddle extends Node2D {
      heard = [];
      zap = rpc(this, "zap", () => this.heard.push("zap"), { from: "anyPeer" });
      moveTo = rpc(this, "moveTo", (at) => this.heard.push([this.moveTo.sender, at]), {
        from: "anyPeer",
        transfer: "unreliableOrdered",
        channel: 2,
      });
    }
    const { server, clients, frames } = await network((_, index) => {
      if (index === 0) return GNode(Paddle, "Paddle").onProcess(() => {});
      const script = new GDScript();
      script.sourceCode = `extends Node
@rpc("any_peer") func zap(): pass
@rpc("any_peer") func move_to(at: Vector2): move_to.rpc_id(multiplayer.get_remote_sender_id(), at * 2); zap.rpc()`;
      script.reload();
      return Object.assign(script.new(), { name: "Paddle" });
    });
    const sent = [];
    server.peer._setTransferMode = (mode) => sent.push(`mode ${mode}`);
    server.peer._setTransferChannel = (channel) => sent.push(`channel ${channel}`);
    server.find("Paddle").moveTo(Vector2(1, 2));
    expect(sent.slice(-2)).toEqual(["channel 2", "mode 1"]);
    await frames();
    expect(server.find("Paddle").heard).toEqual([[clients[0].id, Vector2(2, 4)], "zap"]);
    expect(server.find("Paddle").getScript()).toBe(server.find("Paddle").duplicate().getScript());
  });

  test("wait for their node, follow the state written before them, and may free their node", async () => {
    const { server, clients, frames } = await network((peer, index) => {
      peer.log = [];
      const ids = (peer.ids = replicated("ids", []));
      const greet = rpc("greet", () => peer.log.push("greeted"), { from: "anyPeer" });
      effect(() => index > 0 && greet.to(1)());
      const isShown = state(true);
      const Row = component("Row", (id) => {
        peer.poke = rpc("poke", () => (peer.log.push(`poked ${id}`), (isShown.value = false)));
        return Node2D$().onProcess(() => {});
      });
      return Node$(
        ForEach(
          () => (isShown.value ? ids.value : []),
          (id) => Row(id.value),
        ),
      );
    });
    server.ids.value = [7];
    server.poke();
    await frames();
    expect([server.log, clients[0].log]).toEqual([["greeted"], ["poked 7"]]);
    expect(clients[0].find("Node").getChildCount()).toBe(0);
  });

  test("name the mistakes of their own code", async () => {
    const { server, clients } = await network(withCall({}));
    expect(() => clients[0].say()).toThrow('rpc "say": only the authority, peer 1, may call it.');
    expect(() => server.say({ at: server.root })).toThrow("a Node cannot travel between peers");
    expect(() => server.say("x".repeat(70_000))).toThrow("the limit is 65536");
    expect(() => rpc("say", () => {})).toThrow("belongs in a component's body");
    const declaring = (...args) => render(() => (rpc(...args), Node$()));
    await expect(declaring("say", () => {}, { form: "anyPeer" })).rejects.toThrow('Did you mean "from"?');
    await expect(declaring("say", () => {}, { schema: v.string() })).rejects.toThrow("one for each argument");
    await expect(declaring("getName", () => {})).rejects.toThrow('has a method "get_name" already');
    await expect(render(() => (rpc("say", () => {}), [Label$(), Label$()]))).rejects.toThrow("one root node");
  });
});

describe("a peer is not trusted", () => {
  /** Sends past the checks of the sender's own `rpc`, and then sends a good call. */
  async function attempt(options, send) {
    const { server, clients, errorsIn } = await network(withCall({ from: "anyPeer", ...options }));
    const [chat, client] = [clients[0].find("Chat"), clients[0]];
    send((...args) => chat.rpcId(1, "say", ...args), client);
    const errors = await errorsIn();
    const heard = server.heard.splice(0).map(([, first]) => first);
    server.say("still here");
    expect(await errorsIn()).toEqual([]);
    expect(client.heard).toEqual([[1, "still here"]]);
    return { errors, heard, reasons: reasons(errors) };
  }

  test("a call without the right", async () => {
    const { errors, heard } = await attempt({ from: "authority" }, (say) => say("mine"));
    expect(heard).toEqual([]);
    expect(errors).toMatchObject([{ peer: 2, reason: "right" }]);
    expect(errors[0].message).toMatch(/^The call "say" of Chat from peer 2 was dropped: only the authority, peer 1,/);
  });

  test("arguments that fail the schema, of any library", async () => {
    const schema = [v.pipe(v.string(), v.trim())];
    const result = await attempt({ schema }, (say) => [say(5), say(), say("a", "b"), say(" good ")]);
    expect(result).toMatchObject({ heard: ["good"], reasons: ["schema", "schema", "schema"] });
    const validate = (value) => (value === "async" ? Promise.resolve({ value }) : { value: value.trim() });
    const own = await attempt({ schema: [{ "~standard": { validate } }] }, (say) => [say("async"), say(5)]);
    expect(own).toMatchObject({ heard: [], reasons: ["schema", "schema"] });
  });

  test("an object, by its id or whole, at any depth", async () => {
    const byId = await attempt({}, (say, { root }) => {
      [root, [{ inner: root }], new Map([[root, 1]]), root.ready, JSON.parse('{"__proto__":1}')].forEach((it) =>
        say(it),
      );
    });
    expect(byId).toMatchObject({ heard: [], reasons: Array(5).fill("data") });
    const whole = await attempt({}, (say, { api }) => {
      api.allowObjectDecoding = true;
      say([new Resource()], 1);
      say(null);
    });
    expect(whole.heard).toEqual([null]);
    expect(whole.reasons).toContain("data");
  });

  test("too much, too deep or too often", async () => {
    const nested = (depth) => (depth === 0 ? 1 : [nested(depth - 1)]);
    const large = await attempt({}, (say) => [say(new Uint8Array(70_000)), say(nested(33)), say(nested(32))]);
    expect(large).toMatchObject({ heard: [nested(32)], reasons: ["size", "size"] });
    const flood = await attempt({}, (say) => Array.from({ length: 700 }, (_, at) => say(at)));
    expect([flood.heard.length, flood.reasons]).toEqual([600, ["rate"]]);

    const { server, clients, errorsIn } = await network(withCall({ from: "anyPeer", rate: 2 }), 2);
    for (const text of ["a", "b", "c"]) clients[0].say.to(1)(text);
    clients[1].say.to(1)("other");
    expect(reasons(await errorsIn(40))).toEqual(["rate"]);
    clients[0].say.to(1)("later");
    await errorsIn();
    expect(server.heard.map(([, text]) => text)).toEqual(["a", "b", "other", "later"]);
  });

  test("bytes that are no packet, and nesting past the engine's own limit", async () => {
    const arrayOfOne = [...varToBytes([null]).subarray(0, 8)];
    const { heard, errors } = await attempt({}, (say, { sendRaw }) => {
      say("first");
      for (const bytes of [[], [255], [0, 9, 9], [7, 2, 0]]) sendRaw(Uint8Array.from(bytes));
      for (const depth of [200, 3000])
        sendRaw(Uint8Array.from([0, 1, 0, 1, ...Array(depth).fill(arrayOfOne).flat(), 0, 0, 0, 0]));
    });
    expect(heard).toEqual(["first"]);
    expect(errors.map((error) => error.message).join()).toMatch(/nest deeper[^]*too deep/);
  });
});
