import { ForEach, Node$, Node2D$, Vector2, component, defineGame } from "gdview";
import { Engine, MultiplayerPeer, Node, SceneMultiplayer, varToBytes } from "gdview/godot";
import { peers, replicated, rpc } from "gdview/multiplayer";
import type { WebSocket } from "ws";
import { compile, engine, gdscript, race, time, timingOf, type Result } from "./harness.js";

const [CALLS, ROUNDS] = [10_000, 10];
const [CLIENTS, STEPS, WARM_UP_STEPS] = [32, 600, 120];

/** The web build has no peer that stays in memory, so both contenders use this one, which does next to nothing. */
const LOOPBACK = `extends MultiplayerPeerExtension
var id: int
var other: MultiplayerPeerExtension
var packets: Array[PackedByteArray] = []

func _put_packet_script(packet: PackedByteArray) -> Error:
	other.packets.push_back(packet)
	return OK
func _get_packet_script() -> PackedByteArray: return packets.pop_back()
func _get_available_packet_count() -> int: return packets.size()
func _get_packet_peer() -> int: return 3 - id
func _get_unique_id() -> int: return id
func _is_server() -> bool: return id == 1
func _get_connection_status() -> ConnectionStatus: return CONNECTION_CONNECTED
func _get_packet_channel() -> int: return 0
func _get_packet_mode() -> TransferMode: return TRANSFER_MODE_RELIABLE
func _set_transfer_channel(_channel: int) -> void: pass
func _set_transfer_mode(_mode: TransferMode) -> void: pass
func _set_target_peer(_peer: int) -> void: pass
func _poll() -> void: pass
`;

const RIVAL = `extends Node
var total := 0.0

@rpc("any_peer") func steer(number: int, direction: Vector2) -> void:
	total += number + direction.x + multiplayer.get_remote_sender_id()

func send(count: int) -> void:
	for i in count:
		steer.rpc_id(1, i, Vector2(1, 0))
`;

class Ship extends Node {
  total = 0;
  readonly steer = rpc(
    this,
    "steer",
    (number: number, direction: Vector2) => (this.total += number + direction.x + this.steer.sender),
    // The rate is counted, and never reached.
    { from: "anyPeer", rate: 1e9 },
  );

  send(count: number): void {
    for (let i = 0; i < count; i++) this.steer.to(1)(i, Vector2(1, 0));
  }
}

/** Two branches of the tree, each with a `MultiplayerAPI` of its own: a server, and a client. */
function linkedBranches(): Node[] {
  const tree = Engine.getSceneTree();
  const script = compile(LOOPBACK);
  const ends = [script.new(), script.new()].filter((end) => end instanceof MultiplayerPeer);
  return ends.map((end, at) => {
    const [branch, api] = [new Node(), new SceneMultiplayer()];
    branch.name = `Peer${at + 1}`;
    tree.root.addChild(branch);
    tree.setMultiplayer(api, branch.getPath());
    end.set("id", at + 1);
    end.set("other", ends[1 - at]);
    api.multiplayerPeer = end;
    end.peerConnected.emit(2 - at);
    return branch;
  });
}

async function calls(): Promise<Result> {
  const branches = linkedBranches();
  function contender(name: string, make: () => Node): () => number {
    const [server, client] = branches.map((branch) => {
      const node = Object.assign(make(), { name });
      branch.addChild(node);
      return node;
    });
    // The peers agree on a short name for the node.
    client.call("send", 1);
    engine.step();
    return () => {
      server.set("total", 0);
      const taken = time(() => (client.call("send", CALLS), engine.step()));
      if (server.get("total") !== (CALLS * (CALLS - 1)) / 2 + 3 * CALLS) throw new Error(`${name} has lost calls.`);
      return taken;
    };
  }
  const [ours, theirs] = await race(
    ROUNDS,
    contender("Ours", () => new Ship()),
    contender("Theirs", () => gdscript(RIVAL)),
  );
  for (const branch of branches) branch.free();
  const perSecond = (ms: number): string => (Math.round(CALLS / ms) * 1000).toLocaleString("en");
  return {
    name: `${CALLS.toLocaleString("en")} remote calls, sent and handled (${perSecond(ours.mean)} a second)`,
    ours,
    theirs,
    against: `GDScript's \`@rpc\` (${perSecond(theirs.mean)} a second)`,
    target: 1.25,
  };
}

