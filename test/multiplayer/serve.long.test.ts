// These run the built command, so they need `npm run build`.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { PNG } from "pngjs";
import { afterAll, expect, test } from "vitest";
import { WebSocket } from "ws";
import { runGodot } from "../platforms/godotjs/harness/run.js";
import { godot } from "../platforms/native/harness/run.js";
import { describeInBrowser, openUrl, serveGame } from "../support/browser.js";
import { tempFolder } from "../support/folders.js";

const SLOW = { timeout: 600_000 };
const started = [];
afterAll(() => started.forEach((child) => child.kill()));

function serve(folder) {
  const child = spawn(process.execPath, ["dist/tooling/cli.js", "serve", folder, "--port", "0"]);
  const server = { url: "", errors: "", exited: once(child, "close") };
  started.push(child);
  child.stderr.on("data", (text) => (server.errors += text));
  return new Promise((resolve, reject) => {
    child.stdout.on("data", (text) => (server.url ||= /ws:\S+/.exec(text)?.[0] ?? "") && resolve(server));
    server.exited.then(() => reject(new Error(server.errors)));
  });
}

let pong;
const pongServer = () => (pong ??= serve("examples/online-pong"));

const CHAT_CLIENT = (url) => `extends Node

func _ready() -> void:
	var peer := WebSocketMultiplayerPeer.new()
	peer.create_client("${url}")
	peer.handshake_timeout = 120
	multiplayer.multiplayer_peer = peer
	multiplayer.connection_failed.connect(get_tree().quit)
	await multiplayer.connected_to_server
	say.rpc_id(1, self)
	say.rpc_id(1, "  Hello from GDScript  ")

func _process(_delta: float) -> void:
	OS.delay_msec(10)

@rpc("any_peer") func say(_text) -> void:
	pass

@rpc func hear(speaker: String, text: String) -> void:
	print("@@", JSON.stringify([multiplayer.get_remote_sender_id(), speaker, text]))
	multiplayer.multiplayer_peer.close()
	get_tree().quit()
`;

test.skipIf(!godot)("a GDScript client in native Godot exchanges calls with the served Pong", SLOW, async () => {
  const server = await pongServer();
  const folder = tempFolder({
    "project.godot": 'config_version=5\n[application]\nrun/main_scene="res://main.tscn"\n',
    "chat.gd": CHAT_CLIENT(server.url),
    "main.tscn": `[gd_scene format=3]
[ext_resource type="Script" path="res://chat.gd" id="1"]
[node name="Pong" type="Node"]
[node name="Chat" type="Node" parent="."]
script = ExtResource("1")
`,
  });
  const { messages, stderr } = await runGodot(folder, [], godot);
  expect(messages, stderr).toEqual([[1, "Guest 2", "Hello from GDScript"]]);
  expect(stderr).not.toMatch(/rpc|packet/i);
  expect(server.errors).toContain('The call "say" of Pong/Chat from peer 2 was dropped');
  expect(server.errors).not.toContain("checksum");
  server.errors = "";
});

test("a Godot project is served too, and its quit ends the command", SLOW, async () => {
  const server = await serve(
    tempFolder({
      "project.godot": 'config_version=5\n[application]\nrun/main_scene="res://main.tscn"\n',
      "main.gd":
        "extends Node\nfunc _ready(): multiplayer.peer_connected.connect(func(id): get_tree().quit(40 + id))\n",
      "main.tscn": `[gd_scene format=3]
[ext_resource type="Script" path="res://main.gd" id="1"]
[node name="Main" type="Node"]
script = ExtResource("1")
`,
    }),
  );
  new WebSocket(server.url).on("error", () => {});
  expect([(await server.exited)[0], server.errors]).toEqual([42, ""]);
});

describeInBrowser("online Pong", () => {
  test("two pages chat and play through gdview serve", SLOW, async () => {
    const [server, site] = await Promise.all([pongServer(), serveGame("examples/online-pong")]);
    const isLit = (shot, x, y) => shot.pixel(x, y)[2] > 120;
    const hasText = (shot, top, bottom) =>
      shot.data.some((_, at) => at < 190 * (bottom - top) && shot.pixel(512 + (at % 190), top + at / 190)[0] > 180);

    async function join(name) {
      const game = await openUrl(`${site.url}?server=${server.url}`, { size: [720, 360] });
      await game.page.mouse.click(360, 155);
      await game.page.keyboard.type(name);
      await game.screenshot("online-pong-join");
      await game.page.keyboard.press("Enter");
      await game.until((shot) => hasText(shot, 30, 50));
      return game;
    }
    const [ann, bob] = [await join("Ann"), await join("Bob")];
    expect(hasText(await ann.screenshot(), 280, 305)).toBe(false);
    await bob.page.mouse.click(600, 332);
    await bob.page.keyboard.type("Good luck!\n");
    await ann.until((shot) => hasText(shot, 280, 305));

    const isAnnReady = (shot) =>
      Array.from({ length: 36 }, (_, x) => shot.pixel(672 + x, 40)[1]).some((green) => green > 150);
    const isWaiting = (shot) => shot.pixel(190, 226)[2] > 80 && shot.pixel(190, 226)[0] < 100 && !isAnnReady(shot);
    const isPlaying = (shot) => isLit(shot, 24, 10) && isLit(shot, 476, 180);
    await ann.page.keyboard.down("ArrowUp");
    // The server keeps its own time, so on a slow machine a whole match may pass between two pictures.
    let seen;
    do {
      await ann.until(isWaiting);
      await ann.page.mouse.click(250, 226);
      await bob.until(isAnnReady);
      await bob.page.mouse.click(250, 226);
      seen = await bob.until((shot) => isPlaying(shot) || isWaiting(shot), 2000);
    } while (!isPlaying(seen));
    writeFileSync("test-results/online-pong.png", PNG.sync.write(seen));
    await ann.until(isWaiting, 2000);
    await ann.screenshot("online-pong-end");
    expect([ann.errors, bob.errors, server.errors]).toEqual([[], [], ""]);
  });
});