/** Each client steers a ship of its own, and every client is told where every ship is. */
function Arena(onSteer: () => void): ReturnType<typeof Node$> {
  const turns = new Map<number, number>();
  const steer = rpc("steer", (turn: number) => (turns.set(steer.sender, turn), onSteer()), { from: "anyPeer" });
  const Craft = component("Craft", (id: number) => {
    const place = replicated("place", Vector2.zero);
    const fly = (): unknown => (place.value = place.value.add(Vector2.fromAngle(turns.get(id) ?? 0)));
    return Node2D$().position(place).onPhysicsProcess(fly);
  });
  return Node$(
    "Arena",
    ForEach(peers, (id) => Craft(id.value)),
  );
}

/** A client with no engine, since 32 of those would leave the server no processor. It sends what an engine would. */
function playWith(socket: WebSocket, checksum: string, onState: () => void): (turn: number) => void {
  const [SIMPLIFY_PATH, RAW, SMALL_INT] = [1, 3, 2];
  const [STATE, HELLO, CHANGES] = [[RAW, ...Buffer.from("gdv"), 1], 0, 3];
  let isGreeted = false;
  socket.once("message", () =>
    socket.send(Uint8Array.of(SIMPLIFY_PATH, ...Buffer.from(`${checksum}\0`), 1, 0, 0, 0, ...Buffer.from("Arena\0"))),
  );
  socket.on("message", (packet: Buffer) => {
    const kind = STATE.every((byte, at) => packet[at] === byte) ? packet[STATE.length] : undefined;
    if (kind === CHANGES) onState();
    if (kind !== HELLO || isGreeted) return;
    isGreeted = true;
    socket.send(Uint8Array.of(...STATE, HELLO, 0, 0, ...varToBytes(null)));
  });
  return (turn) => socket.send(Uint8Array.of(0, 1, 0, 1, SMALL_INT, turn % 100));
}

/** Each sample runs from the clients' sending to the last one's hearing, so it holds their work and the sockets' too. */
async function server(): Promise<Result> {
  // By name, so that a browser's build leaves these out.
  const load = <T>(name: string): Promise<T> => import(name);
  const dist = import.meta.resolve("gdview/package.json").replace("package.json", "dist");
  const { createHash } = await load<typeof import("node:crypto")>("node:crypto");
  const { WebSocket } = await load<typeof import("ws")>("ws");
  const { listen } = await load<typeof import("../src/tooling/serve/sockets.js")>(`${dist}/tooling/serve/sockets.js`);
  const { startServing } = await load<typeof import("../src/testing/internal.js")>(`${dist}/node/internal.js`);

  let [steers, states] = [0, 0];
  const game = await startServing({ module: { default: defineGame({ root: () => Arena(() => steers++) }) } });
  let arrived = 0;
  const sockets = await listen(
    (link) => {
      const end = game.addLink(link);
      return end && { ...end, receive: (message) => (arrived++, end.receive(message)) };
    },
    { host: "127.0.0.1", port: 0, maxClients: CLIENTS },
  );
  const checksum = createHash("md5").update("steer").digest("hex");
  const clients = Array.from({ length: CLIENTS }, () => playWith(new WebSocket(sockets.url), checksum, () => states++));
  async function until(holds: () => boolean): Promise<void> {
    for (const start = performance.now(); !holds(); await new Promise(setImmediate))
      if (performance.now() - start > 30_000) throw new Error(`This never came true: ${holds}`);
  }
  for (const greetings of [1, 2]) {
    await until(() => arrived === greetings * CLIENTS);
    await game.step();
  }

  const samples: number[] = [];
  for (let step = 0; step < WARM_UP_STEPS + STEPS; step++) {
    const start = performance.now();
    arrived = states = steers = 0;
    for (const steer of clients) steer(step);
    await until(() => arrived === CLIENTS);
    await game.step();
    await until(() => states === CLIENTS && steers === CLIENTS);
    if (step >= WARM_UP_STEPS) samples.push(performance.now() - start);
  }
  await sockets.close();
  game.close();
  return {
    name: `A server's step with ${CLIENTS} WebSocket clients, who each make a call and hear of ${CLIENTS} moves`,
    ours: timingOf(samples),
    theirs: timingOf([1000 / 60]),
    against: "A step at 60 a second",
    target: 1,
  };
}

export default async function run(): Promise<Result[]> {
  return typeof document === "undefined" ? [await calls(), await server()] : [await calls()];
}
